package org.cellwright.estimators.internal.plant;

import java.util.function.UnaryOperator;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;

/** Finds where a rising function passes zero, in a fixed number of steps. */
public final class Bisection {
    private static final int HALVINGS = 14;

    private final Expr low;
    private final Expr high;
    private final Expr atLow;
    private final Expr atHigh;

    public Bisection(String name, EstimatorBuilder estimator) {
        low = estimator.variable(name + "_low", "", Expr.ZERO);
        high = estimator.variable(name + "_high", "", Expr.ZERO);
        atLow = estimator.variable(name + "_at_low", "", Expr.ZERO);
        atHigh = estimator.variable(name + "_at_high", "", Expr.ZERO);
    }

    /**
     * Writes a search between zero and a limit, and returns the root for use in the next stage. Without a root in that
     * range, the result is the nearer end. NaN counts as above zero.
     */
    public Expr root(Block block, double limit, UnaryOperator<Expr> function) {
        block.stage("")
                .set(low, Expr.ZERO)
                .set(high, Expr.of(limit))
                .set(atLow, Expr.ZERO)
                .set(atHigh, Expr.ZERO);
        block.repeat(HALVINGS, (i, halving) -> {
            Expr middle = low.plus(high).times(0.5).named("middle");
            Expr value = function.apply(middle);
            Expr below = value.lessThan(Expr.ZERO);
            halving.stage("Halve the range")
                    .set(low, Expr.choose(below, middle, low))
                    .set(atLow, Expr.choose(below, value, atLow))
                    .set(high, Expr.choose(below, high, middle))
                    .set(atHigh, Expr.choose(below, atHigh, value));
        });
        // Linear interpolation. An end that never moved has the value zero, and is therefore chosen.
        Expr share = atLow.over(atLow.minus(atHigh));
        return low.plus(high.minus(low).times(Expr.choose(share.isFinite(), share, Expr.ZERO)));
    }
}
