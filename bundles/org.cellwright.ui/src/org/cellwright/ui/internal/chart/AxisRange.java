package org.cellwright.ui.internal.chart;

/** A range of an axis. */
public record AxisRange(double from, double to) {
    /** Larger values are clamped, because their tick labels would leave no space for the chart. */
    private static final double MAX_MAGNITUDE = 1e12;

    /** From least to greatest, widened if they are equal. */
    static AxisRange around(double least, double greatest) {
        if (!(least <= greatest)) {
            return new AxisRange(0, 1);
        }
        double low = Math.clamp(least, -MAX_MAGNITUDE, MAX_MAGNITUDE);
        double high = Math.clamp(greatest, -MAX_MAGNITUDE, MAX_MAGNITUDE);
        double size = Math.max(Math.abs(low), Math.abs(high));
        if (high - low > Math.max(1e-9, 1e-11 * size)) {
            return new AxisRange(low, high);
        }
        double half = size < 1e-6 ? 1 : size / 100;
        return new AxisRange(low - half, high + half);
    }

    public double length() {
        return to - from;
    }

    public double at(double fraction) {
        return from + fraction * length();
    }

    double fraction(double value) {
        return (value - from) / length();
    }

    /** Scaled about the point at a fraction of its length. Unchanged if tick labels could not resolve the result. */
    AxisRange scaled(double factor, double fraction) {
        double fixed = at(fraction);
        double length = length() * factor;
        boolean sensible = length > Math.max(1e-6, 1e-11 * Math.abs(fixed)) && length < MAX_MAGNITUDE;
        return sensible ? new AxisRange(fixed - fraction * length, fixed + (1 - fraction) * length) : this;
    }

    AxisRange moved(double fraction) {
        return new AxisRange(at(fraction), at(1 + fraction));
    }

    /** Moved, and shortened if necessary, to lie inside another range. */
    AxisRange within(AxisRange limits) {
        if (length() >= limits.length()) {
            return limits;
        }
        double start = Math.max(limits.from, Math.min(from, limits.to - length()));
        return new AxisRange(start, start + length());
    }
}
