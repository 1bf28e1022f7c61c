package org.cellwright.report;

import java.util.List;

/** How a curve is drawn. */
record Pen(String colour, String dashes, double width) {
    static final Pen REFERENCE = new Pen("currentColor", "5 5", 1);
    static final Pen MEASURED = new Pen("#999999", "none", 1.5);

    /** Okabe and Ito's colours, which the colour-blind tell apart. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#999999");

    private static final List<String> DASHES = List.of("none", "7 3", "2 2", "7 2 2 2");

    /** When the colours run out, they come again with other dashes. */
    static Pen of(int place) {
        return new Pen(COLOURS.get(place % COLOURS.size()), DASHES.get(place / COLOURS.size() % DASHES.size()), 1.5);
    }

    Pen thin() {
        return new Pen(colour, dashes, 0.8);
    }

    String attributes() {
        return "fill=\"none\" stroke=\"%s\" stroke-width=\"%s\" stroke-dasharray=\"%s\" stroke-linejoin=\"round\""
                .formatted(colour, width, dashes);
    }

    /** A short piece of the line, to stand before a name in a page. */
    String sample() {
        return "<svg width=\"22\" height=\"10\" aria-hidden=\"true\"><path d=\"M0 5H22\" "
                + new Pen(colour, dashes, 3).attributes() + "/></svg>";
    }
}
