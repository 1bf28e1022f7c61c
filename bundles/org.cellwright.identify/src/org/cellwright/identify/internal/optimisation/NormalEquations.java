package org.cellwright.identify.internal.optimisation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A weighted sum of squared errors, with the products of their derivatives that a Gauss-Newton step needs. */
public final class NormalEquations {
    private static final int BATCHES = 400;

    private final double[][] products;
    private final double[] gradient;
    private final double[] batchSums = new double[BATCHES];
    private final List<double[]> gradientsSoFar = new ArrayList<>();
    private final int batchSize;
    private double weight;
    private double squares;
    private int count;

    /** @param maxCount the largest number of residuals that will be added */
    public NormalEquations(int unknowns, int maxCount, double weight) {
        products = new double[unknowns][unknowns];
        gradient = new double[unknowns];
        batchSize = Math.ceilDiv(maxCount, BATCHES);
        this.weight = weight;
    }

    public void add(double error, double[] derivatives) {
        int[] used = IntStream.range(0, derivatives.length)
                .filter(i -> derivatives[i] != 0)
                .toArray();
        add(error, 1, derivatives, used, used.length);
    }

    /** Adds a residual with sparse derivatives: {@code factor * derivatives[i]} for the first {@code used} indices. */
    public void add(double error, double factor, double[] derivatives, int[] indices, int used) {
        squares += error * error;
        if (count % batchSize == 0) {
            gradientsSoFar.add(gradient.clone());
        }
        batchSums[count++ / batchSize] += error;
        for (int a = 0; a < used; a++) {
            double derivative = factor * derivatives[indices[a]];
            double[] row = products[indices[a]];
            gradient[indices[a]] += derivative * error;
            for (int b = 0; b <= a; b++) {
                row[indices[b]] += derivative * factor * derivatives[indices[b]];
            }
        }
    }

    /** The sum of a matrix over several parts. */
    static DMatrixRMaj sum(List<NormalEquations> parts, Function<NormalEquations, DMatrixRMaj> matrix) {
        return parts.stream().map(matrix).reduce(Matrices::sum).orElseThrow();
    }

    /** Multiplies the weight of all residuals. */
    void scale(double factor) {
        weight *= factor;
    }

    public double squares() {
        return weight * squares;
    }

    /** The transposed Jacobian times the errors. */
    DMatrixRMaj gradient() {
        return Matrices.scaled(weight, new DMatrixRMaj(gradient));
    }

    /** The covariance of the gradient, assuming white noise. */
    DMatrixRMaj whiteCovariance() {
        return Matrices.scaled(count == 0 ? 0 : squares() / count, curvature());
    }

    /** The covariance of the gradient, estimated from its variation between segments of some batches each. */
    DMatrixRMaj batchCovariance(int batches) {
        DMatrixRMaj segments = new DMatrixRMaj(Math.ceilDiv(gradientsSoFar.size(), batches), gradient.length);
        for (int from = 0; from < gradientsSoFar.size(); from += batches) {
            double[] end = from + batches < gradientsSoFar.size() ? gradientsSoFar.get(from + batches) : gradient;
            for (int i = 0; i < gradient.length; i++) {
                segments.set(
                        from / batches, i, weight * (end[i] - gradientsSoFar.get(from)[i]));
            }
        }
        return CommonOps_DDRM.multTransA(segments, segments, null);
    }

    /** The transposed Jacobian times the Jacobian. */
    DMatrixRMaj curvature() {
        double[][] whole = new double[gradient.length][gradient.length];
        // Each product was added once, on either side of the diagonal.
        for (int i = 0; i < gradient.length; i++) {
            for (int j = 0; j < gradient.length; j++) {
                whole[i][j] = weight * (products[i][j] + (i == j ? 0 : products[j][i]));
            }
        }
        return new DMatrixRMaj(whole);
    }

    /**
     * The effective number of independent residuals, by the method of batch means. For white noise it is the count of
     * residuals; for model error it is far smaller.
     */
    double effectiveCount() {
        double worst = squares;
        for (int joined = 1; joined <= 16; joined *= 4) {
            double sumsSquared = 0;
            for (int from = 0; from < BATCHES; from += joined) {
                sumsSquared +=
                        Math.pow(Arrays.stream(batchSums, from, from + joined).sum(), 2);
            }
            worst = Math.max(worst, sumsSquared);
        }
        return worst == 0 ? count : count * squares / worst;
    }
}
