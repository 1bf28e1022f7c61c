package org.cellwright.identify.internal.fitting;

/**
 * How well the data determine a value.
 *
 * @param low the lower end of its 95 % confidence interval, in SI; NaN if it has none
 * @param high the upper end
 * @param note why it has no interval; empty if it has one
 */
public record Confidence(boolean determined, double low, double high, String note) {
    public static final Confidence NOT_DETERMINED = undetermined("not determined by the data");

    public static Confidence between(double low, double high) {
        return new Confidence(true, low, high, "");
    }

    public static Confidence undetermined(String why) {
        return new Confidence(false, Double.NaN, Double.NaN, why);
    }

    /** For a value that was given or counted, not estimated. */
    public static Confidence given(String how) {
        return new Confidence(true, Double.NaN, Double.NaN, how);
    }

    /** The same with the interval cut to the bounds of the value. */
    Confidence within(double lower, double upper) {
        return new Confidence(determined, Math.max(low, lower), Math.min(high, upper), note);
    }
}
