package org.cellwright.ui.internal.results;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;

/** A table of any length whose cells can be picked, by mouse or arrow keys. A click on a heading sorts by it. */
public final class Grid<T> {
    private static final int HEADING_PADDING = 20;
    private static final int CELL_PADDING = 16;
    private static final int FIRST_CELL_PADDING = 32;
    private static final int MIN_WIDTH = 60;
    private static final int MEASURED_TEXTS = 20;

    /** @param tip the tool tip of a cell; may be empty */
    record Column<T>(
            String heading,
            String help,
            int alignment,
            Function<T, String> text,
            Function<T, String> tip,
            Comparator<T> order) {
        static <T> Column<T> ofText(String heading, String help, Function<T, String> text) {
            return new Column<>(
                    heading, help, SWT.LEFT, text, text, Comparator.comparing(text, String.CASE_INSENSITIVE_ORDER));
        }
    }

    private final Composite area;
    private final BiConsumer<T, TableItem> decoration;
    private final Map<Integer, Listener> listeners = new HashMap<>();
    private final ObjIntConsumer<T> picked;
    private List<Column<T>> columns = List.of();
    private List<T> rows = List.of();
    private Table table;
    private int column;

    /** A table of texts. Cells that start with a number sort by it. */
    public static Grid<List<String>> ofTexts(Composite parent, List<String> headings, List<List<String>> rows) {
        Grid<List<String>> grid = new Grid<>(parent, (row, item) -> {}, (row, column) -> {});
        grid.show(textColumns(headings, row -> row), rows);
        return grid;
    }

    static <T> List<Column<T>> textColumns(List<String> headings, Function<T, List<String>> cells) {
        return IntStream.range(0, headings.size())
                .mapToObj(index -> {
                    Function<T, String> text = cells.andThen(row -> row.get(index));
                    return new Column<>(
                            headings.get(index),
                            "",
                            SWT.LEFT,
                            text,
                            text,
                            Comparator.comparing(text.andThen(Grid::leadingNumber))
                                    .thenComparing(text));
                })
                .toList();
    }

    /** NaN if the text starts with none. */
    static double leadingNumber(String cell) {
        String word = cell.split(" ", 2)[0];
        return word.matches("[-+]?\\d+(\\.\\d*)?(e[-+]?\\d+)?") ? Double.parseDouble(word) : Double.NaN;
    }

    /** @param decoration sets the image or colours of a row */
    Grid(Composite parent, BiConsumer<T, TableItem> decoration, ObjIntConsumer<T> picked) {
        this.decoration = decoration;
        this.picked = picked;
        area = new Composite(parent, SWT.NONE);
        area.setLayout(new FillLayout());
        replaceTable();
    }

    /**
     * A virtual table cannot be emptied safely on GTK. While the rows are removed, GTK asks for the row under its cursor, and
     * SWT creates an item for it that points to freed memory. The next change of theme then crashes the process.
     */
    private void replaceTable() {
        boolean focused = table != null && table.isFocusControl();
        if (table != null) {
            table.dispose();
        }
        table = new Table(area, SWT.VIRTUAL | SWT.SINGLE | SWT.FULL_SELECTION | SWT.V_SCROLL | SWT.H_SCROLL);
        table.setHeaderVisible(true);
        table.setFont(Widgets.font(0.9, SWT.NORMAL));
        table.addListener(SWT.SetData, event -> {
            T row = rows.get(event.index);
            TableItem item = (TableItem) event.item;
            item.setText(columns.stream().map(each -> each.text.apply(row)).toArray(String[]::new));
            decoration.accept(row, item);
        });
        table.addListener(SWT.Selection, event -> pick((TableItem) event.item, column));
        table.addListener(SWT.MouseDown, event -> atPointer(event, this::pick));
        table.addListener(SWT.MouseMove, event -> atPointer(event, this::showTip));
        table.addListener(SWT.KeyDown, event -> {
            int step = event.keyCode == SWT.ARROW_LEFT ? -1 : event.keyCode == SWT.ARROW_RIGHT ? 1 : 0;
            if (step != 0 && table.getSelectionCount() > 0) {
                event.doit = false;
                pick(table.getSelection()[0], Math.clamp(column + step, 0, columns.size() - 1));
                table.showColumn(table.getColumn(column));
            }
        });
        listeners.forEach(table::addListener);
        area.layout();
        if (focused) {
            table.setFocus();
        }
    }

