package org.cellwright.ui.internal.logtools;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.cellwright.core.Decimals;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Slider;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;

/**
 * The samples of a log as a table. The widget holds only the rows in view, and a slider chooses them: even SWT's virtual
 * table allocates every row on GTK, which takes too long for millions.
 */
final class SampleTable extends Composite {
    private static final int COLUMN_WIDTH = 100;
    private static final int WHEEL_ROWS = 3;
    private static final int DIGITS = 10;

    private final Table table;
    private final Slider slider;
    private List<IntFunction<String>> columns = List.of();
    private int size;
    private int top;

    SampleTable(Composite parent) {
        super(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).spacing(0, 0).applyTo(this);
        table = Widgets.fillSpace(new Table(this, SWT.SINGLE | SWT.FULL_SELECTION | SWT.NO_SCROLL | SWT.H_SCROLL));
        table.setHeaderVisible(true);
        table.setFont(Widgets.font(0.9, SWT.NORMAL));
        slider = new Slider(this, SWT.VERTICAL);
        GridDataFactory.fillDefaults().grab(false, true).applyTo(slider);
        slider.addListener(SWT.Selection, event -> scrollTo(slider.getSelection()));
        table.addListener(SWT.Resize, event -> scrollTo(top));
        table.addListener(SWT.MouseVerticalWheel, event -> {
            scrollTo(top - WHEEL_ROWS * Integer.signum(event.count));
            event.doit = false;
        });
        table.addListener(SWT.KeyDown, this::key);
    }

    void show(Log log, int firstRow) {
        Map<String, IntFunction<String>> shown = new LinkedHashMap<>();
        shown.put("Sample", k -> Integer.toString(k + 1));
        add(shown, "Time", "s", log.time());
        add(shown, "Current", "A", log.current());
        add(shown, "Voltage", "V", log.voltage());
        add(shown, "Temperature", "degC", log.temperature());
        add(shown, "Discharged", "Ah", log.discharged());
        add(shown, "SOC", "%", log.soc());
        shown.put("In the file", log.origin().places());
        columns = List.of();
        size = 0;
        table.removeAll();
        Stream.of(table.getColumns()).forEach(TableColumn::dispose);
        for (String heading : shown.keySet()) {
            TableColumn column = new TableColumn(table, SWT.LEFT);
            column.setText(heading);
            column.pack();
            column.setWidth(Math.max(COLUMN_WIDTH, column.getWidth()));
        }
        columns = List.copyOf(shown.values());
        size = log.size();
        // The height of a row is known only once there is one.
        scrollTo(firstRow);
        scrollTo(firstRow);
    }

    private static void add(Map<String, IntFunction<String>> columns, String name, String symbol, double[] values) {
        Unit unit = Unit.of(symbol);
        if (values.length > 0) {
            columns.put(
                    name + " (" + symbol + ")",
                    k -> Double.isFinite(values[k]) ? Decimals.significant(unit.fromSi(values[k]), DIGITS) : "");
        }
    }

    private void key(Event event) {
        int rows = table.getItemCount();
        int wanted =
                switch (event.keyCode) {
                    case SWT.HOME -> 0;
                    case SWT.END -> size;
                    case SWT.PAGE_UP -> top - rows;
                    case SWT.PAGE_DOWN -> top + rows;
                    case SWT.ARROW_UP -> table.getSelectionIndex() <= 0 ? top - 1 : top;
                    case SWT.ARROW_DOWN -> table.getSelectionIndex() == rows - 1 ? top + 1 : top;
                    default -> top;
                };
        if (wanted != top) {
            event.doit = false;
            scrollTo(wanted);
        }
    }

    private void scrollTo(int row) {
        int rows = Math.min(
                size,
                Math.max(1, (table.getSize().y - table.getHeaderHeight()) / Math.max(1, table.getItemHeight()) - 1));
        top = Math.clamp(row, 0, size - rows);
        table.setItemCount(rows);
        for (int i = 0; i < rows; i++) {
            int sample = top + i;
            table.getItem(i)
                    .setText(
                            columns.stream().map(column -> column.apply(sample)).toArray(String[]::new));
        }
        slider.setValues(top, 0, size, rows, 1, rows);
    }
}
