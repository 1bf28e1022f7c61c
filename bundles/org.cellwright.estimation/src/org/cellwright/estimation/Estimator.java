package org.cellwright.estimation;

import java.util.Map;

/** A running estimator of state of charge. All values are in SI units; SOC is a fraction. */
public interface Estimator {
    /** Starts afresh, from a cell at rest that is thought to have this SOC. */
    void init(double soc, double temperature);

    /**
     * Takes in one sample.
     *
     * @param dt the time since the last sample, which may be zero
     * @param current what flowed during that time, positive on discharge
     * @param voltage at the end of that time; NaN if it is missing
     */
    void step(double dt, double current, double voltage, double temperature);

    double soc();

    /** The standard deviation that the estimator claims for its SOC; NaN if it claims none. */
    double socSigma();

    /** The voltage that it expected of the last sample, before it saw that sample's; NaN if it has no model of it. */
    default double expectedVoltage() {
        return Double.NaN;
    }

    /** Whatever else it estimates, in the order of the names. A name ends in its unit, as in {@code capacity_Ah}. */
    default Map<String, Double> outputs() {
        return Map.of();
    }

    /** All that it remembers, for {@link #restore}; empty if it cannot be saved. */
    default double[] save() {
        return new double[0];
    }

    /**
     * Goes on from what an estimator of the same kind, cell and options saved.
     *
     * @return false, with nothing changed, if the numbers do not fit
     */
    default boolean restore(double[] saved) {
        return false;
    }
}
