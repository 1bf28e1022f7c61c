package org.cellwright.identify.internal;

/** A sum of squared residuals, with the products of their derivatives that a Gauss-Newton step needs. */
public final class NormalEquations {
    private final double[][] products;
    private final double[] gradient;
    private double squares;

    NormalEquations(int unknowns) {
        products = new double[unknowns][unknowns];
        gradient = new double[unknowns];
    }

    /** Adds a residual whose derivatives are zero except at the first {@code count} of some indices. */
    void add(double residual, double[] derivatives, int[] indices, int count, double weight) {
        squares += weight * residual * residual;
        for (int a = 0; a < count; a++) {
            double weighted = weight * derivatives[indices[a]];
            double[] row = products[indices[a]];
            gradient[indices[a]] += weighted * residual;
            for (int b = 0; b <= a; b++) {
                row[indices[b]] += weighted * derivatives[indices[b]];
            }
        }
    }

    NormalEquations plus(NormalEquations other) {
        squares += other.squares;
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] += other.gradient[i];
            for (int j = 0; j < gradient.length; j++) {
                products[i][j] += other.products[i][j];
            }
        }
        return this;
    }

    public double squares() {
        return squares;
    }

    /** The transposed Jacobian times the residuals. */
    public double[] gradient() {
        return gradient;
    }

    /** The transposed Jacobian times the Jacobian. */
    public double[][] curvature() {
        double[][] whole = new double[gradient.length][gradient.length];
        // Each product was added once, on either side of the diagonal.
        for (int i = 0; i < gradient.length; i++) {
            for (int j = 0; j < gradient.length; j++) {
                whole[i][j] = products[i][j] + (i == j ? 0 : products[j][i]);
            }
        }
        return whole;
    }
}
