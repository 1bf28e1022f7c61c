package org.cellwright.estimators.internal.robust;

import java.util.function.UnaryOperator;
import org.cellwright.symbolic.Expr;

/**
 * The OCV over an uncertain SOC, from three sigma points.
 *
 * @param bend what its curvature adds to the mean
 */
record LinearisedOcv(Expr mean, Expr slope, Expr bend) {
    /** It is taken over at least this standard deviation of the SOC, which smooths the corners of a table. */
    private static final double LEAST_SPREAD = 0.005;

    static LinearisedOcv of(UnaryOperator<Expr> ocv, Expr soc, Expr variance) {
        Expr spread = variance.plus(LEAST_SPREAD * LEAST_SPREAD);
        Expr reach = spread.times(3).sqrt().named("reach");
        Expr below = ocv.apply(soc.minus(reach).clamped(0, 1)).named("ocv_below");
        Expr middle = ocv.apply(soc.clamped(0, 1)).named("ocv_middle");
        Expr above = ocv.apply(soc.plus(reach).clamped(0, 1)).named("ocv_above");
        Expr bend = above.plus(below)
                .minus(middle.times(2))
                .times(variance.over(spread.times(6)))
                .named("bend");
        return new LinearisedOcv(
                middle.plus(bend), above.minus(below).over(reach.times(2)).named("slope"), bend);
    }

    /** What a straight line leaves unexplained. */
    Expr variance() {
        return bend.squared().times(2);
    }
}
