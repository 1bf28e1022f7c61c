package org.cellwright.live.internal.session;

import java.util.List;
import java.util.Map;

/**
 * A step, and what the estimators made of it.
 *
 * @param verdicts one for each of the session's estimators
 */
public record Reading(LiveStep step, List<Verdict> verdicts) {
    /** As {@link Estimator} describes them. */
    public record Verdict(double soc, double sigma, double expectedVoltage, Map<String, Double> outputs) {
        /** Of an estimator that has failed. */
        static final Verdict NONE = new Verdict(Double.NaN, Double.NaN, Double.NaN, Map.of());
    }

    /** That of the first estimator. */
    public double soc() {
        return verdicts.getFirst().soc();
    }
}
