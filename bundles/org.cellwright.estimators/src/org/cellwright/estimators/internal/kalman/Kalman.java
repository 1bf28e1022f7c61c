package org.cellwright.estimators.internal.kalman;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.estimation.EstimatorBuilder.VOLTAGE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimators.internal.plant.EnergyAndPower;
import org.cellwright.estimators.internal.plant.Plant;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;

/** The stages that the Kalman-type filters share. */
final class Kalman {
    /**
     * What the filter expects of the next measurement.
     *
     * @param ph the covariance of each state with the voltage
     * @param spread the variance of the voltage that the states' uncertainty causes
     */
    record Expectation(Expr voltage, Matrix ph, Expr spread) {}

    /** A measurement update; its gain and innovation are zero where there is no voltage to use. */
    record Correction(Expr usable, Expr innovation, Matrix gain, Matrix covariance) {}

    private final Plant plant;
    private final Noise noise;
    private final EstimatorBuilder estimator;
    private final Matrix x;
    private final Matrix p;
    private final Matrix initialCovariance;
    private final Expr expected;
    private final Expr hasVoltage;
    private final Map<Expr, Expr> restart = new LinkedHashMap<>();

    Kalman(Plant plant, Settings options, EstimatorBuilder estimator) {
        this(plant, options, estimator, new Noise(plant, options).initialCovariance());
    }

    Kalman(Plant plant, Settings options, EstimatorBuilder estimator, Matrix initialCovariance) {
        this.initialCovariance = initialCovariance;
        this.plant = plant;
        this.estimator = estimator;
        noise = new Noise(plant, options);
        x = plant.states();
        p = estimator.symmetric("P", initialCovariance);
        expected = estimator.variable(
                "expected_voltage", "V", Expr.of(plant.nominal().restVoltage(0.5)));
        hasVoltage = plant.nominal().hasVoltage().named("has_voltage");
        estimator.reportSocSigma(p.get(0, 0).sqrt());
        estimator.reportExpectedVoltage(expected);
    }

    Plant plant() {
        return plant;
    }

    Noise noise() {
        return noise;
    }

    Matrix covariance() {
        return p;
    }

    Expr hasVoltage() {
        return hasVoltage;
    }

    /** A variable that goes back to its start if the filter has to restart. */
    Expr variable(String name, String unit, Expr start) {
        Expr variable = estimator.variable(name, unit, start);
        restart.put(variable, start);
        return variable;
    }

    void predict(Block step) {
        predict(step, plant.next(), noise.processCovariance());
    }

    void predict(Block step, Matrix next, Matrix processCovariance) {
        predict(step, next, plant.next().jacobian(x), processCovariance);
    }

    void predict(Block step, Matrix next, Matrix transition, Matrix processCovariance) {
        Matrix a = transition.named("A");
        step.stage("Predict")
                .set(x, plant.guarded(next))
                .set(p, plant.guarded(a.times(p).times(a.transposed()).plus(processCovariance)));
    }

    /** By the tangent of the voltage at some SOC. */
    Expectation linearisedAt(Expr soc) {
        Matrix voltage = Matrix.column(plant.voltage());
        Matrix h = voltage.jacobian(x).substitute(Map.of(SOC, soc)).named("H");
        Matrix ph = p.times(h.transposed()).named("PH");
        return new Expectation(
                voltage.substitute(Map.of(SOC, soc)).scalar().plus(h.get(0).times(SOC.minus(soc))),
                ph,
                h.times(ph).scalar());
    }

    Correction correction(Expectation expectation, Expr voltageVariance, Expr usable) {
        Expr s = expectation.spread().plus(voltageVariance).named("S");
        Matrix gain = expectation
                .ph()
                .times(Expr.choose(usable, Expr.ONE.over(s), Expr.ZERO))
                .named("K");
        Expr innovation = Expr.choose(usable, VOLTAGE.minus(expectation.voltage()), Expr.ZERO);
        return new Correction(
                usable,
                innovation.named("innovation"),
                gain,
                p.minus(gain.times(expectation.ph().transposed())));
    }

    /** Records the expected voltage of a step that is not corrected. */
    void expect(Block.Stage stage, Expr voltage) {
        stage.set(expected, voltage);
    }

