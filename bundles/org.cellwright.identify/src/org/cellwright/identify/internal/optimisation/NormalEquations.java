package org.cellwright.identify.internal.optimisation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** A weighted sum of squared errors, with the products of their derivatives that a Gauss-Newton step needs. */
public final class NormalEquations {
    private static final int BATCHES = 400;

    private final double[][] products;
    private final double[] gradient;
    private final double[] batchSums = new double[BATCHES];
    private final List<double[]> gradientsSoFar = new ArrayList<>();
    private final int batchSize;
    private final double weight;
    private double squares;
    private int count;

    /** @param most how many errors may be added */
    public NormalEquations(int unknowns, int most, double weight) {
        products = new double[unknowns][unknowns];
        gradient = new double[unknowns];
        batchSize = Math.ceilDiv(most, BATCHES);
        this.weight = weight;
    }

    public void add(double error, double[] derivatives) {
        int[] used = IntStream.range(0, derivatives.length)
                .filter(i -> derivatives[i] != 0)
                .toArray();
        add(error, 1, derivatives, used, used.length);
    }

    /** Adds an error whose derivatives, times a factor, are zero except at the first so many of some indices. */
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

    public double squares() {
        return weight * squares;
    }

    /** The transposed Jacobian times the errors. */
    RealVector gradient() {
        return MatrixUtils.createRealVector(gradient).mapMultiply(weight);
    }

    /** The covariance of the gradient, were the errors white noise. */
    RealMatrix whiteScatter() {
        return curvature().scalarMultiply(count == 0 ? 0 : squares() / count);
    }

    /** The covariance of the gradient, from how it varies between stretches of so many batches. */
    RealMatrix observedScatter(int batches) {
        RealMatrix scatter = MatrixUtils.createRealMatrix(gradient.length, gradient.length);
        for (int from = 0; from < gradientsSoFar.size(); from += batches) {
            double[] end = from + batches < gradientsSoFar.size() ? gradientsSoFar.get(from + batches) : gradient;
            RealVector share = MatrixUtils.createRealVector(end)
                    .subtract(MatrixUtils.createRealVector(gradientsSoFar.get(from)))
                    .mapMultiply(weight);
            scatter = scatter.add(share.outerProduct(share));
        }
        return scatter;
    }

    /** The transposed Jacobian times the Jacobian. */
    RealMatrix curvature() {
        double[][] whole = new double[gradient.length][gradient.length];
        // Each product was added once, on either side of the diagonal.
        for (int i = 0; i < gradient.length; i++) {
            for (int j = 0; j < gradient.length; j++) {
                whole[i][j] = weight * (products[i][j] + (i == j ? 0 : products[j][i]));
            }
        }
        return MatrixUtils.createRealMatrix(whole);
    }

    /**
     * How many independent errors these are worth, from how slowly they average out over long and short stretches. White
     * noise is worth its count; what a model fails to explain is worth far less.
     */
    double independentCount() {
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
