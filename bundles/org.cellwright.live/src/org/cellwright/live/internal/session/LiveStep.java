package org.cellwright.live.internal.session;

import org.cellwright.estimation.Estimator;

/**
 * A sample on the session's own time axis, which never runs backwards.
 *
 * @param dt the time since the step before
 * @param celsius the temperature that estimators are given, in the unit of the recording so that a replay gets the same
 *     bits
 * @param gap whether samples are missing during dt
 * @param unixTime when it arrived, by the computer's calendar
 */
public record LiveStep(
        double time,
        double dt,
        double current,
        double voltage,
        double celsius,
        boolean gap,
        double deviceSoc,
        double unixTime) {
    static final double ZERO_CELSIUS = 273.15;

    public double temperature() {
        return celsius + ZERO_CELSIUS;
    }

    /** Over a gap, time passes and no charge is counted. */
    void applyTo(Estimator estimator) {
        estimator.step(dt, gap ? 0 : current, gap ? Double.NaN : voltage, temperature());
    }
}
