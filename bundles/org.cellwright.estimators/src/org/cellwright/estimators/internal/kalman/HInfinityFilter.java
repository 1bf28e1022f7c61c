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
    /** The default theta, as a fraction of a typical sample's information about the SOC. */
    private static final double DEFAULT_THETA_FRACTION = 0.01;

    /** Limit on the variance of the SOC. Without it, the covariance diverges where the OCV is flat. */
    private static final double MAX_SOC_VARIANCE = 0.25;

    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Kalman filter = new Kalman(ParameterTracking.plant(cell, options, estimator), options, estimator);
        Expr variance = filter.noise().voltageVariance();
        double slope = filter.plant().nominal().meanSlope();
        Expr theta = filter.noise()
                .optionOr(
                        "theta", Expr.of(DEFAULT_THETA_FRACTION * slope * slope).over(variance));
        filter.predict(estimator.step());
        filter.correctIterating(
                estimator.step(),
                (int) options.number("first_iterations"),
                variance,
                correction -> withBound(correction, theta));
        filter.finish(options);
    }

    /** Subtracts theta from the information about the SOC: P = (inverse(P) - theta e e')^-1, and K = P H' / R. */
    private static Kalman.Correction withBound(Kalman.Correction kalman, Expr theta) {
        Matrix p = kalman.covariance();
        Expr socVariance = p.get(0, 0);
        Expr informationRemoved = Expr.apply(
                        Op.MIN, theta.times(socVariance), Expr.ONE.minus(socVariance.over(MAX_SOC_VARIANCE)))
                .clamped(0, 0.5);
        Expr growth = Expr.choose(
                        Expr.apply(Op.AND, kalman.usable(), Expr.ZERO.lessThan(socVariance)),
                        informationRemoved.over(socVariance.times(Expr.ONE.minus(informationRemoved))),
                        Expr.ZERO)
                .named("growth");
        Matrix socColumn = Matrix.of(p.rows(), 1, (i, j) -> p.get(0, i));
        return new Kalman.Correction(
                kalman.usable(),
                kalman.innovation(),
                kalman.innovationVariance(),
                kalman.gain().plus(socColumn.times(growth.times(kalman.gain().get(0)))),
                p.plus(socColumn.times(growth).times(socColumn.transposed())));
    }
}
