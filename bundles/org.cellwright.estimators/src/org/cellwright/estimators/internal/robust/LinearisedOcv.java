package org.cellwright.estimators.internal.robust;

import java.util.function.UnaryOperator;
import org.cellwright.symbolic.Expr;

/**
 * The OCV, statistically linearised over an uncertain SOC with three sigma points.
 *
 * @param curvatureTerm what the OCV's curvature adds to the mean
 */
record LinearisedOcv(Expr mean, Expr slope, Expr curvatureTerm) {
    /** Added in quadrature to the standard deviation of the SOC, which smooths the corners of a table. */
    private static final double MIN_SOC_SIGMA = 0.005;

    static LinearisedOcv of(UnaryOperator<Expr> ocv, Expr soc, Expr variance) {
        Expr widenedVariance = variance.plus(MIN_SOC_SIGMA * MIN_SOC_SIGMA);
        Expr spacing = widenedVariance.times(3).sqrt().named("sigma_point_spacing");
        Expr below = ocv.apply(soc.minus(spacing).clamped(0, 1)).named("ocv_below");
        Expr middle = ocv.apply(soc.clamped(0, 1)).named("ocv_middle");
        Expr above = ocv.apply(soc.plus(spacing).clamped(0, 1)).named("ocv_above");
        Expr curvatureTerm = above.plus(below)
                .minus(middle.times(2))
                .times(variance.over(widenedVariance.times(6)))
                .named("curvature_term");
        return new LinearisedOcv(
                middle.plus(curvatureTerm),
                above.minus(below).over(spacing.times(2)).named("slope"),
                curvatureTerm);
    }

    /** The variance of the OCV about the line. */
    Expr variance() {
        return curvatureTerm.squared().times(2);
    }
}
