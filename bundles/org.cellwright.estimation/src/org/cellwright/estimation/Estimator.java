package org.cellwright.estimation;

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
}
