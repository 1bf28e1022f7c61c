package org.cellwright.identify.internal.optimisation;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cellwright.identify.internal.fitting.Confidence;
import org.ejml.data.DMatrixRMaj;

/**
 * The confidence intervals of the fitted values, by the sandwich estimate at the optimum. Residuals are correlated, so
 * the covariance of the gradient is also estimated over segments of each log, and the widest interval is used. The
 * structure of the model is assumed to be right.
 */
public final class Uncertainty {
    public static final double Z_95 = 1.959964;

    /** In batches: a hundredth and a twenty-fifth of a log. */
    private static final int SHORT_SEGMENT = 4;

    private static final int LONG_SEGMENT = 16;

    /** Beyond this factor either way, an interval says nothing of use. */
    private static final double WIDEST_FACTOR = 3;

    private final SearchSpace unknowns;
    private final double[] at;
    private final double[] values;
    private final List<DMatrixRMaj> fromData;

    /** The part of the covariance that the objective attributes to the data, as opposed to the priors. */
    private final DMatrixRMaj assumedFromData;

    private final DMatrixRMaj fromPriors;

    /** The covariance of the slots up to a factor, with data and priors weighted as in the objective. */
    private final DMatrixRMaj posterior;

    public Uncertainty(Optimum result) {
        Objective objective = result.objective();
        Objective.Point optimum = result.point();
        unknowns = objective.unknowns();
        at = optimum.at();
        values = unknowns.values(at);
        DMatrixRMaj chain = unknowns.jacobian(at);
        DMatrixRMaj response = Matrices.product(chain, Matrices.balancedInverse(optimum.curvature()));
        posterior = Matrices.product(response, Matrices.transposed(chain));
        DMatrixRMaj toErrors = Matrices.scaled(1 / optimum.variance(), posterior);
        Function<Function<NormalEquations, DMatrixRMaj>, DMatrixRMaj> spread =
                covariance -> Matrices.sandwich(toErrors, NormalEquations.sum(optimum.parts(), covariance));
        fromData = List.of(
                spread.apply(NormalEquations::whiteCovariance),
                spread.apply(part -> part.batchCovariance(SHORT_SEGMENT)),
                spread.apply(part -> part.batchCovariance(LONG_SEGMENT)));
        assumedFromData = Matrices.scaled(
                optimum.variance() / objective.effectiveCount(), spread.apply(NormalEquations::curvature));
        fromPriors = Matrices.scaled(
                1 / objective.effectiveCount(), Matrices.sandwich(response, objective.priorCurvature()));
    }

    /**
     * The correlation of the means of two groups of slots; NaN if a group was not searched for. Slots are weighted by their
     * inverse variance, so that knots without data do not decide it.
     */
    public double correlation(int[] first, int[] second) {
        return Math.clamp(
                covariance(first, second) / Math.sqrt(covariance(first, first) * covariance(second, second)), -1, 1);
    }

    private double covariance(int[] first, int[] second) {
        double sum = 0;
        for (int i : first) {
            for (int j : second) {
                double variances = posterior.get(i, i) * posterior.get(j, j);
                sum += variances > 0 ? posterior.get(i, j) / variances : 0;
            }
        }
        return sum;
    }

    /** Empty for a slot that was not searched for. */
    public Optional<Confidence> of(int slot) {
        return unknowns.coordinateOf(slot).map(coordinate -> {
            double data = fromData.stream()
                    .mapToDouble(covariance -> covariance.get(slot, slot))
                    .reduce(0, Math::max);
            double priors = Math.max(0, fromPriors.get(slot, slot));
            double halfWidth = Z_95 * Math.sqrt(data + priors);
            boolean positive = unknowns.isLogarithmic(coordinate) && !unknowns.isRise(coordinate);
            double factor = Math.exp(halfWidth / values[slot]);
            if (!unknowns.isRise(coordinate)
                    && (unknowns.isBlocked(coordinate, at, 1) || unknowns.isBlocked(coordinate, at, -1))) {
                return Confidence.undetermined("at its bound");
            }
            // A value that depends more on the priors than on the data is undetermined, unless its interval is narrow.
            boolean guessed = priors > assumedFromData.get(slot, slot) && halfWidth > 0.02 * Math.abs(values[slot]);
            if (guessed || !Double.isFinite(halfWidth) || positive && factor > WIDEST_FACTOR) {
                return Confidence.NOT_DETERMINED;
            }
            return positive
                    ? Confidence.between(values[slot] / factor, values[slot] * factor)
                    : Confidence.between(values[slot] - halfWidth, values[slot] + halfWidth);
        });
    }
}
