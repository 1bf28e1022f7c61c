package org.cellwright.circuit.internal.stepping;

import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;

/**
 * The step of many coupled states, by repeated solving with one LU decomposition. No matrices are multiplied, so the code
 * for a ladder grows only with its length. Both methods are polynomials in w = 1 / (1 - pole z), where z is the step times
 * the matrix, and both are exact for a step of zero or infinite length.
 */
final class RationalStep {
    static final int SUBSTEPS = 4;

    private static final int ORDER = 6;

    /** The reciprocal of the root of the sixth Laguerre polynomial that makes the approximation A-stable. */
    private static final double POLE = 0.3341423670680499;

    /** The coefficients of w, w^2, ... in exp(z), with w = 1 / (1 - POLE z). */
    private static final double[] EXPONENTIAL = exponentialCoefficients();

    private static final double RC_POLE = 0.125;

    /** The coefficients of w, w^2, ... in (exp(z) - 1) / z: a minimax fit on the negative real axis, within 3e-5. */
    private static final double[] RC_MEAN_DECAY = {
        0.125,
        0.12463455217459618,
        0.13650152048295017,
        0.015651575278591512,
        0.4798069742441895,
        0.383672759254733,
        -4.0965113545021445,
        9.840492658579379,
        -8.499664911930235,
        2.490416226417943
    };

    private RationalStep() {}

    /** Like {@link #change} at under half the cost, for a network of resistors and capacitors, whose eigenvalues are real. */
    static Matrix changeOfRcNetwork(Matrix slope, Matrix rate, Expr dt) {
        return polynomial(RC_MEAN_DECAY, resolvent(slope, dt.times(RC_POLE)), rate.times(dt));
    }

    private static LuDecomposition resolvent(Matrix slope, Expr time) {
        return new LuDecomposition(Matrix.identity(slope.rows()).minus(slope.times(time)));
    }

    /**
     * What a step adds to states whose rate is {@code rate + slope * change}. Each substep is L-stable and of sixth order.
     * Four substeps are within 1e-4 of the exponential on the whole negative real axis.
     */
    static Matrix change(Matrix slope, Matrix rate, Expr dt, int substeps) {
        Expr h = dt.times(1.0 / substeps);
        LuDecomposition w = resolvent(slope, h.times(POLE));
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
        for (int k = coefficients.length - 1; k >= 0; k--) {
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
