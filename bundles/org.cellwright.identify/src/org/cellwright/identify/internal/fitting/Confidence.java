package org.cellwright.identify.internal.fitting;

/**
 * How well the logs pin down a value.
 *
 * @param low the lower end of its 95 % confidence interval, in SI; NaN if it has none
 * @param high the upper end
 * @param note why it has no interval; empty if it has one
 */
public record Confidence(boolean determined, double low, double high, String note) {
    public static Confidence between(double low, double high) {
        return new Confidence(true, low, high, "");
    }

    public static Confidence undetermined(String why) {
        return new Confidence(false, Double.NaN, Double.NaN, why);
    }

    /** Of a value that was given or counted rather than estimated. */
    public static Confidence taken(String how) {
        return new Confidence(true, Double.NaN, Double.NaN, how);
    }
}