    public Composite control() {
        return area;
    }

    /** Adds a listener to the tables that {@link #show} will create. */
    void addListener(int type, Listener listener) {
        listeners.put(type, listener);
    }

    T row(TableItem item) {
        return rows.get(table.indexOf(item));
    }

    private void atPointer(Event event, ObjIntConsumer<TableItem> action) {
        TableItem item = table.getItem(new Point(event.x, event.y));
        IntStream.range(0, item == null ? 0 : columns.size())
                .filter(index -> item.getBounds(index).x <= event.x)
                .max()
                .ifPresent(index -> action.accept(item, index));
    }

    private void pick(TableItem item, int index) {
        column = index;
        if (item != null) {
            picked.accept(row(item), index);
        }
    }

    private void showTip(TableItem item, int index) {
        String tip = Widgets.escapeMnemonics(columns.get(index).tip.apply(row(item)));
        if (!tip.equals(table.getToolTipText())) {
            table.setToolTipText(tip);
        }
    }

    /** The order that the user chose stays, if there is still a column of that name. */
    void show(List<Column<T>> newColumns, List<T> newRows) {
        String sorted =
                table.getSortColumn() == null ? "" : table.getSortColumn().getText();
        boolean reverse = table.getSortDirection() == SWT.DOWN;
        replaceTable();
        columns = newColumns;
        rows = newRows;
        column = Math.min(column, columns.size() - 1);
        GC gc = new GC(table);
        for (Column<T> each : columns) {
            TableColumn head = new TableColumn(table, each.alignment);
            head.setText(Widgets.escapeMnemonics(each.heading));
            head.setToolTipText(Widgets.escapeMnemonics(each.help));
            head.setWidth(width(each, gc));
            head.addListener(
                    SWT.Selection,
                    event -> sort(head, table.getSortColumn() == head && table.getSortDirection() == SWT.UP));
        }
        gc.dispose();
        // GTK stretches the last column, so that one is empty.
        new TableColumn(table, SWT.NONE).setWidth(1);
        table.setItemCount(rows.size());
        Stream.of(table.getColumns())
                .filter(head -> !sorted.isEmpty() && head.getText().equals(sorted))
                .findFirst()
                .ifPresent(head -> sort(head, reverse));
    }

    private int width(Column<T> of, GC gc) {
        int text = rows.stream()
                .map(of.text)
                .distinct()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .limit(MEASURED_TEXTS)
                .mapToInt(cell -> gc.stringExtent(cell).x)
                .max()
                .orElse(0);
        return Math.max(
                Math.max(MIN_WIDTH, gc.stringExtent(of.heading).x + HEADING_PADDING),
                text + (of == columns.getFirst() ? FIRST_CELL_PADDING : CELL_PADDING));
    }

    private void sort(TableColumn head, boolean reverse) {
        Comparator<T> order = columns.get(table.indexOf(head)).order;
        rows = rows.stream().sorted(reverse ? order.reversed() : order).toList();
        table.setSortColumn(head);
        table.setSortDirection(reverse ? SWT.DOWN : SWT.UP);
        table.deselectAll();
        refresh();
    }

    /** Selects a row and scrolls to it, without picking it. */
    void reveal(T row) {
        table.setSelection(rows.indexOf(row));
    }

    void refresh() {
        table.clearAll();
        table.redraw();
    }
}
