package org.cellwright.identify.internal;

import java.util.function.DoubleConsumer;

/** A way to minimise an objective within the bounds of its unknowns. */
public enum Optimiser {
    LEVENBERG_MARQUARDT,
    PATTERN_SEARCH;

    /** @param settled whether it stopped for lack of gain, rather than of time */
    record Outcome(Objective.Point point, boolean settled) {}

    Outcome minimise(Objective objective, Objective.Point start, DoubleConsumer progress) {
        return this == PATTERN_SEARCH
                ? new PatternSearch(objective).from(start, progress)
                : new LevenbergMarquardt(objective).from(start, progress);
    }
}
