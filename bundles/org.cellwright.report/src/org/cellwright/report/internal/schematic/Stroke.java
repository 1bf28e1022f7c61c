package org.cellwright.report.internal.schematic;

/** A line, circle or text in a schematic. Lengths are in pixels at natural size, and y grows downwards. */
public sealed interface Stroke {
    /** Straight lines through points, given as x, y, x, y and so on. */
    record Line(double... points) implements Stroke {}

    record Circle(double x, double y, double radius, boolean filled) implements Stroke {}

    /**
     * One line of text, centred on a point.
     *
     * @param quiet whether it is a value, which is paler than a name
     */
    record Text(double x, double y, String text, boolean quiet) implements Stroke {
        /** The height of the font. */
        public static final double SIZE = 13;

        /** Room enough for a text in any common sans-serif font. */
        static double width(String text) {
            return 0.66 * SIZE * text.length();
        }
    }
}
