package org.cellwright.ui.internal.jobs;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.Unit;
import org.cellwright.identify.internal.fitting.FittedCell;
import org.cellwright.identify.internal.fitting.FittedValue;
import org.cellwright.identify.internal.fitting.TradeOff;
import org.cellwright.identify.internal.selection.ModelScore;
import org.cellwright.identify.internal.spectra.ModelledSpectrum;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.html.LineStyle;
import org.cellwright.report.internal.impedance.ImpedanceCharts;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.output.NumberText;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.chart.ImpedanceCanvas;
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
    private static final String VALIDATION = "Validation: ";

    /** Reads every sample, so it belongs in the background. */
    static FitPages of(FittedCell fitted) {
        return new FitPages(
                fitted,
                Stream.concat(
                                fitted.runs().stream().map(run -> SimulationView.figure(run.caption(), run)),
                                fitted.validation().runs().stream()
                                        .map(run -> SimulationView.figure(VALIDATION + run.caption(), run)))
                        .toList());
    }

    Control create(Composite parent) {
        Composite page = Widgets.page(parent);
        Widgets.fillWidth(new Label(Widgets.bar(page, 1), SWT.WRAP)).setText(Widgets.escapeMnemonics(summary()));
        Pages pages = new Pages(page);
        if (!figures.isEmpty()) {
            pages.add("Logs", this::logCharts);
        }
        if (!fitted.spectra().isEmpty() || !fitted.validation().spectra().isEmpty()) {
            pages.add("Spectra", this::spectrumCharts);
        }
        addTable(
                pages,
                "Parameters",
                FittedValue.HEADINGS,
                fitted.values().stream().map(FittedValue::row),
                "The intervals assume that the structure of the model is right.");
        addTable(
                pages,
                "Ranking",
                ModelScore.HEADINGS,
                fitted.candidates().stream().map(ModelScore::row),
                fitted.rankingLegend());
        addTable(
                pages,
                "Trade-offs",
                TradeOff.HEADINGS,
                fitted.tradeOffs().stream().map(TradeOff::row),
                TradeOff.LEGEND);
        addTable(
                pages,
                "Forms of OCV",
                FittedCell.OcvForm.HEADINGS,
                fitted.ocvForms().stream().map(FittedCell.OcvForm::row),
                "To fit one of these forms, name it in the field \"With\".");
        return page;
    }

    private String summary() {
        String validation = errors(
                fitted.validation().voltageRmse(),
                fitted.validation().runs(),
                fitted.validation().impedanceError());
        return "Fitted " + fitted.model()
                + (Double.isNaN(fitted.capacity())
                        ? ""
                        : ", with a capacity of " + Unit.of("Ah").format(fitted.capacity(), 4))
                + ". On the fitted data: " + errors(fitted.voltageRmse(), fitted.runs(), fitted.impedanceError())
                + (validation.isEmpty()
                        ? ". Judge the cell on data that it was not fitted to."
                        : ". On the validation data: " + validation + ".");
    }

    private static String errors(double voltage, List<Simulation> runs, double impedance) {
        double temperature = Simulation.temperatureRmse(runs);
        return Stream.of(
                        Double.isNaN(voltage) ? "" : "voltage RMSE " + NumberText.millivolts(voltage),
                        Double.isNaN(temperature) ? "" : "temperature RMSE " + NumberText.kelvin(temperature),
                        Double.isNaN(impedance) ? "" : "impedance error " + NumberText.percent(impedance, 2))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** A table without rows gets no page. */
    private static void addTable(
            Pages pages, String name, List<String> headings, Stream<List<String>> cells, String legend) {
        List<List<String>> rows = cells.toList();
        if (!rows.isEmpty()) {
            pages.add(name, parent -> {
                Composite page = Widgets.page(parent);
                Widgets.fillSpace(Grid.ofTexts(page, headings, rows).control());
                Widgets.note(Widgets.bar(page, 1), legend).setFont(Widgets.font(0.9, SWT.NORMAL));
                return page;
            });
        }
    }

    private Control logCharts(Composite parent) {
        Composite page = Widgets.page(parent);
        Composite bar = Widgets.bar(page, 1);
        ChartStack charts = Widgets.fillSpace(new ChartStack(page));
        addChoice(bar, figures.stream().map(Figure::title).toList(), index -> {
            charts.setFigure(figures.get(index));
            charts.showAll();
        });
        return page;
    }

    private Control spectrumCharts(Composite parent) {
        List<ModelledSpectrum> spectra = Stream.concat(
                        fitted.spectra().stream(), fitted.validation().spectra().stream())
                .toList();
        List<String> titles = IntStream.range(0, spectra.size())
                .mapToObj(i -> (i < fitted.spectra().size() ? "" : VALIDATION)
                        + spectra.get(i).caption())
                .toList();
        Composite page = Widgets.page(parent);
        Composite bar = Widgets.bar(page, 1);
        ImpedanceCanvas canvas = Widgets.fillSpace(new ImpedanceCanvas(page, ImpedanceCanvas.Layout.BOTH));
        addChoice(
                bar,
                titles,
                index -> canvas.setCharts(new ImpedanceCharts(List.of(
                        new ImpedanceCharts.Curve("Modelled", spectra.get(index).modelled(), false, LineStyle.of(0)),
                        new ImpedanceCharts.Curve(
                                "Measured", spectra.get(index).data().measured(), true, LineStyle.of(1))))));
        return page;
    }

    /** Starts with the last item, which is validation data if there is any. */
    private static void addChoice(Composite parent, List<String> items, IntConsumer show) {
        Combo choice = Widgets.fillWidth(new Combo(parent, SWT.READ_ONLY));
        choice.setItems(items.toArray(String[]::new));
        choice.addListener(SWT.Selection, event -> show.accept(choice.getSelectionIndex()));
        choice.select(items.size() - 1);
        show.accept(items.size() - 1);
    }
}
