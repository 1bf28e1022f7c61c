package org.cellwright.identify.internal.optimisation;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.cellwright.identify.internal.optimisation.Objective.Point;

/** Bounded Levenberg-Marquardt on normal equations, since the Jacobian of a million samples is too large to keep. */
public record LevenbergMarquardt(Objective objective, int mostPasses) {
    /** A step that gains less than this share of what one independent error is worth changes nothing that matters. */
    private static final double ENOUGH_GAIN = 0.3;

    private static final double LONGEST_LOGARITHMIC_STEP = 1.5;
    private static final int MOST_PASSES = 200;

    LevenbergMarquardt(Objective objective) {
        this(objective, MOST_PASSES);
    }

    public Minimiser.Outcome from(Point start, DoubleConsumer progress) {
        Point best = start;
        double damping = 1e-3;
        int smallGains = 0;
        int pass = 0;
        for (; pass < mostPasses && smallGains < 3 && damping < 1e4; pass++) {
            progress.accept(pass / (pass + 12.0));
            Point current = best;
            Optional<Point> better =
                    step(current, damping).map(objective::linearise).filter(trial -> trial.value() < current.value());
            if (better.isPresent()) {
                best = better.get();
                smallGains = current.value() - best.value() < ENOUGH_GAIN / objective.independentCount()
                        ? smallGains + 1
                        : 0;
            }
            damping = better.isPresent() ? Math.max(1e-14, damping / 5) : damping * 8;
        }
        return new Minimiser.Outcome(best, pass < mostPasses);
    }

    private Optional<double[]> step(Point from, double damping) {
        SearchSpace unknowns = objective.unknowns();
        int[] free = IntStream.range(0, from.at().length)
                .filter(i -> !unknowns.isBlocked(i, from.at(), from.gradient().getEntry(i)))
                .toArray();
        if (free.length == 0) {
            return Optional.empty();
        }
        RealMatrix system = from.curvature().getSubMatrix(free, free);
        for (int i = 0; i < free.length; i++) {
            system.multiplyEntry(i, i, 1 + damping);
        }
        try {
            RealVector downhill = MatrixUtils.createRealVector(Arrays.stream(free)
                    .mapToDouble(i -> -from.gradient().getEntry(i))
                    .toArray());
            RealVector move = new CholeskyDecomposition(system, Double.MAX_VALUE, 0)
                    .getSolver()
                    .solve(downhill);
            double[] to = from.at().clone();
            for (int i = 0; i < free.length; i++) {
                double longest = unknowns.isLogarithmic(free[i]) ? LONGEST_LOGARITHMIC_STEP : Double.POSITIVE_INFINITY;
                to[free[i]] += Math.clamp(move.getEntry(i), -longest, longest);
            }
            return Optional.of(unknowns.bounded(to));
        } catch (NonPositiveDefiniteMatrixException tooLittleDamping) {
            return Optional.empty();
        }
    }
}
