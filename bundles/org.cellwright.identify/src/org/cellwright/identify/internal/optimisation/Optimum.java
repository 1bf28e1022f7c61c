package org.cellwright.identify.internal.optimisation;

import java.util.function.DoubleConsumer;

/**
 * The result of a search.
 *
 * @param objective what was minimised last
 * @param converged false if the search stopped at its limit of iterations
 */
public record Optimum(Objective objective, Objective.Point point, boolean converged) {
    /** Residuals that prove to be mostly white noise carry more information than assumed: the search is then repeated with weaker priors. */
    public static Optimum of(Objective objective, Objective.Point start, Minimiser minimiser, DoubleConsumer progress) {
        Minimiser.Outcome first = minimiser.minimise(objective, start, done -> progress.accept(0.9 * done));
        double effectiveCount =
                Math.min(first.point().effectiveCount(), objective.residuals().count());
        if (effectiveCount > 3 * objective.effectiveCount() && first.converged()) {
            Objective sharper = objective.withEffectiveCount(effectiveCount);
            Minimiser.Outcome second = minimiser.minimise(
                    sharper, sharper.linearise(first.point().at()), done -> progress.accept(0.9 + 0.1 * done));
            return new Optimum(sharper, second.point(), second.converged());
        }
        return new Optimum(objective, first.point(), first.converged());
    }

    /** The value of every slot. */
    public double[] values() {
        return objective.unknowns().values(point.at());
    }
}
