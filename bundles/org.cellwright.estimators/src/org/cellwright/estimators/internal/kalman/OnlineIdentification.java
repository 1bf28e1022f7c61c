package org.cellwright.estimators.internal.kalman;

import static org.cellwright.circuit.Signals.CURRENT;

import java.util.stream.IntStream;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimators.internal.observers.Observer;
import org.cellwright.estimators.internal.plant.NominalValues;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;

/** Recursive least squares with forgetting, for the a, b, c and d of {@link SelfIdentifyingFilter}. */
final class OnlineIdentification {
    /** How far an identified value may be from the first guess, as a factor. */
    static final double WIDEST_RATIO = 20;

    private static final double OCV_SIGMA = 0.3;

    final Matrix theta;

    private final Matrix start;
    private final Matrix prior;
    private final Matrix covariance;
    private final Expr laggedCurrent;
    private final Expr laggedDrop;
    private final Expr noise;
    private final Settings options;

    OnlineIdentification(NominalValues nominal, OnePairCircuit guess, Settings options, EstimatorBuilder estimator) {
        this.options = options;
        double speed = options.number("time_constant") / guess.tau();
        start = Matrix.column(
                Expr.of(guess.r0()), Expr.of(speed * guess.total() - guess.r0()), Expr.of(1 - speed), Expr.ZERO);
        prior = Matrix.diagonal(Matrix.column(
                        Expr.of(guess.r0()),
                        Expr.of(Math.max(1, speed) * guess.total()),
                        Expr.of(Math.max(1, speed) / 2),
                        Expr.of(OCV_SIGMA))
                .map(Expr::squared));
        theta = Matrix.of(start.rows(), 1, (i, j) -> estimator.variable("theta_" + i, "", start.get(i)));
        covariance = estimator.symmetric("theta_P", prior);
        laggedCurrent = estimator.variable("lagged_current", "A", Expr.ZERO);
        laggedDrop = estimator.variable("lagged_drop", "V", Expr.ZERO);
        noise = Expr.of(options.findNumber("voltage_noise").orElse(nominal.valueAt(nominal.modelError(), 0.5)))
                .squared();
    }

    void update(Block block, Expr drop) {
        Matrix regressors = Matrix.column(CURRENT, laggedCurrent, laggedDrop, Expr.ONE);
        Matrix spread = covariance.times(regressors).named("theta_PH");
        Matrix gain =
                spread.over(regressors.transposed().times(spread).scalar().abs().plus(noise));
        Matrix updated = covariance.minus(gain.times(spread.transposed()));

        // Under a steady current there is nothing to learn, and forgetting must stop before it winds up.
        Expr widest = IntStream.range(0, theta.rows())
                .mapToObj(i -> updated.get(i, i).over(prior.get(i, i)))
                .reduce(Expr.of(1e-20), (a, b) -> Expr.apply(Op.MAX, a, b));
        Expr kept = Expr.apply(Op.MAX, Observer.pole(options.number("memory")), widest)
                .named("forgetting");
        Expr share = Expr.ONE.minus(Observer.pole(options.number("time_constant")));
        block.stage("Identify the circuit")
                .set(
                        theta,
                        theta.plus(gain.times(
                                drop.minus(regressors.transposed().times(theta).scalar()))))
                .set(covariance, updated.times(Expr.ONE.over(kept)))
                .set(laggedCurrent, laggedCurrent.plus(share.times(CURRENT.minus(laggedCurrent))))
                .set(laggedDrop, laggedDrop.plus(share.times(drop.minus(laggedDrop))));
    }

    /** The fixed time of the lags over the pair's time constant. */
    Expr speed() {
        return Expr.ONE.minus(theta.get(2)).clamped(1 / WIDEST_RATIO, WIDEST_RATIO);
    }

    /**
     * Of the OCV at the estimated SOC: the square of its identified error, that error's variance, and the model's own. It is
     * large while the load cannot tell the OCV from the drop of a resistance.
     */
    Expr ocvMeanSquareError() {
        return theta.get(3)
                .squared()
                .plus(covariance.get(3, 3).abs())
                .over(speed().squared())
                .plus(noise);
    }

    /** A correction of the SOC changes the OCV that all drops, past ones too, are measured from. */
    void shift(Block block, Expr change) {
        Expr finite = Expr.choose(change.isFinite(), change, Expr.ZERO);
        block.stage("")
                .set(laggedDrop, laggedDrop.plus(finite))
                .set(theta.get(3), theta.get(3).plus(finite.times(Expr.ONE.minus(theta.get(2)))));
    }

    Block.Stage restart(Block.Stage stage) {
        return stage.set(theta, start)
                .set(covariance, prior)
                .set(laggedCurrent, Expr.ZERO)
                .set(laggedDrop, Expr.ZERO);
    }
}
