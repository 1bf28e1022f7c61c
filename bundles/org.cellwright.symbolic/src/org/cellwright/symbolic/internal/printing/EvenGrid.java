package org.cellwright.symbolic.internal.printing;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Precision;

/** Knots at equal distances, so that a value's interval follows from one multiplication. */
public record EvenGrid(double first, double spacing, int intervals) {
    /** How many roundings apart two numbers may be and still stand for the same knot. */
    private static final int TOLERANCE_ULPS = 4;

    public static Optional<EvenGrid> of(Array knots) {
        double[] values = knots.values();
        int intervals = values.length - 1;
        EvenGrid grid = new EvenGrid(values[0], (values[intervals] - values[0]) / intervals, intervals);
        double tolerance = grid.roundingTolerance(Precision.DOUBLE) / 2;
        return IntStream.rangeClosed(0, intervals)
                        .allMatch(i -> Math.abs(grid.first + i * grid.spacing - values[i]) <= tolerance)
                ? Optional.of(grid)
                : Optional.empty();
    }

    /**
     * How many intervals x is from the start, as code. It errs upwards in the last digits, so that a value on a knot is in
     * the interval that begins there, as a search would find.
     */
    public String position(String x, Precision precision) {
        OptionalDouble scale = precision == Precision.FLOAT ? minFloatScale() : OptionalDouble.empty();
        if (scale.isPresent()) {
            return (first == 0 ? x : shifted(x, first, precision)) + " * " + precision.literal(scale.getAsDouble());
        }
        if (first == 0) {
            return x + " * " + precision.literal((1 + TOLERANCE_ULPS * precision.epsilon()) / spacing);
        }
        return shifted(x, first - 2 * roundingTolerance(precision), precision) + " * " + precision.literal(1 / spacing);
    }

    /** In float, a wider margin would move the knots by more than a filter's SOC is off, and with them its tangents. */
    private OptionalDouble minFloatScale() {
        return DoubleStream.iterate((float) (1 / spacing), scale -> Math.nextUp((float) scale))
                .limit(TOLERANCE_ULPS)
                .filter(scale -> IntStream.range(1, intervals)
                        .allMatch(i -> ((float) (first + i * spacing) - (float) first) * (float) scale >= i))
                .findFirst();
    }

    private static String shifted(String x, double origin, Precision precision) {
        return "(" + x + (origin < 0 ? " + " : " - ") + precision.literal(Math.abs(origin)) + ")";
    }

    private double roundingTolerance(Precision precision) {
        return TOLERANCE_ULPS * precision.epsilon() * Math.max(Math.abs(first), Math.abs(first + intervals * spacing));
    }

    /** For comments. */
    public String describe() {
        return "from " + (float) first + " in " + intervals + " steps of " + (float) spacing;
    }
}
