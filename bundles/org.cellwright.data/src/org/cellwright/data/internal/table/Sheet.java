package org.cellwright.data.internal.table;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cellwright.data.ImportLimits;
import org.cellwright.data.LogSource;
import org.cellwright.data.internal.samples.Notices;
import org.cellwright.data.internal.samples.NumberBuffer;

/** The data rows of one table, read into columns as they arrive. */
public final class Sheet {
    private final String name;
    private final TableLayout layout;
    private final LogSource source;
    private final Notices notices;
    private final Map<Quantity, ColumnReader> readers = new EnumMap<>(Quantity.class);
    private final ColumnReader[] byColumn;
    private final ColumnReader[] used;
    private final LineNumbers lines = new LineNumbers();
    private final char fileMark;
    private final int indent;
    private final int widest;
    private final int narrowest;
    private int column;
    private int width;
    private boolean summary;

    Sheet(String name, TableLayout layout, LogSource source) {
        this.name = name;
        this.layout = layout;
        this.source = source;
        Header header = layout.header();
        notices = new Notices(name.isEmpty() ? "line" : "row");
        layout.notices().forEach(notices::add);
        indent = header.indent();
        byColumn = new ColumnReader[header.headings().size()];
        fileMark = NumberParser.likelyMark(IntStream.range(0, byColumn.length)
                .boxed()
                .flatMap(c -> header.texts(c).limit(100))
                .toList());
        layout.selections().forEach((quantity, selection) -> {
            if (byColumn[selection.column()] != null) {
                throw source.error(
                        header.line(),
                        selection.quoted() + " is chosen for two quantities",
                        "Choose another column for the " + quantity.label() + ".");
            }
            byColumn[selection.column()] = reader(quantity, selection);
            readers.put(quantity, byColumn[selection.column()]);
        });
        used = readers.values().toArray(ColumnReader[]::new);
        List<BufferedRow> sample = header.sample();
        int usualWidth =
                (int) NumberBuffer.median(sample.size(), row -> sample.get(row).width());
        checkWidth(usualWidth);
        // Cells of a workbook cannot be misaligned, and notes beside the table do no harm.
        widest = name.isEmpty() ? Math.max(usualWidth, byColumn.length) : Integer.MAX_VALUE;
        long complete = sample.stream()
                .filter(row -> row.cells().size() >= byColumn.length)
                .count();
        narrowest = name.isEmpty() && complete > 0.9 * sample.size() ? byColumn.length : 0;
    }

    private ColumnReader reader(Quantity quantity, TableLayout.Selection selection) {
        Header header = layout.header();
        char mark = source.settings()
                .findWord("decimal_mark")
                .map(word -> word.equals("comma") ? ',' : '.')
                .orElseGet(() -> NumberParser.provenMark(header.texts(selection.column())));
        if (mark != NumberParser.UNDECIDED) {
            return new ColumnReader(quantity, selection, mark, true);
        }
        return new ColumnReader(quantity, selection, fileMark, false);
    }

    /** Rows wider than the header are misaligned, unless the extra cells are unnamed columns. */
    private void checkWidth(int usualWidth) {
        Header header = layout.header();
        if (usualWidth <= byColumn.length || !name.isEmpty()) {
            return;
        }
        if (IntStream.range(0, usualWidth)
                .boxed()
                .flatMap(header::texts)
                .noneMatch(cell -> cell.matches("[-+]?\\d*[.,]\\d.*"))) {
            throw source.error(
                    header.sample().getFirst().line(),
                    "the rows have " + usualWidth + " cells but the header has " + byColumn.length
                            + "; commas seem to be both the separator and the decimal mark",
                    "Export the file with semicolons or tabs between the columns, or with decimal points.");
        }
        notices.add("the rows have " + usualWidth + " cells but the header has " + byColumn.length
                + " names, which are taken to belong to the first cells");
    }

    String name() {
        return name;
    }

    public TableLayout layout() {
        return layout;
    }

    public Notices notices() {
        return notices;
    }

    public Map<Quantity, ColumnReader> readers() {
        return readers;
    }

    public LineNumbers lines() {
        return lines;
    }

    /** The first or the last time as it was written, if it is a number or a duration; otherwise NaN. */
    double edgeTime(boolean last) {
        ColumnReader time = readers.get(Quantity.TIME);
        return time == null || time.selection().isDate() || lines.size() == 0
                ? Double.NaN
                : time.values().get(last ? lines.size() - 1 : 0);
    }

    void text(char[] text, int from, int to) {
        if (from < to) {
            ColumnReader reader = fill();
            if (reader != null) {
                reader.text(text, from, to);
            }
        }
        column++;
    }

    void number(double value) {
        if (!Double.isNaN(value)) {
            ColumnReader reader = fill();
            if (reader != null) {
                reader.number(value);
            }
        }
        column++;
    }

    private ColumnReader fill() {
        width = column + 1;
        summary |= column < indent;
        return column < byColumn.length ? byColumn[column] : null;
    }

    void endRow(int line) {
        if (width == 0) {
            discard();
        } else if (summary) {
            notices.counter("skipped", "row", "with the totals of a cycle or a step")
                    .add(line);
            discard();
        } else if (!hasNumber()) {
            dropRow(line, "without numbers, such as a repeated header or a comment");
        } else if (width > widest || column < narrowest) {
            dropRow(line, "with " + (width > widest ? "more" : "fewer") + " cells than the header");
        } else {
            if (lines.size() == ImportLimits.ROWS) {
                throw source.error(
                        line, "this file has more than the limit of " + ImportLimits.ROWS + " rows", "Split it.");
            }
            for (ColumnReader reader : used) {
                reader.keep(line);
            }
            lines.add(line);
            column = 0;
            width = 0;
        }
    }

    private boolean hasNumber() {
        for (ColumnReader reader : used) {
            if (reader.hasValue() && reader != readers.get(Quantity.MODE)) {
                return true;
            }
        }
        return false;
    }

    void dropRow(int line, String reason) {
        notices.dropped(reason).add(line);
        discard();
    }

    private void discard() {
        for (ColumnReader reader : used) {
            reader.discard();
        }
        column = 0;
        width = 0;
        summary = false;
    }

    void replay(List<BufferedRow> rows) {
        for (BufferedRow row : rows) {
            for (Object cell : row.cells()) {
                if (cell instanceof String text) {
                    text(text.toCharArray(), 0, text.length());
                } else {
                    number((Double) cell);
                }
            }
            endRow(row.line());
        }
    }
}
