package org.cellwright.identify.internal.optimisation;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.cellwright.identify.internal.optimisation.Objective.Point;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** Bounded Levenberg-Marquardt on normal equations, since the Jacobian of a million samples is too large to keep. */
public record LevenbergMarquardt(Objective objective, int maxIterations) {
    /** The convergence tolerance, as a fraction of the cost of one independent residual. */
    private static final double TOLERANCE = 0.3;

    private static final double LONGEST_LOGARITHMIC_STEP = 1.5;
    private static final int MAX_ITERATIONS = 200;

    LevenbergMarquardt(Objective objective) {
        this(objective, MAX_ITERATIONS);
    }

    public Minimiser.Outcome from(Point start, DoubleConsumer progress) {
        Point best = start;
        double damping = 1e-3;
        int smallGains = 0;
        int iteration = 0;
        for (; iteration < maxIterations && smallGains < 3 && damping < 1e4; iteration++) {
            progress.accept(iteration / (iteration + 12.0));
            Point current = best;
            Optional<Point> better =
                    step(current, damping).map(objective::linearise).filter(trial -> trial.value() < current.value());
            if (better.isPresent()) {
                best = better.get();
                smallGains =
                        current.value() - best.value() < TOLERANCE / objective.effectiveCount() ? smallGains + 1 : 0;
            }
            damping = better.isPresent() ? Math.max(1e-14, damping / 5) : damping * 8;
        }
        return new Minimiser.Outcome(best, iteration < maxIterations);
    }

    private Optional<double[]> step(Point from, double damping) {
        SearchSpace unknowns = objective.unknowns();
        int[] free = IntStream.range(0, from.at().length)
                .filter(i -> !unknowns.isBlocked(i, from.at(), from.gradient().get(i)))
                .toArray();
        if (free.length == 0) {
            return Optional.empty();
        }
        DMatrixRMaj system = CommonOps_DDRM.extract(from.curvature(), free, free.length, free, free.length, null);
        DMatrixRMaj downhill = new DMatrixRMaj(free.length, 1);
        for (int i = 0; i < free.length; i++) {
            system.set(i, i, system.get(i, i) * (1 + damping));
            downhill.set(i, -from.gradient().get(free[i]));
        }
        LinearSolverDense<DMatrixRMaj> cholesky = LinearSolverFactory_DDRM.chol(free.length);
        if (!cholesky.setA(system)) {
            // Not positive definite: the caller raises the damping.
            return Optional.empty();
        }
        DMatrixRMaj move = new DMatrixRMaj(free.length, 1);
        cholesky.solve(downhill, move);
        double[] to = from.at().clone();
        for (int i = 0; i < free.length; i++) {
            double longest = unknowns.isLogarithmic(free[i]) ? LONGEST_LOGARITHMIC_STEP : Double.POSITIVE_INFINITY;
            to[free[i]] += Math.clamp(move.get(i), -longest, longest);
        }
        return Optional.of(unknowns.bounded(to));
    }
}
