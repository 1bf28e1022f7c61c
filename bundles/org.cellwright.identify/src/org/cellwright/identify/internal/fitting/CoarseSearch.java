package org.cellwright.identify.internal.fitting;

import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.cellwright.core.Progress;
import org.cellwright.identify.internal.optimisation.LevenbergMarquardt;
import org.cellwright.identify.internal.optimisation.Objective;
import org.cellwright.identify.internal.residuals.LogResiduals;
import org.cellwright.identify.internal.selection.CrossValidation;

/** The optimum on the decimated logs, from which models are compared and the search on the whole logs starts. */
final class CoarseSearch {
    private static final int MAX_ITERATIONS = 40;

    private final Objective objective;
    private final double[] optimum;
    private CrossValidation validation;

    CoarseSearch(Objective objective, Objective.Point start, DoubleConsumer progress) {
        this.objective = objective;
        optimum = new LevenbergMarquardt(objective, MAX_ITERATIONS)
                .from(start, progress)
                .point()
                .at();
    }

    Objective objective() {
        return objective;
    }

    double[] optimum() {
        return optimum;
    }

    /** The value of every slot at the optimum. */
    double[] values() {
        return objective.unknowns().values(optimum);
    }

    /** Computed once. */
    CrossValidation validation(Supplier<LogResiduals> scored, Progress progress) {
        if (validation == null) {
            validation = CrossValidation.of(objective, optimum, scored.get(), progress);
        }
        return validation;
    }
}
