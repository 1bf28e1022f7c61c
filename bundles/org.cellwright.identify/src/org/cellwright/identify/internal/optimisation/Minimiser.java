package org.cellwright.identify.internal.optimisation;

import java.util.function.DoubleConsumer;

/** A way to minimise an objective within the bounds of its unknowns. */
public enum Minimiser {
    LEVENBERG_MARQUARDT,
    PATTERN_SEARCH;

    /** @param converged false if it stopped at its limit of iterations */
    public record Outcome(Objective.Point point, boolean converged) {}

    public Outcome minimise(Objective objective, Objective.Point start, DoubleConsumer progress) {
        return this == PATTERN_SEARCH
                ? new PatternSearch(objective).from(start, progress)
                : new LevenbergMarquardt(objective).from(start, progress);
    }
}
