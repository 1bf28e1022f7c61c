package org.cellwright.report.internal.schematic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.cellwright.model.ElementKind;

/** The usual symbols of circuit elements, each with a lead at either end. */
final class ElementSymbols {
    /** From the end of one lead to the end of the other. */
    static final double LENGTH = 48;
    /** How far a symbol reaches to either side of its leads. */
    static final double HALF_HEIGHT = 15;

    private static final double HALF = LENGTH / 2;

    private ElementSymbols() {}

    /** With a source's positive pole, or a diode's cathode, on the right. */
    static List<Stroke> horizontal(ElementKind kind, double x, double y) {
        return switch (kind) {
            case INDUCTOR -> List.of(coil(x, y));
            case DIODE ->
                List.of(
                        line(x, y, -HALF, 0, -8, 0),
                        line(x, y, -8, -9, -8, 9, 8, 0, -8, -9),
                        line(x, y, 8, -9, 8, 9),
                        line(x, y, 8, 0, HALF, 0));
            case RESISTOR ->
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

    private static Stroke coil(double x, double y) {
        int points = 8;
        DoubleStream.Builder path = DoubleStream.builder().add(-HALF).add(0);
        for (int turn = 0; turn < 4; turn++) {
            for (int i = 0; i <= points; i++) {
                path.add(-13.5 + 9 * turn - 4.5 * Math.cos(Math.PI * i / points))
                        .add(-7 * Math.sin(Math.PI * i / points));
            }
        }
        return line(x, y, path.add(HALF).add(0).build().toArray());
    }

    /** The length of a part's symbol, with its leads. */
    static double length(String part) {
        return Math.max(LENGTH, Math.ceil(Stroke.Text.width(part)) + 20);
    }

    /** A part as one impedance: a rectangle with the part's id in it. */
    static List<Stroke> part(String id, double x, double y) {
        double half = length(id) / 2;
        double side = half - 6;
        return List.of(
                line(x, y, -half, 0, -side, 0),
                line(x, y, -side, -11, side, -11, side, 11, -side, 11, -side, -11),
                line(x, y, side, 0, half, 0),
                new Stroke.Text(x, y, id, false));
    }

    /** The corners of a rectangle, which mark what belongs to a part and cannot be taken for wires. */
    static List<Stroke> corners(double left, double top, double right, double bottom) {
        return List.of(
                line(left, top, 0, 8, 0, 0, 8, 0),
                line(right, top, 0, 8, 0, 0, -8, 0),
                line(left, bottom, 0, -8, 0, 0, 8, 0),
                line(right, bottom, 0, -8, 0, 0, -8, 0));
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
