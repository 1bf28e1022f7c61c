package org.cellwright.estimators.internal.kalman;

import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;

/** The extended H-infinity filter, which bounds the worst-case error of the SOC rather than its mean square. */
public final class HInfinityFilter implements Recipe {
    /** By default, the share of a typical sample's information about the SOC that is given up. */
    private static final double USUAL_SHARE = 0.01;

    /** The variance that the SOC may grow to, which keeps the filter in existence where the OCV is flat. */
    private static final double GREATEST_VARIANCE = 0.25;

    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Kalman filter = new Kalman(ParameterTracking.plant(cell, options, estimator), options, estimator);
        Expr variance = filter.noise().voltageVariance();
        double slope = filter.plant().nominal().meanSlope();
        Expr theta = filter.noise()
                .setOr("theta", Expr.of(USUAL_SHARE * slope * slope).over(variance));
        filter.predict(estimator.step());
        filter.correctIterating(
                estimator.step(),
                (int) options.number("first_iterations"),
                variance,
                correction -> widened(correction, theta));
        filter.finish(options);
    }

    /** Takes theta from the information about the SOC: P = (inverse(P) - theta e e')^-1, and K = P H' / R. */
    private static Kalman.Correction widened(Kalman.Correction kalman, Expr theta) {
        Matrix p = kalman.covariance();
        Expr ofSoc = p.get(0, 0);
        Expr taken = Expr.apply(Op.MIN, theta.times(ofSoc), Expr.ONE.minus(ofSoc.over(GREATEST_VARIANCE)))
                .clamped(0, 0.5);
        Expr growth = Expr.choose(
                        Expr.apply(Op.AND, kalman.usable(), Expr.ZERO.lessThan(ofSoc)),
                        taken.over(ofSoc.times(Expr.ONE.minus(taken))),
                        Expr.ZERO)
                .named("growth");
        Matrix withSoc = Matrix.of(p.rows(), 1, (i, j) -> p.get(0, i));
        return new Kalman.Correction(
                kalman.usable(),
                kalman.innovation(),
                kalman.gain().plus(withSoc.times(growth.times(kalman.gain().get(0)))),
                p.plus(withSoc.times(growth).times(withSoc.transposed())));
    }
}
