package org.cellwright.api.internal.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Columns for a terminal: words to the left, numbers to the right. */
public final class TextTable {
    private final int wordColumns;
    private final List<List<String>> rows = new ArrayList<>();

    /** @param wordColumns how many columns, from the first, hold words */
    public TextTable(int wordColumns) {
        this.wordColumns = wordColumns;
    }

    /** Prints the meanings of headings, after an empty line. */
    public static void printLegend(Map<String, String> meanings, PrintWriter out) {
        TextTable table = new TextTable(2);
        meanings.forEach(table::row);
        out.println("\nColumns");
        table.print(out, "  ");
    }

    public TextTable row(String... cells) {
        return row(List.of(cells));
    }

    public TextTable row(List<String> cells) {
        rows.add(cells);
        return this;
    }

    public void print(PrintWriter out, String indent) {
        int[] widths = IntStream.range(0, rows.isEmpty() ? 0 : rows.getFirst().size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        for (List<String> row : rows) {
            StringJoiner line = new StringJoiner("  ", indent, "");
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                line.add(column < wordColumns ? row.get(column) + padding : padding + row.get(column));
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
