package org.cellwright.live.internal.session;

import java.util.List;
import java.util.Map;

/**
 * A step, with the estimates after it.
 *
 * @param verdicts one for each of the session's estimators
 */
public record Reading(LiveStep step, List<Verdict> verdicts) {
    /** One estimator's outputs after a step. */
    public record Verdict(double soc, double sigma, double expectedVoltage, Map<String, Double> outputs) {
        /** Of an estimator that has failed. */
        static final Verdict NONE = new Verdict(Double.NaN, Double.NaN, Double.NaN, Map.of());
    }

    /** The SOC of the first estimator. */
    public double soc() {
        return verdicts.getFirst().soc();
    }
}
