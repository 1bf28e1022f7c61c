package org.cellwright.estimators.internal.kalman;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.estimation.EstimatorBuilder.VOLTAGE;

import java.util.List;
import java.util.function.UnaryOperator;
import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.estimators.internal.observers.Observer;
import org.cellwright.estimators.internal.plant.NominalValues;
import org.cellwright.estimators.internal.plant.Plant;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;

/**
 * An extended Kalman filter on the cell's OCV with one RC pair, whose values recursive least squares identifies as it
 * runs.
 *
 * <p>With y the drop below the OCV, and [ ] a low-pass filter with a fixed time constant, the circuit is y = a i + b
 * [i] + c [y] + d. This is linear in its unknowns for steps of any length. The term d absorbs an error in SOC, which
 * would otherwise bias the resistances.
 */
public final class RlsKalmanFilter implements Recipe {
    /** In volts per unit of SOC; it keeps a flat OCV from dividing by zero. */
    private static final double MIN_OCV_SLOPE = 0.01;

    /** The variance of a SOC that is uniform from 0 to 1. */
    private static final double UNKNOWN_SOC_VARIANCE = 1.0 / 12;

    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        NominalValues nominal = new NominalValues(cell);
        double lag = options.number("time_constant");
        OnePairCircuit guess = OnePairCircuit.of(cell, nominal, lag);
        Expr r0 = estimator.variable("R0", "Ohm", Expr.of(guess.r0()));
        Expr r1 = estimator.variable("R1", "Ohm", Expr.of(guess.r1()));
        Expr tau = estimator.variable("tau1", "s", Expr.of(guess.tau()));
        estimator.report("R0_Ohm", r0);
        estimator.report("R1_Ohm", r1);
        estimator.report("tau1_s", tau);

        Kalman filter = new Kalman(onePair(cell, nominal, r0, r1, tau, estimator), options, estimator);
        Expr uncorrected = estimator.variable("counted_ocv", "V", Expr.ZERO);
        OnlineIdentification identification = new OnlineIdentification(nominal, guess, options, estimator);
        Block step = estimator.step();
        filter.predict(step);
        step.stage("").set(uncorrected, nominal.restVoltage());
        Expr drop = uncorrected.minus(VOLTAGE);
        // Identification waits for the first correction, because until then the SOC and its OCV are guesses.
        Expr corrected = filter.resettableVariable("corrected", "", Expr.ZERO);
        step.when(Expr.apply(Op.AND, corrected, Expr.apply(Op.AND, filter.hasVoltage(), drop.isFinite())), block -> {
            identification.update(block, drop);
            Matrix theta = identification.theta;
            Expr timeRatio = identification.timeRatio();
            Expr total = theta.get(0).plus(theta.get(1)).over(timeRatio);
            // The pair's response within one step is part of a.
            Expr settled = Expr.apply(Op.MIN, timeRatio.times(Expr.ONE.minus(Observer.pole(lag))), Expr.of(0.5));
            Expr ohmic = theta.get(0).minus(settled.times(total)).over(Expr.ONE.minus(settled));
            Expr limited = ohmic.clamped(
                    guess.r0() / OnlineIdentification.MAX_RATIO, guess.r0() * OnlineIdentification.MAX_RATIO);
            block.stage("Convert the coefficients to R0, R1 and tau")
                    .set(r0, limited)
                    .set(r1, total.minus(limited).clamped(0, guess.total() * OnlineIdentification.MAX_RATIO))
                    .set(tau, Expr.of(lag).over(timeRatio));
        });
        filter.correctIterating(
                step,
                (int) options.number("first_iterations"),
                filter.noise().voltageVariance(),
                UnaryOperator.identity());
        identification.shift(step, nominal.restVoltage().minus(uncorrected).times(corrected));
        step.stage("").set(corrected, Expr.choose(filter.hasVoltage(), Expr.ONE, corrected));
        step.when(Plant.anyNonFinite(identification.theta.entries()), failed -> identification
                .restart(failed.stage("Restart the identification"))
                .set(r0, Expr.of(guess.r0()))
                .set(r1, Expr.of(guess.r1()))
                .set(tau, Expr.of(guess.tau())));
        filter.finish(options);

        // The filter assumes an exact circuit. The circuit's error is systematic, so it is added to the reported sigma.
        Expr slope = nominal.restVoltage().derivative(SOC).abs().plus(Expr.of(MIN_OCV_SLOPE));
        Expr voltageVariance = identification
                .ocvMeanSquareError()
                .plus(Expr.of(guess.slowResistance() * nominal.oneC()).squared());
        Expr socVariance = Expr.apply(Op.MIN, voltageVariance.over(slope.squared()), Expr.of(UNKNOWN_SOC_VARIANCE));
        estimator.reportSocSigma(filter.covariance().get(0, 0).plus(socVariance).sqrt());
    }

    private static Plant onePair(
            StateSpace cell, NominalValues nominal, Expr r0, Expr r1, Expr tau, EstimatorBuilder estimator) {
        Expr v1 = estimator.variable("V1", "V", Expr.ZERO);
        Expr decay = DT.over(tau).negated().exp();
        Expr rate = Matrix.column(cell.socRate(CURRENT))
                .substitute(cell.states(), cell.initial())
                .scalar();
        Expr overpotential = r0.times(CURRENT).plus(v1).negated();
        return new Plant(
                nominal,
                Matrix.column(SOC, v1),
                Matrix.column(SOC, Expr.ZERO),
                Matrix.column(
                        SOC.plus(DT.times(rate)),
                        decay.times(v1).plus(Expr.ONE.minus(decay).times(r1).times(CURRENT))),
                nominal.restVoltage().plus(overpotential),
                overpotential,
                List.of());
    }
}
