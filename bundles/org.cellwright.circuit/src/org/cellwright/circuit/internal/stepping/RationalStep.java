package org.cellwright.circuit.internal.stepping;

import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;

/**
 * The step of many coupled states, by solving with one LU decomposition; no matrices are multiplied. Each substep is the
 * L-stable rational approximation of the exponential that has sixth order and one sixfold pole. Four substeps are within
 * 1e-4 of the exponential on the whole negative real axis.
 */
final class RationalStep {
    static final int SUBSTEPS = 4;

    private static final int ORDER = 6;

    /** The reciprocal of the root of the sixth Laguerre polynomial that makes the approximation A-stable. */
    private static final double POLE = 0.3341423670680499;

    /** The coefficients of w, w^2, ... in exp(z), with w = 1 / (1 - POLE z). */
    private static final double[] EXPONENTIAL = exponentialCoefficients();

    private RationalStep() {}

    /** What a step adds to states whose rate is {@code rate + slope * change}. */
    static Matrix change(Matrix slope, Matrix rate, Expr dt, int substeps) {
        Expr h = dt.times(1.0 / substeps);
        LuDecomposition w = new LuDecomposition(Matrix.identity(slope.rows()).minus(slope.times(h.times(POLE))));
        double[] meanDecay = new double[ORDER];
        double tail = 0;
        for (int k = ORDER - 1; k >= 0; k--) {
            tail += EXPONENTIAL[k];
            meanDecay[k] = POLE * tail;
        }
        Matrix first = polynomial(meanDecay, w, rate.times(h));
        Matrix change = first;
        for (int i = 1; i < substeps; i++) {
            change = first.plus(polynomial(EXPONENTIAL, w, change));
        }
        return change;
    }

    private static Matrix polynomial(double[] coefficients, LuDecomposition w, Matrix vector) {
        Matrix sum = vector.times(0);
        for (int k = ORDER - 1; k >= 0; k--) {
            sum = w.solve(sum.plus(vector.times(coefficients[k])));
        }
        return sum;
    }

    /** Expands the numerator, which is the series of exp(z) / w^6 up to z^5, with z = (w - 1) / (POLE w). */
    private static double[] exponentialCoefficients() {
        double[] coefficients = new double[ORDER];
        for (int j = 0; j < ORDER; j++) {
            double numerator = 0;
            for (int i = 0; i <= j; i++) {
                numerator += binomial(ORDER, i) * Math.pow(-POLE, i) / factorial(j - i);
            }
            for (int i = 0; i <= j; i++) {
                coefficients[ORDER - 1 - i] += numerator * binomial(j, i) * Math.pow(-1, i) / Math.pow(POLE, j);
            }
        }
        return coefficients;
    }

    private static double binomial(int n, int k) {
        return factorial(n) / (factorial(k) * factorial(n - k));
    }

    private static double factorial(int n) {
        return n < 2 ? 1 : n * factorial(n - 1);
    }
}
