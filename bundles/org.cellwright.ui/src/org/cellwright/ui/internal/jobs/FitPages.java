package org.cellwright.ui.internal.jobs;

import java.util.List;
import java.util.stream.Stream;
import org.cellwright.core.Unit;
import org.cellwright.identify.internal.fitting.FittedCell;
import org.cellwright.identify.internal.fitting.FittedValue;
import org.cellwright.identify.internal.selection.ModelScore;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.simulation.internal.output.NumberText;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.parts.Pages;
import org.cellwright.ui.internal.parts.Widgets;
import org.cellwright.ui.internal.results.Grid;
import org.cellwright.ui.internal.results.SimulationView;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;

/** The result of a fit as a summary over pages of charts and tables. */
record FitPages(FittedCell fitted, List<Figure> figures) {
    /** Reads every sample, so it belongs in the background. */
    static FitPages of(FittedCell fitted) {
        return new FitPages(
                fitted,
                fitted.runs().stream()
                        .map(run -> SimulationView.figure(run.caption(), run))
                        .toList());
    }

    Control create(Composite parent) {
        Composite page = Widgets.page(parent);
        Widgets.fillWidth(new Label(Widgets.bar(page, 1), SWT.WRAP)).setText(Widgets.escapeMnemonics(summary()));
        Pages pages = new Pages(page);
        pages.add("Fit and residual", this::charts);
        addTable(
                pages,
                "Parameters",
                FittedValue.HEADINGS,
                fitted.values().stream().map(FittedValue::row));
        addTable(
                pages,
                "Models",
                ModelScore.HEADINGS,
                fitted.candidates().stream().map(ModelScore::row));
        addTable(
                pages,
                "Forms of OCV",
                FittedCell.OcvForm.HEADINGS,
                fitted.ocvForms().stream().map(FittedCell.OcvForm::row));
        return page;
    }

    private String summary() {
        return "Fitted " + fitted.model() + ", with a capacity of "
                + Unit.of("Ah").format(fitted.capacity(), 4) + ". The voltage RMSE on the fitted logs is "
                + NumberText.millivolts(fitted.voltageRmse())
                + ". To judge the cell, simulate a log that the fit has not seen.";
    }

    /** A table without rows gets no page. */
    private static void addTable(Pages pages, String name, List<String> headings, Stream<List<String>> cells) {
        List<List<String>> rows = cells.toList();
        if (!rows.isEmpty()) {
            pages.add(name, parent -> Grid.ofTexts(parent, headings, rows).control());
        }
    }

    private Control charts(Composite parent) {
        Composite page = Widgets.page(parent);
        Combo choice = Widgets.fillWidth(new Combo(Widgets.bar(page, 1), SWT.READ_ONLY));
        choice.setItems(figures.stream().map(Figure::title).toArray(String[]::new));
        ChartStack charts = Widgets.fillSpace(new ChartStack(page));
        choice.addListener(SWT.Selection, event -> {
            charts.setFigure(figures.get(choice.getSelectionIndex()));
            charts.showAll();
        });
        choice.select(figures.size() - 1);
        charts.setFigure(figures.getLast());
        return page;
    }
}
