package org.cellwright.identify.internal.optimisation;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.cellwright.identify.internal.residuals.MonotonicOcvPenalty;
import org.cellwright.identify.internal.residuals.Residuals;

/**
 * What a fit minimises: the logarithm of the mean squared error, plus the priors divided by the number of independent
 * errors. So the priors weigh in proportion to what the model cannot explain: they tame the knots that real data barely
 * touches, and leave an exact fit exact.
 */
public record Objective(
        SearchSpace unknowns, Residuals residuals, Optional<MonotonicOcvPenalty> rising, double independentCount) {
    /** What a fit to real logs is worth, since the errors of a model are strongly correlated. */
    public static final double FEW_INDEPENDENT = 200;

    private static final double FINEST_VOLTAGE = 2e-5;

    /** The objective at a place, with half its gradient and half its Gauss-Newton curvature. */
    public record Point(
            double[] at, double value, RealVector gradient, RealMatrix curvature, List<NormalEquations> parts) {
        double meanSquare() {
            return parts.stream().mapToDouble(NormalEquations::squares).sum();
        }

        double variance() {
            return meanSquare() + FINEST_VOLTAGE * FINEST_VOLTAGE;
        }

        /** Of the weighted mean of the errors. */
        public double independentCount() {
            double spread = parts.stream()
                    .mapToDouble(part -> part.squares() * part.squares() / part.independentCount())
                    .sum();
            return spread > 0 ? meanSquare() * meanSquare() / spread : Double.POSITIVE_INFINITY;
        }
    }

    public Objective withIndependentCount(double count) {
        return new Objective(unknowns, residuals, rising, count);
    }

    public Objective over(Residuals others) {
        return new Objective(unknowns, others, rising, independentCount);
    }

    double value(double[] at) {
        double[] values = unknowns.values(at);
        return Math.log(residuals.meanSquare(values) + FINEST_VOLTAGE * FINEST_VOLTAGE)
                + priorValue(at)
                + rising.map(ocv -> ocv.shortfalls(values).squares()).orElse(0.0);
    }

    public Point linearise(double[] at) {
        double[] values = unknowns.values(at);
        List<NormalEquations> parts = residuals.linearise(values);
        double variance = new Point(at, 0, null, null, parts).variance();
        double value = Math.log(variance) + priorValue(at);
        RealVector gradient = parts.stream()
                .map(NormalEquations::gradient)
                .reduce(RealVector::add)
                .orElseThrow()
                .mapDivide(variance);
        RealMatrix curvature = parts.stream()
                .map(NormalEquations::curvature)
                .reduce(RealMatrix::add)
                .orElseThrow()
                .scalarMultiply(1 / variance);
        if (rising.isPresent()) {
            NormalEquations shortfalls = rising.get().shortfalls(values);
            value += shortfalls.squares();
            gradient = gradient.add(shortfalls.gradient());
            curvature = curvature.add(shortfalls.curvature());
        }
        RealMatrix chain = unknowns.jacobian(at);
        gradient = chain.preMultiply(gradient);
        for (SearchSpace.Prior prior : unknowns.priors()) {
            for (int i : prior.involved()) {
                gradient.addToEntry(i, prior.slope(i) * prior.deviation(at) / independentCount);
            }
        }
        return new Point(
                at,
                gradient.isNaN() || gradient.isInfinite() ? Double.NaN : value,
                gradient,
                chain.transpose().multiply(curvature).multiply(chain).add(priorCurvature()),
                parts);
    }

    RealMatrix priorCurvature() {
        RealMatrix curvature = MatrixUtils.createRealMatrix(unknowns.size(), unknowns.size());
        for (SearchSpace.Prior prior : unknowns.priors()) {
            for (int i : prior.involved()) {
                for (int j : prior.involved()) {
                    curvature.addToEntry(i, j, prior.slope(i) * prior.slope(j) / independentCount);
                }
            }
        }
        return curvature;
    }

    private double priorValue(double[] at) {
        return unknowns.priors().stream()
                        .mapToDouble(prior -> Math.pow(prior.deviation(at), 2))
                        .sum()
                / independentCount;
    }
}
