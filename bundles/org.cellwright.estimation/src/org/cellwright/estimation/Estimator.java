package org.cellwright.estimation;

import java.util.Map;

/** A running estimator of state of charge. All values are in SI units; SOC is a fraction. */
public interface Estimator {
    /** Resets the estimator to a cell at rest with this initial SOC. */
    void init(double soc, double temperature);

    /**
     * Processes one sample.
     *
     * @param dt the time since the last sample, which may be zero
     * @param current the mean current during that time, positive on discharge
     * @param voltage at the end of that time; NaN if it is missing
     */
    void step(double dt, double current, double voltage, double temperature);

    double soc();

    /** The standard deviation that the estimator claims for its SOC; NaN if it claims none. */
    double socSigma();

    /** The voltage predicted for the last sample, before the measurement update; NaN if there is no voltage model. */
    default double expectedVoltage() {
        return Double.NaN;
    }

    /** Further outputs, sorted by name. A name ends in its unit, as in {@code capacity_Ah}. */
    default Map<String, Double> outputs() {
        return Map.of();
    }

    /** The complete internal state, for {@link #restore}; empty if it cannot be saved. */
    default double[] save() {
        return new double[0];
    }

    /**
     * Restores the state that an estimator of the same kind, cell and options saved.
     *
     * @return false, with nothing changed, if the numbers do not fit
     */
    default boolean restore(double[] saved) {
        return false;
    }
}
