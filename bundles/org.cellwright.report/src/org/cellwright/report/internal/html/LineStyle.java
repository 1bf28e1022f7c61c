package org.cellwright.report.internal.html;

import java.util.List;

/** How a curve is drawn. */
public record LineStyle(String colour, String dashes, double width) {
    public static final LineStyle REFERENCE = new LineStyle("currentColor", "5 5", 1);
    public static final LineStyle MEASURED = new LineStyle("#999999", "none", 1.5);

    /** Okabe and Ito's colours, which the colour-blind tell apart. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#999999");

    private static final List<String> DASHES = List.of("none", "7 3", "2 2", "7 2 2 2");

    /** When the colours run out, they come again with other dashes. */
    public static LineStyle of(int place) {
        return new LineStyle(
                COLOURS.get(place % COLOURS.size()), DASHES.get(place / COLOURS.size() % DASHES.size()), 1.5);
    }

    public LineStyle thin() {
        return new LineStyle(colour, dashes, 0.8);
    }

    public String attributes() {
        return "fill=\"none\" stroke=\"%s\" stroke-width=\"%s\" stroke-dasharray=\"%s\" stroke-linejoin=\"round\""
                .formatted(colour, width, dashes);
    }

    /** A short piece of the line, to stand before a name in a page. */
    public String sample() {
        return "<svg width=\"22\" height=\"10\" aria-hidden=\"true\"><path d=\"M0 5H22\" "
                + new LineStyle(colour, dashes, 3).attributes() + "/></svg>";
    }
}
