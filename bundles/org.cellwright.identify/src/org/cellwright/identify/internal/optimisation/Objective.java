package org.cellwright.identify.internal.optimisation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellwright.identify.internal.residuals.MonotonicOcvPenalty;
import org.cellwright.identify.internal.residuals.Residuals;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * What a fit minimises: the logarithm of the mean squared error, plus the priors divided by the effective number of
 * independent residuals. The priors thus weigh in proportion to the model error: they regularise knots with little
 * data, and do not bias an exact fit.
 *
 * @param joint a second kind of data, which adds the logarithm of its own mean squared error
 */
public record Objective(
        SearchSpace unknowns,
        Residuals residuals,
        Optional<MonotonicOcvPenalty> ocvPenalty,
        double effectiveCount,
        Optional<Joint> joint) {
    /** @param weight its effective number of independent residuals, relative to that of the first kind */
    public record Joint(Residuals residuals, double weight) {}

    /** The effective number of independent residuals in measured logs, where model errors are strongly correlated. */
    public static final double DEFAULT_EFFECTIVE_COUNT = 200;

    /** Keeps the logarithm finite for an exact fit: the square of 20 microvolts, or of that fraction of an impedance. */
    private static final double MIN_VARIANCE = 2e-5 * 2e-5;

    /** The objective at a place, with half its gradient and half its Gauss-Newton curvature. */
    public record Point(
            double[] at,
            double value,
            DMatrixRMaj gradient,
            DMatrixRMaj curvature,
            List<NormalEquations> parts,
            double variance) {
        double meanSquare() {
            return parts.stream().mapToDouble(NormalEquations::squares).sum();
        }

        /** The effective number of independent residuals in all parts together. */
        public double effectiveCount() {
            double spread = parts.stream()
                    .mapToDouble(part -> part.squares() * part.squares() / part.effectiveCount())
                    .sum();
            return spread > 0 ? meanSquare() * meanSquare() / spread : Double.POSITIVE_INFINITY;
        }
    }

    public Objective(
            SearchSpace unknowns,
            Residuals residuals,
            Optional<MonotonicOcvPenalty> ocvPenalty,
            double effectiveCount) {
        this(unknowns, residuals, ocvPenalty, effectiveCount, Optional.empty());
    }

    public Objective withEffectiveCount(double count) {
        return new Objective(unknowns, residuals, ocvPenalty, count, joint);
    }

    public Objective over(Residuals others) {
        return new Objective(unknowns, others, ocvPenalty, effectiveCount, joint);
    }

    double value(double[] at) {
        double[] values = unknowns.values(at);
        return Math.log(residuals.meanSquare(values) + MIN_VARIANCE)
                + joint.map(other -> other.weight * Math.log(other.residuals.meanSquare(values) + MIN_VARIANCE))
                        .orElse(0.0)
                + priorValue(at)
                + ocvPenalty.map(ocv -> ocv.shortfalls(values).squares()).orElse(0.0);
    }

    public Point linearise(double[] at) {
        double[] values = unknowns.values(at);
        List<NormalEquations> parts = new ArrayList<>(residuals.linearise(values));
        double variance = variance(parts);
        double value = Math.log(variance) + priorValue(at);
        if (joint.isPresent()) {
            // Rescaled to the variance of the first kind, both kinds are one least-squares problem at this point.
            List<NormalEquations> others = joint.get().residuals.linearise(values);
            double otherVariance = variance(others);
            value += joint.get().weight * Math.log(otherVariance);
            others.forEach(part -> part.scale(joint.get().weight * variance / otherVariance));
            parts.addAll(others);
        }
        DMatrixRMaj gradient = Matrices.scaled(1 / variance, NormalEquations.sum(parts, NormalEquations::gradient));
        DMatrixRMaj curvature = Matrices.scaled(1 / variance, NormalEquations.sum(parts, NormalEquations::curvature));
        if (ocvPenalty.isPresent()) {
            NormalEquations shortfalls = ocvPenalty.get().shortfalls(values);
            value += shortfalls.squares();
            gradient = Matrices.sum(gradient, shortfalls.gradient());
            curvature = Matrices.sum(curvature, shortfalls.curvature());
        }
        DMatrixRMaj chain = Matrices.transposed(unknowns.jacobian(at));
        gradient = Matrices.product(chain, gradient);
        for (SearchSpace.Prior prior : unknowns.priors()) {
            for (int i : prior.involved()) {
                gradient.add(i, 0, prior.slope(i) * prior.deviation(at) / effectiveCount);
            }
        }
        return new Point(
                at,
                MatrixFeatures_DDRM.hasUncountable(gradient) ? Double.NaN : value,
                gradient,
                Matrices.sum(Matrices.sandwich(chain, curvature), priorCurvature()),
                parts,
                variance);
    }

    private static double variance(List<NormalEquations> parts) {
        return parts.stream().mapToDouble(NormalEquations::squares).sum() + MIN_VARIANCE;
    }

    DMatrixRMaj priorCurvature() {
        DMatrixRMaj curvature = new DMatrixRMaj(unknowns.size(), unknowns.size());
        for (SearchSpace.Prior prior : unknowns.priors()) {
            for (int i : prior.involved()) {
                for (int j : prior.involved()) {
                    curvature.add(i, j, prior.slope(i) * prior.slope(j) / effectiveCount);
                }
            }
        }
        return curvature;
    }

    private double priorValue(double[] at) {
        return unknowns.priors().stream()
                        .mapToDouble(prior -> Math.pow(prior.deviation(at), 2))
                        .sum()
                / effectiveCount;
    }
}
