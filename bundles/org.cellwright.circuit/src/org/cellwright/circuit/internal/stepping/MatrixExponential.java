package org.cellwright.circuit.internal.stepping;

import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;

/**
 * The step of coupled states by scaling and squaring, with no branch and no iteration count that depends on the data.
 * The short step is a rational approximation of third order with one triple pole. It is L-stable, so no step makes a
 * passive circuit grow, and after squaring it is within 4e-6 of the exponential on the whole negative real axis.
 */
final class MatrixExponential {
    private static final int SQUARINGS = 5;

    /** The root of 6 g^3 - 18 g^2 + 9 g - 1 that makes the approximation A-stable. */
    private static final double POLE = 0.43586652150845900;

    private MatrixExponential() {}

    /** What a step adds to states whose rate is {@code rate + slope * change}. */
    static Matrix change(Matrix slope, Matrix rate, Expr dt) {
        Expr h = dt.times(1.0 / (1 << SQUARINGS));
        Matrix identity = Matrix.identity(slope.rows());
        // Polynomials in this inverse stay bounded at any step, as powers of the slope would not.
        Matrix w = identity.minus(slope.times(h.times(POLE))).inverse();
        Matrix wSquared = w.times(w);

        double b = (0.5 - 3 * POLE) / POLE;
        Matrix meanDecay = identity.times(POLE).plus(w.times(-b - 2 * POLE)).plus(wSquared.times(1 + b + POLE));
        Matrix change = meanDecay.times(w.times(rate.times(h)));

        double a1 = (1 - 3 * POLE) / POLE;
        double a2 = (0.5 - 3 * POLE + 3 * POLE * POLE) / (POLE * POLE);
        Matrix decay = w.times(identity.times(a2).plus(w.times(-a1 - 2 * a2)).plus(wSquared.times(1 + a1 + a2)));
        for (int i = 0; i < SQUARINGS; i++) {
            change = change.plus(decay.times(change));
            decay = decay.times(decay);
        }
        return change;
    }
}
