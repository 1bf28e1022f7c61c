package org.cellwright.ui.internal.signals;

import java.util.ArrayList;
import java.util.List;
import org.cellwright.core.Unit;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.chart.ChartTools;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;

/** The value of each curve at the two cursors, and the difference. It takes room only while there are cursors. */
final class CursorTable {
    private static final int NAME_WIDTH = 140;
    private static final int NUMBER_WIDTH = 68;

    static final int WIDTH = NAME_WIDTH + 4 * NUMBER_WIDTH;

    private final SashForm split;
    private final ChartStack charts;
    private final Table table;

    /** @param split has one child so far, which holds the charts */
    CursorTable(SashForm split, ChartStack charts) {
        this.split = split;
        this.charts = charts;
        table = new Table(split, SWT.SINGLE | SWT.FULL_SELECTION | SWT.V_SCROLL | SWT.H_SCROLL);
        table.setHeaderVisible(true);
        table.setFont(Widgets.font(0.9, SWT.NORMAL));
        for (String heading : List.of("Signal", "A", "B", "B \u2212 A", "Unit")) {
            boolean isText = heading.equals("Signal") || heading.equals("Unit");
            TableColumn column = new TableColumn(table, isText ? SWT.LEFT : SWT.RIGHT);
            column.setText(heading);
            column.setWidth(table.getColumnCount() == 1 ? NAME_WIDTH : NUMBER_WIDTH);
        }
        update();
        charts.onCursors(this::update);
    }

    private void update() {
        List<String[]> rows = new ArrayList<>();
        charts.cursors().ifPresent(pair -> {
            Figure figure = charts.figure().orElseThrow();
            rows.add(row(figure.axis(), figure.unit(), pair.from(), pair.to()));
            for (Figure.Panel panel : figure.panels()) {
                for (Figure.Curve curve : panel.curves()) {
                    rows.add(row(
                            curve.name(),
                            panel.unit(),
                            curve.trace().valueAt(pair.from()),
                            curve.trace().valueAt(pair.to())));
                }
            }
        });
        table.setItemCount(rows.size());
        for (int i = 0; i < rows.size(); i++) {
            table.getItem(i).setText(rows.get(i));
        }
        split.setMaximizedControl(rows.isEmpty() ? split.getChildren()[0] : null);
    }

    private static String[] row(String name, Unit unit, double atA, double atB) {
        double a = unit.fromSi(atA);
        double b = unit.fromSi(atB);
        return new String[] {name, ChartTools.number(a), ChartTools.number(b), ChartTools.number(b - a), unit.symbol()};
    }
}
