package org.cellwright.identify.internal.optimisation;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.cellwright.identify.internal.fitting.Confidence;

/**
 * How far each fitted value could be off: the sandwich estimate at the optimum. Errors are correlated, so the scatter of the
 * gradient is measured over stretches of each log too, and the widest result counts. It takes the model's form as given.
 */
public final class Uncertainty {
    public static final double Z_95 = 1.959964;

    /** In batches: a hundredth and a twenty-fifth of a log. */
    private static final int SHORT_STRETCH = 4;

    private static final int LONG_STRETCH = 16;

    /** Beyond this factor either way, an interval says nothing of use. */
    private static final double WIDEST_FACTOR = 3;

    private final SearchSpace unknowns;
    private final double[] at;
    private final double[] values;
    private final List<RealMatrix> fromData;

    /** What the objective credits the logs with, beside the priors. */
    private final RealMatrix assumedFromData;

    private final RealMatrix fromPriors;

    public Uncertainty(Objective objective, Objective.Point optimum) {
        unknowns = objective.unknowns();
        at = optimum.at();
        values = unknowns.values(at);
        RealMatrix chain = unknowns.jacobian(at);
        RealMatrix response = chain.multiply(inverse(optimum.curvature()));
        RealMatrix toErrors = response.multiply(chain.transpose()).scalarMultiply(1 / optimum.variance());
        Function<Function<NormalEquations, RealMatrix>, RealMatrix> spread =
                scatter -> toErrors.multiply(optimum.parts().stream()
                                .map(scatter)
                                .reduce(RealMatrix::add)
                                .orElseThrow())
                        .multiply(toErrors.transpose());
        fromData = List.of(
                spread.apply(NormalEquations::whiteScatter),
                spread.apply(part -> part.observedScatter(SHORT_STRETCH)),
                spread.apply(part -> part.observedScatter(LONG_STRETCH)));
        assumedFromData = spread.apply(NormalEquations::curvature)
                .scalarMultiply(optimum.variance() / objective.independentCount());
        fromPriors = response.multiply(objective.priorCurvature())
                .multiply(response.transpose())
                .scalarMultiply(1 / objective.independentCount());
    }

    /** Scaled to a unit diagonal first, since the coordinates differ vastly in size. */
    private static RealMatrix inverse(RealMatrix curvature) {
        int size = curvature.getRowDimension();
        RealMatrix scale = MatrixUtils.createRealDiagonalMatrix(IntStream.range(0, size)
                .mapToDouble(i -> 1 / Math.sqrt(curvature.getEntry(i, i)))
                .toArray());
        RealMatrix balanced = scale.multiply(curvature)
                .multiply(scale)
                .add(MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(1e-14));
        return scale.multiply(new LUDecomposition(balanced, 0).getSolver().getInverse())
                .multiply(scale);
    }

    /** Empty for a slot that was not searched for. */
    public Optional<Confidence> of(int slot) {
        return unknowns.coordinateOf(slot).map(coordinate -> {
            double data = fromData.stream()
                    .mapToDouble(covariance -> covariance.getEntry(slot, slot))
                    .reduce(0, Math::max);
            double priors = Math.max(0, fromPriors.getEntry(slot, slot));
            double reach = Z_95 * Math.sqrt(data + priors);
            boolean positive = unknowns.isLogarithmic(coordinate) && !unknowns.isRise(coordinate);
            double factor = Math.exp(reach / values[slot]);
            if (!unknowns.isRise(coordinate)
                    && (unknowns.isBlocked(coordinate, at, 1) || unknowns.isBlocked(coordinate, at, -1))) {
                return Confidence.undetermined("at its bound");
            }
            // What rests more on the priors than on the logs is undetermined, unless it is pinned down all the same.
            boolean guessed = priors > assumedFromData.getEntry(slot, slot) && reach > 0.02 * Math.abs(values[slot]);
            if (guessed || !Double.isFinite(reach) || positive && factor > WIDEST_FACTOR) {
                return Confidence.undetermined("not determined by these logs");
            }
            return positive
                    ? Confidence.between(values[slot] / factor, values[slot] * factor)
                    : Confidence.between(values[slot] - reach, values[slot] + reach);
        });
    }
}
