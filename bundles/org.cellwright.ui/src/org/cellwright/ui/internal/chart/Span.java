package org.cellwright.ui.internal.chart;

/** A stretch of an axis. */
public record Span(double from, double to) {
    /** Beyond this a value is a runaway, whose labels would crowd out the chart. */
    private static final double LARGEST = 1e12;

    /** From least to greatest, widened if that is no stretch at all. */
    static Span around(double least, double greatest) {
        if (!(least <= greatest)) {
            return new Span(0, 1);
        }
        double low = Math.clamp(least, -LARGEST, LARGEST);
        double high = Math.clamp(greatest, -LARGEST, LARGEST);
        double size = Math.max(Math.abs(low), Math.abs(high));
        if (high - low > Math.max(1e-9, 1e-11 * size)) {
            return new Span(low, high);
        }
        double half = size < 1e-6 ? 1 : size / 100;
        return new Span(low - half, high + half);
    }

    public double length() {
        return to - from;
    }

    double at(double fraction) {
        return from + fraction * length();
    }

    double fraction(double value) {
        return (value - from) / length();
    }

    /** Stretched by a factor about the point at a fraction of its length, unless that is finer than labels can tell. */
    Span scaled(double factor, double fraction) {
        double fixed = at(fraction);
        double length = length() * factor;
        boolean sensible = length > Math.max(1e-6, 1e-11 * Math.abs(fixed)) && length < LARGEST;
        return sensible ? new Span(fixed - fraction * length, fixed + (1 - fraction) * length) : this;
    }

    Span moved(double fraction) {
        return new Span(at(fraction), at(1 + fraction));
    }

    /** Pushed back, and shortened if need be, to lie inside another. */
    Span within(Span limits) {
        if (length() >= limits.length()) {
            return limits;
        }
        double start = Math.max(limits.from, Math.min(from, limits.to - length()));
        return new Span(start, start + length());
    }
}
