package org.cellwright.estimators.internal;

import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.estimation.EstimatorBuilder.VOLTAGE;

import java.util.Map;
import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;

/** The extended Kalman filter, with process noise that enters through the current, and an iterated first update. */
public final class ExtendedKalmanFilter implements Recipe {
    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Noise noise = new Noise(cell, options);
        Matrix x = estimator.states();
        Matrix p = estimator.symmetric("P", noise.initialCovariance());
        Expr started = estimator.variable("started", "", Expr.ZERO);
        estimator.reportSocSigma(Expr.apply(Op.MAX, p.get(0, 0), Expr.ZERO).sqrt());

        Matrix a = cell.next().jacobian(x).named("A");
        estimator
                .step()
                .stage("Predict")
                .set(x, cell.next())
                .set(p, a.times(p).times(a.transposed()).plus(noise.processCovariance()));

        Update update = new Update(cell, x, p, noise.voltageVariance());
        update.about(SOC, Expr.apply(Op.AND, started, VOLTAGE.isFinite()))
                .writeTo(estimator.step().stage("Correct"));

        // Linearised at a start that is far off, the filter would grow sure of a wrong SOC. So the first update
        // looks for the SOC to linearise at.
        Expr guess = estimator.variable("soc_guess", "", SOC);
        estimator.step().when(Expr.apply(Op.AND, Expr.apply(Op.NOT, started), VOLTAGE.isFinite()), first -> {
            Correction correction = update.about(guess, Expr.ONE);
            first.stage("").set(guess, SOC);
            first.repeat((int) options.number("first_iterations") - 1, (i, iteration) -> iteration
                    .stage("Linearise again")
                    .set(guess, correction.newStates().get(0)));
            correction.writeTo(first.stage("Correct for the first time").set(started, Expr.ONE));
        });
    }

    /**
     * The likeliest states whose SOC is from 0 to 1. Were the SOC merely cut off, the states that are correlated with it would
     * keep their share of the correction, and run away for as long as the cell is full.
     */
    private static Matrix withinRange(Matrix x, Matrix p) {
        Expr soc = x.get(0).clamped(0, 1);
        Expr pull = Expr.choose(
                        Expr.ZERO.lessThan(p.get(0, 0)), soc.minus(x.get(0)).over(p.get(0, 0)), Expr.ZERO)
                .named("pull");
        return x.plus(Matrix.of(x.rows(), 1, (i, j) -> p.get(0, i)).times(pull)).with(0, soc);
    }

    private record Update(StateSpace cell, Matrix x, Matrix p, Expr voltageVariance) {
        /** The correction by the voltage, linearised about a SOC; none where the voltage is not usable. */
        Correction about(Expr soc, Expr usable) {
            Matrix voltage = Matrix.column(cell.voltage());
            Matrix h = voltage.jacobian(x).substitute(Map.of(SOC, soc)).named("H");
            Expr expected =
                    voltage.substitute(Map.of(SOC, soc)).scalar().plus(h.get(0).times(SOC.minus(soc)));
            Matrix ph = p.times(h.transposed()).named("PH");
            Expr s = h.times(ph).scalar().plus(voltageVariance).named("S");
            Matrix gain =
                    ph.times(Expr.choose(usable, Expr.ONE.over(s), Expr.ZERO)).named("K");
            Matrix corrected = x.plus(gain.times(
                    Expr.choose(usable, VOLTAGE.minus(expected), Expr.ZERO).named("innovation")));
            Matrix covariance = p.minus(gain.times(ph.transposed()));
            return new Correction(this, withinRange(corrected, covariance), covariance);
        }
    }

    private record Correction(Update of, Matrix newStates, Matrix newCovariance) {
        void writeTo(Block.Stage stage) {
            stage.set(of.x(), newStates).set(of.p(), newCovariance);
        }
    }
}