    /** The usual update, in one stage. */
    void correct(Block step, Expectation expectation, Correction correction) {
        step.stage("Correct")
                .set(expected, expectation.voltage())
                .set(x, corrected(correction))
                .set(p, floored(correction.covariance()));
    }

    /**
     * Linearised at a start that is far off, a filter would grow sure of a wrong SOC. So the first update looks for the SOC
     * to linearise at.
     *
     * @param variant turns the Kalman correction into the filter's own
     */
    void correctIterating(Block step, int iterations, Expr voltageVariance, UnaryOperator<Correction> variant) {
        Expectation here = linearisedAt(SOC);
        if (iterations == 1) {
            correct(step, here, variant.apply(correction(here, voltageVariance, hasVoltage)));
            return;
        }
        Expr started = variable("started", "", Expr.ZERO);
        Expr guess = estimator.variable("soc_guess", "", SOC);
        correct(step, here, variant.apply(correction(here, voltageVariance, Expr.apply(Op.AND, started, hasVoltage))));
        step.when(Expr.apply(Op.AND, Expr.apply(Op.NOT, started), hasVoltage), first -> {
            Correction correction = variant.apply(correction(linearisedAt(guess), voltageVariance, Expr.ONE));
            Matrix states = corrected(correction);
            first.stage("").set(guess, SOC).set(started, Expr.ONE);
            first.repeat(iterations, (i, iteration) -> {
                Expr last = Expr.apply(Op.EQUAL, i, Expr.of(iterations - 1));
                iteration
                        .stage("Linearise again; the last round corrects")
                        .set(guess, states.get(0))
                        .set(x, states.zip(x, (now, before) -> Expr.choose(last, now, before)))
                        .set(
                                p,
                                floored(correction.covariance())
                                        .zip(p, (now, before) -> Expr.choose(last, now, before)));
            });
        });
    }

    /** The states plus a multiple of their covariance with one of them. The SOC stays a number from 0 to 1. */
    Matrix movedAlong(int state, Expr multiple) {
        Matrix moved =
                Matrix.of(x.rows(), 1, (i, j) -> x.get(i).plus(p.get(i, state).times(multiple)));
        return moved.with(
                0, Expr.choose(moved.get(0).isFinite(), moved.get(0), SOC).clamped(0, 1));
    }

    /** Ends the step. Should the cell's formulas have overflowed, the filter starts again from its last SOC. */
    void finish(Settings options) {
        List<Expr> watched = new ArrayList<>(x.entries().subList(1, x.rows()));
        watched.add(p.get(0, 0));
        estimator.step().when(Plant.spoilt(watched), spoilt -> {
            Block.Stage stage = spoilt.stage("Start again")
                    .set(x, plant.start())
                    .set(p, initialCovariance.substitute(Map.of(CURRENT, Expr.ZERO)));
            restart.forEach(stage::set);
        });
        EnergyAndPower.write(plant, options, estimator);
    }

    /**
     * The likeliest states whose SOC is from 0 to 1. Were the SOC merely cut off, the states that are correlated with it would
     * keep their share of the correction, and run away for as long as the cell is full.
     */
    private Matrix corrected(Correction correction) {
        Matrix free = x.plus(correction.gain().times(correction.innovation()));
        Matrix covariance = correction.covariance();
        Expr soc = Expr.choose(free.get(0).isFinite(), free.get(0), SOC).clamped(0, 1);
        Expr pull = Expr.choose(
                        Expr.ZERO.lessThan(covariance.get(0, 0)),
                        soc.minus(free.get(0)).over(covariance.get(0, 0)),
                        Expr.ZERO)
                .named("pull");
        int own = plant.own().rows();
        return Matrix.of(x.rows(), 1, (i, j) -> {
            Expr value = i == 0 ? soc : free.get(i).plus(covariance.get(0, i).times(pull));
            return i < own ? value : plant.extras().get(i - own).limited(value);
        });
    }

    /** Rounding can take a variance below zero. The absolute value keeps a NaN, which the restart looks for. */
    private static Matrix floored(Matrix covariance) {
        return Matrix.of(
                covariance.rows(),
                covariance.columns(),
                (i, j) -> i == j ? covariance.get(i, j).abs() : covariance.get(i, j));
    }
}
