package org.cellwright.simulation.internal.diagnostics;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Statistics of a column that a few faulty samples do not move. Missing values are left out. */
final class RobustStatistics {

    private static final int MAX_SAMPLES = 4096;

    private RobustStatistics() {}

    /** A quantile of a few thousand evenly spaced samples in a range; NaN if none has a value. */
    static double quantile(int from, int to, IntToDoubleFunction series, double share) {
        int stride = (to - from) / MAX_SAMPLES | 1;
        double[] sorted = IntStream.iterate(from, k -> k < to, k -> k + stride)
                .mapToDouble(series)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return sorted.length == 0 ? Double.NaN : sorted[(int) Math.round(share * (sorted.length - 1))];
    }

    static double quantile(double[] values, double share) {
        return quantile(0, values.length, k -> values[k], share);
    }

    /** The smallest change between two samples; infinite for a column that never changes. */
    static double resolution(double[] values) {
        double smallest = Double.POSITIVE_INFINITY;
        double last = Double.NaN;
        for (double value : values) {
            if (Math.abs(value - last) > 0) {
                smallest = Math.min(smallest, Math.abs(value - last));
            }
            last = Double.isNaN(value) ? last : value;
        }
        return smallest;
    }

    /** The median of a sample and its two neighbours, which removes a single spike. */
    static double medianOfThree(double[] values, int sample) {
        double a = values[Math.max(sample - 1, 0)];
        double b = values[sample];
        double c = values[Math.min(sample + 1, values.length - 1)];
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }
}
