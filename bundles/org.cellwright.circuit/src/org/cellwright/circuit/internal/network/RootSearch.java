package org.cellwright.circuit.internal.network;

import java.util.Map;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Symbol;

/**
 * The root of a rising function, as an expression with a fixed number of operations. Bisection on a logarithmic scale
 * needs no initial guess, and only uses the sign of the function, so an exponential that overflows does no harm.
 */
public final class RootSearch {
    /** Roots are sought up to this magnitude, and resolved down to its reciprocal, in SI units. */
    public static final double RANGE = 1e6;

    private static final int BISECTIONS = 16;
    private static final int NEWTON_STEPS = 2;

    /** Stands for zero, where a formula may divide zero by zero. */
    private static final double NEAR_ZERO = 1e-12;

    private RootSearch() {}

    /** Within 0.02 % of the root. It is piecewise constant, so its derivatives are zero and cost nothing. */
    public static Expr bisect(Expr function, Symbol unknown) {
        Expr atZero = function.substitute(Map.of(unknown, Expr.of(NEAR_ZERO)));
        Expr sign = Expr.choose(Expr.ZERO.lessThan(atZero), Expr.of(-1), Expr.ONE);
        Expr root = sign;
        double factor = RANGE;
        for (int i = 0; i < BISECTIONS; i++) {
            factor = Math.sqrt(factor);
            Expr isShort =
                    function.substitute(Map.of(unknown, root)).times(sign).lessThan(Expr.ZERO);
            root = root.times(Expr.choose(isShort, Expr.of(factor), Expr.of(1 / factor)));
        }
        return root;
    }

    /** The root to nearly all digits. Newton's steps also give it the derivatives of the implicit function. */
    static Expr solve(Expr function, Symbol unknown) {
        Expr root = bisect(function, unknown);
        Expr maxStep = root.abs().times(1e-3).plus(2 / RANGE);
        Expr newtonStep = function.over(function.derivative(unknown));
        for (int i = 0; i < NEWTON_STEPS; i++) {
            Expr step = newtonStep.substitute(Map.of(unknown, root));
            root = Expr.choose(step.abs().lessThan(maxStep), root.minus(step), root);
        }
        return root;
    }
}
