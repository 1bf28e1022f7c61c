package org.cellwright.data.internal.table;

import java.util.List;

/** One of a table's first rows, which are kept until its layout is known. A cell is a String or a Double. */
record BufferedRow(int line, List<Object> cells) {
    /** A cell as text; empty beyond the row's end. */
    String text(int column) {
        if (column >= cells.size()) {
            return "";
        }
        return cells.get(column) instanceof Double number
                ? number.isNaN() ? "" : Double.toString(number)
                : (String) cells.get(column);
    }

    boolean isEmpty(int column) {
        return column >= cells.size()
                || cells.get(column) instanceof Double number && number.isNaN()
                || "".equals(cells.get(column));
    }

    /** The number of cells up to the last that is not empty. */
    int width() {
        int width = cells.size();
        while (width > 0 && isEmpty(width - 1)) {
            width--;
        }
        return width;
    }

    /** Whether at least two cells, and a third of those that are filled, start as numbers and times do. */
    boolean looksLikeData() {
        int filled = 0;
        int numeric = 0;
        for (int column = 0; column < cells.size(); column++) {
            if (!isEmpty(column)) {
                filled++;
                numeric += cells.get(column) instanceof String text && !startsAsNumber(text) ? 0 : 1;
            }
        }
        return numeric >= 2 && numeric * 3 >= filled
                || numeric == 1 && filled == 2 && text(0).contains(":") && !text(0).endsWith(":");
    }

    private static boolean startsAsNumber(String text) {
        int at = 0;
        while (at < text.length() - 1 && "+-.,\u2212".indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        return NumberParser.isDigit(text.charAt(at));
    }
}
