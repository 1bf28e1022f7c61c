package org.cellwright.identify.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.cellwright.core.Progress;

/**
 * Bounded Levenberg-Marquardt on normal equations, since the Jacobian of a million samples is too large to keep.
 *
 * <p>It minimises the logarithm of the mean squared error plus the priors. So the priors weigh in proportion to what the
 * model cannot explain: they tame the knots that real data barely touches, and leave an exact fit exact.
 */
final class Search {
    /** A model's errors are strongly correlated, so a fit has far fewer independent samples than samples. */
    private static final double INDEPENDENT_SAMPLES = 200;

    private static final double FINEST_VOLTAGE = 2e-5;
    private static final double ENOUGH_GAIN = 2e-4;
    private static final double LONGEST_LOGARITHMIC_STEP = 1.5;
    private static final int MOST_PASSES = 120;

    /** The best value of every slot. */
    record Optimum(double[] values, double meanSquare) {}

    private record Point(double[] at, double meanSquare, double objective, RealVector gradient, RealMatrix curvature) {}

    private final Unknowns unknowns;
    private final Function<double[], NormalEquations> meanSquare;

    Search(Unknowns unknowns, Function<double[], NormalEquations> meanSquare) {
        this.unknowns = unknowns;
        this.meanSquare = meanSquare;
    }

    /** Empty if the model gives no finite voltage at the start. */
    Optional<Optimum> run(String activity, Progress progress) {
        if (unknowns.start().length == 0) {
            double[] values = unknowns.values(unknowns.start());
            return Optional.of(new Optimum(values, meanSquare.apply(values).squares()));
        }
        Point best = evaluate(unknowns.start());
        if (!Double.isFinite(best.objective())) {
            return Optional.empty();
        }
        double damping = 1e-3;
        int smallGains = 0;
        for (int pass = 0; pass < MOST_PASSES && smallGains < 3 && damping < 1e4; pass++) {
            progress.report(activity, pass / (pass + 12.0));
            Point current = best;
            Optional<Point> better =
                    step(current, damping).map(this::evaluate).filter(trial -> trial.objective() < current.objective());
            if (better.isPresent()) {
                best = better.get();
                smallGains = current.objective() - best.objective() < ENOUGH_GAIN ? smallGains + 1 : 0;
            }
            damping = better.isPresent() ? Math.max(1e-12, damping / 5) : damping * 8;
        }
        return Optional.of(new Optimum(unknowns.values(best.at()), best.meanSquare()));
    }

    private Point evaluate(double[] at) {
        NormalEquations errors = meanSquare.apply(unknowns.values(at));
        double variance = errors.squares() + FINEST_VOLTAGE * FINEST_VOLTAGE;
        RealMatrix chain = unknowns.jacobian(at);
        RealMatrix curvature = chain.transpose()
                .multiply(MatrixUtils.createRealMatrix(errors.curvature()))
                .multiply(chain)
                .scalarMultiply(1 / variance);
        RealVector gradient = chain.preMultiply(MatrixUtils.createRealVector(errors.gradient()))
                .mapDivide(variance);
        double objective = Math.log(variance);
        for (Unknowns.Prior prior : unknowns.priors()) {
            double deviation = prior.deviation(at);
            objective += deviation * deviation / INDEPENDENT_SAMPLES;
            int[] involved = prior.relativeTo() < 0
                    ? new int[] {prior.coordinate()}
                    : new int[] {prior.coordinate(), prior.relativeTo()};
            for (int i : involved) {
                gradient.addToEntry(
                        i, (i == prior.coordinate() ? 1 : -1) * deviation / prior.sigma() / INDEPENDENT_SAMPLES);
                for (int j : involved) {
                    curvature.addToEntry(
                            i, j, (i == j ? 1 : -1) / (prior.sigma() * prior.sigma()) / INDEPENDENT_SAMPLES);
                }
            }
        }
        return new Point(
                at,
                errors.squares(),
                gradient.isNaN() || gradient.isInfinite() ? Double.NaN : objective,
                gradient,
                curvature);
    }

    private Optional<double[]> step(Point from, double damping) {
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
