package org.cellwright.report.internal.schematic;

import java.util.Arrays;
import java.util.List;
import org.cellwright.model.ElementKind;

/** The usual symbols of circuit elements, each with a lead at either end. */
final class ElementSymbols {
    /** From the end of one lead to the end of the other. */
    static final double LENGTH = 48;
    /** How far a symbol reaches to either side of its leads. */
    static final double HALF_HEIGHT = 15;

    private static final double HALF = LENGTH / 2;

    private ElementSymbols() {}

    /** Lying on its side, with a source's positive pole to the right. */
    static List<Stroke> horizontal(ElementKind kind, double x, double y) {
        return switch (kind) {
            case RESISTOR, INDUCTOR, DIODE ->
                List.of(line(x, y, -HALF, 0, -18, 0, -15, -7, -9, 7, -3, -7, 3, 7, 9, -7, 15, 7, 18, 0, HALF, 0));
            case CAPACITOR ->
                List.of(
                        line(x, y, -HALF, 0, -4, 0),
                        line(x, y, -4, -12, -4, 12),
                        line(x, y, 4, -12, 4, 12),
                        line(x, y, 4, 0, HALF, 0));
            case SOURCE -> source(x, y, 1, 0);
        };
    }

    /** With its positive pole at the top. */
    static List<Stroke> verticalSource(double x, double y) {
        return source(x, y, 0, -1);
    }

    private static List<Stroke> source(double x, double y, double towardsX, double towardsY) {
        double plusX = x + 6.5 * towardsX;
        double plusY = y + 6.5 * towardsY;
        return List.of(
                line(x, y, -HALF * towardsX, -HALF * towardsY, -HALF_HEIGHT * towardsX, -HALF_HEIGHT * towardsY),
                line(x, y, HALF * towardsX, HALF * towardsY, HALF_HEIGHT * towardsX, HALF_HEIGHT * towardsY),
                new Stroke.Circle(x, y, HALF_HEIGHT, false),
                line(plusX, plusY, -3.5, 0, 3.5, 0),
                line(plusX, plusY, 0, -3.5, 0, 3.5),
                line(2 * x - plusX, 2 * y - plusY, -3.5, 0, 3.5, 0));
    }

    private static Stroke line(double x, double y, double... offsets) {
        double[] points = new double[offsets.length];
        Arrays.setAll(points, i -> offsets[i] + (i % 2 == 0 ? x : y));
        return new Stroke.Line(points);
    }
}
