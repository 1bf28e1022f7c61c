package org.cellwright.ui.internal.model;

import java.util.List;
import java.util.stream.IntStream;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;

/** The names of a cell's tables, beside a chart of the chosen one. */
final class CurvesPane extends Composite {
    private final org.eclipse.swt.widgets.List names;
    private final ChartStack chart;
    private List<CellPresentation.Plotted> plots = List.of();

    CurvesPane(Composite parent) {
        super(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).applyTo(this);
        names = new org.eclipse.swt.widgets.List(this, SWT.SINGLE | SWT.V_SCROLL);
        GridDataFactory.fillDefaults().hint(90, 40).applyTo(names);
        names.addListener(SWT.Selection, event -> choose(Math.max(0, names.getSelectionIndex())));
        chart = Widgets.fillSpace(new ChartStack(this));
    }

    ChartStack chart() {
        return chart;
    }

    /** There is always one, the OCV. */
    void show(List<CellPresentation.Plotted> shown) {
        List<String> chosen = List.of(names.getSelection());
        plots = shown;
        names.setItems(plots.stream().map(CellPresentation.Plotted::name).toArray(String[]::new));
        choose(chosen.isEmpty() ? 0 : Math.max(0, names.indexOf(chosen.getFirst())));
    }

    void follow(Caret caret, String parameter) {
        IntStream.range(0, plots.size())
                .filter(i ->
                        caret.isOn(plots.get(i).origin()) || plots.get(i).name().equals(parameter))
                .findFirst()
                .ifPresent(this::choose);
    }

    private void choose(int index) {
        names.setSelection(index);
        Figure figure = plots.get(index).figure();
        if (chart.figure().orElse(null) != figure) {
            chart.setFigure(figure);
        }
    }
}
