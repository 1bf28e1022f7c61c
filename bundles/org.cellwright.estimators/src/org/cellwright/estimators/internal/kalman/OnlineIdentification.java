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

/** Recursive least squares with forgetting, for the a, b, c and d of {@link RlsKalmanFilter}. */
final class OnlineIdentification {
    /** Largest ratio between an identified value and its initial guess. */
    static final double MAX_RATIO = 20;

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
        double timeRatio = options.number("time_constant") / guess.tau();
        start = Matrix.column(
                Expr.of(guess.r0()),
                Expr.of(timeRatio * guess.total() - guess.r0()),
                Expr.of(1 - timeRatio),
                Expr.ZERO);
        prior = Matrix.diagonal(Matrix.column(
                        Expr.of(guess.r0()),
                        Expr.of(Math.max(1, timeRatio) * guess.total()),
                        Expr.of(Math.max(1, timeRatio) / 2),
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
        Matrix ph = covariance.times(regressors).named("theta_PH");
        Matrix gain = ph.over(regressors.transposed().times(ph).scalar().abs().plus(noise));
        Matrix updated = covariance.minus(gain.times(ph.transposed()));

        // A steady current gives no excitation, so forgetting stops before the covariance winds up.
        Expr maxVarianceRatio = IntStream.range(0, theta.rows())
                .mapToObj(i -> updated.get(i, i).over(prior.get(i, i)))
                .reduce(Expr.of(1e-20), (a, b) -> Expr.apply(Op.MAX, a, b));
        Expr forgetting = Expr.apply(Op.MAX, Observer.pole(options.number("memory")), maxVarianceRatio)
                .named("forgetting");
        Expr lagGain = Expr.ONE.minus(Observer.pole(options.number("time_constant")));
        block.stage("Identify the circuit")
                .set(
                        theta,
                        theta.plus(gain.times(
                                drop.minus(regressors.transposed().times(theta).scalar()))))
                .set(covariance, updated.times(Expr.ONE.over(forgetting)))
                .set(laggedCurrent, laggedCurrent.plus(lagGain.times(CURRENT.minus(laggedCurrent))))
                .set(laggedDrop, laggedDrop.plus(lagGain.times(drop.minus(laggedDrop))));
    }

    /** The time constant of the low-pass filters, divided by that of the RC pair. */
    Expr timeRatio() {
        return Expr.ONE.minus(theta.get(2)).clamped(1 / MAX_RATIO, MAX_RATIO);
    }

    /**
     * The mean square error of the OCV at the estimated SOC: its identified error squared, that error's variance, and
     * the model's. It is large while the load does not separate the OCV from a resistive drop.
     */
    Expr ocvMeanSquareError() {
        return theta.get(3)
                .squared()
                .plus(covariance.get(3, 3).abs())
                .over(timeRatio().squared())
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
