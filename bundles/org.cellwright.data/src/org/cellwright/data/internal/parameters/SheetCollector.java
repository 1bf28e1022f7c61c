package org.cellwright.data.internal.parameters;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.data.Direction;
import org.cellwright.data.LogSource;
import org.cellwright.data.Rows;

/** Keeps all the rows that an importer gives, as text. */
final class SheetCollector implements Rows {
    private static final int MAX_CELLS = 2_000_000;

    /** A row without its empty cells at the end. */
    record Row(int line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    private final LogSource source;
    private final Map<String, List<Row>> sheets = new LinkedHashMap<>();
    private final List<String> cells = new ArrayList<>();
    private String name = "";
    private int count;

    SheetCollector(LogSource source) {
        this.source = source;
    }

    Map<String, List<Row>> sheets() {
        return sheets;
    }

    @Override
    public void format(String description) {
        // A table of parameters is not described to the user.
    }

    @Override
    public void positiveCurrent(Direction direction) {
        // A table's current has the language's sign.
    }

    @Override
    public void notice(String text) {
        // An importer's notices are about samples.
    }

    @Override
    public void sheet(String next) {
        name = next;
    }

    @Override
    public void text(char[] characters, int from, int length) {
        if (++count > MAX_CELLS) {
            throw source.error(0, "a table of parameters may have at most " + MAX_CELLS + " cells", "Use fewer knots.");
        }
        cells.add(Normalizer.normalize(new String(characters, from, length), Normalizer.Form.NFKC)
                .strip());
    }

    @Override
    public void number(double value) {
        text(Double.isNaN(value) ? "" : Double.toString(value));
    }

    @Override
    public void endRow(int line) {
        while (!cells.isEmpty() && cells.getLast().isEmpty()) {
            cells.removeLast();
        }
        if (!cells.isEmpty()) {
            sheets.computeIfAbsent(name, any -> new ArrayList<>()).add(new Row(line, List.copyOf(cells)));
        }
        cells.clear();
    }

    /** A typed table often ends without a line break and with fewer decimals, which in a log means that it was cut off. */
    @Override
    public void dropRow(int line, String reason) {
        endRow(line);
    }
}
