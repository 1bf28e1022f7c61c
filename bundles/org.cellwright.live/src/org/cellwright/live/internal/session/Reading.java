package org.cellwright.live.internal.session;

import java.util.List;
import java.util.Map;

/**
 * A step, with the estimates after it.
 *
 * @param estimates one for each of the session's estimators
 */
public record Reading(LiveStep step, List<Estimate> estimates) {
    /** One estimator's outputs after a step. */
    public record Estimate(double soc, double sigma, double expectedVoltage, Map<String, Double> outputs) {
        /** Of an estimator that has failed. */
        static final Estimate NONE = new Estimate(Double.NaN, Double.NaN, Double.NaN, Map.of());
    }

    /** The SOC of the first estimator. */
    public double soc() {
        return estimates.getFirst().soc();
    }
}
