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
public final class Kalman {
    /**
     * The predicted measurement.
     *
     * @param ph P H', the covariance of each state with the voltage
     * @param hph H P H', the variance of the voltage due to the uncertain states
     */
    record VoltagePrediction(Expr voltage, Matrix ph, Expr hph) {}

    /** A measurement update; its gain and innovation are zero where there is no voltage to use. */
    record Correction(Expr usable, Expr innovation, Expr innovationVariance, Matrix gain, Matrix covariance) {}

    private final Plant plant;
    private final Noise noise;
    private final EstimatorBuilder estimator;
    private final Matrix x;
    private final Matrix p;
    private final Matrix initialCovariance;
    private final Expr expected;
    private final Expr hasVoltage;
    private final Map<Expr, Expr> resetValues = new LinkedHashMap<>();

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

    /** A variable that is set back to its initial value when the filter restarts. */
    Expr resettableVariable(String name, String unit, Expr start) {
        Expr variable = estimator.variable(name, unit, start);
        resetValues.put(variable, start);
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
                .set(x, plant.withSocLimited(next))
                .set(p, plant.withSocLimited(a.times(p).times(a.transposed()).plus(processCovariance)));
    }

    /** The prediction from the voltage's Jacobian H at the given SOC. */
    VoltagePrediction linearisedAt(Expr soc) {
        Matrix voltage = Matrix.column(plant.voltage());
        Matrix h = voltage.jacobian(x).substitute(Map.of(SOC, soc)).named("H");
        Matrix ph = p.times(h.transposed()).named("PH");
        return new VoltagePrediction(
                voltage.substitute(Map.of(SOC, soc)).scalar().plus(h.get(0).times(SOC.minus(soc))),
                ph,
                h.times(ph).scalar());
    }

    Correction correction(VoltagePrediction prediction, Expr voltageVariance, Expr usable) {
        Expr s = prediction.hph().plus(voltageVariance).named("S");
        Matrix gain = prediction
                .ph()
                .times(Expr.choose(usable, Expr.ONE.over(s), Expr.ZERO))
                .named("K");
        Expr innovation = Expr.choose(usable, VOLTAGE.minus(prediction.voltage()), Expr.ZERO);
        return new Correction(
                usable,
                innovation.named("innovation"),
                s,
                gain,
                p.minus(gain.times(prediction.ph().transposed())));
    }

    /** Records the expected voltage of a step that is not corrected. */
    void setExpectedVoltage(Block.Stage stage, Expr voltage) {
        stage.set(expected, voltage);
        estimator.recordSignal(stage, "innovation_sigma", "V", Expr.of(Double.NaN));
        estimator.recordSignal(stage, "soc_gain", "1/V", Expr.ZERO);
    }

    /** The usual update, in one stage. */
    void correct(Block step, VoltagePrediction prediction, Correction correction) {
        Block.Stage stage = step.stage("Correct")
                .set(expected, prediction.voltage())
                .set(x, corrected(correction))
                .set(p, withNonNegativeVariances(correction.covariance()));
        estimator.recordSignal(
                stage, "innovation_sigma", "V", correction.innovationVariance().sqrt());
        estimator.recordSignal(stage, "soc_gain", "1/V", correction.gain().get(0));
    }

    /**
     * The update, iterated at the first sample. Linearised at an initial SOC that is far off, the filter would converge
     * to a wrong SOC with a small variance.
     *
     * @param variant turns the Kalman correction into the filter's own
     */
    void correctIterating(Block step, int iterations, Expr voltageVariance, UnaryOperator<Correction> variant) {
        VoltagePrediction atEstimate = linearisedAt(SOC);
        if (iterations == 1) {
            correct(step, atEstimate, variant.apply(correction(atEstimate, voltageVariance, hasVoltage)));
            return;
        }
        Expr started = resettableVariable("started", "", Expr.ZERO);
        Expr guess = estimator.variable("soc_guess", "", SOC);
        correct(
                step,
                atEstimate,
                variant.apply(correction(atEstimate, voltageVariance, Expr.apply(Op.AND, started, hasVoltage))));
        step.when(Expr.apply(Op.AND, Expr.apply(Op.NOT, started), hasVoltage), first -> {
            Correction correction = variant.apply(correction(linearisedAt(guess), voltageVariance, Expr.ONE));
            Matrix states = corrected(correction);
            first.stage("").set(guess, SOC).set(started, Expr.ONE);
            first.repeat(iterations, (i, iteration) -> {
                Expr last = Expr.apply(Op.EQUAL, i, Expr.of(iterations - 1));
                Block.Stage stage = iteration
                        .stage("Linearise again; the last round corrects")
                        .set(guess, states.get(0))
                        .set(x, states.zip(x, (now, before) -> Expr.choose(last, now, before)))
                        .set(
                                p,
                                withNonNegativeVariances(correction.covariance())
                                        .zip(p, (now, before) -> Expr.choose(last, now, before)));
                estimator.recordSignal(
                        stage, "soc_gain", "1/V", correction.gain().get(0));
            });
        });
    }

    /** Ends the step. If the cell's formulas have overflowed, the filter restarts from its last SOC. */
    void finish(Settings options) {
        List<Expr> watched = new ArrayList<>(x.entries().subList(1, x.rows()));
        watched.add(p.get(0, 0));
        estimator.step().when(Plant.anyNonFinite(watched), failed -> {
            Block.Stage stage = failed.stage("Start again")
                    .set(x, plant.initialStates())
                    .set(p, initialCovariance.substitute(Map.of(CURRENT, Expr.ZERO)));
            resetValues.forEach(stage::set);
        });
        EnergyAndPower.write(plant, options, estimator);
    }

    /**
     * The corrected states, projected onto 0 ≤ SOC ≤ 1. If the SOC alone were clamped, the states correlated with it
     * would keep their part of the correction, and drift for as long as the cell is full.
     */
    private Matrix corrected(Correction correction) {
        Matrix unconstrained = x.plus(correction.gain().times(correction.innovation()));
        Matrix covariance = correction.covariance();
        Expr soc = Expr.choose(unconstrained.get(0).isFinite(), unconstrained.get(0), SOC)
                .clamped(0, 1);
        Expr multiplier = Expr.choose(
                        Expr.ZERO.lessThan(covariance.get(0, 0)),
                        soc.minus(unconstrained.get(0)).over(covariance.get(0, 0)),
                        Expr.ZERO)
                .named("pull");
        int cellStateCount = plant.cellStates().rows();
        return Matrix.of(x.rows(), 1, (i, j) -> {
            Expr value = i == 0
                    ? soc
                    : unconstrained.get(i).plus(covariance.get(0, i).times(multiplier));
            return i < cellStateCount
                    ? value
                    : plant.augmentedStates().get(i - cellStateCount).clamp(value);
        });
    }

    /** Rounding can take a variance below zero. The absolute value keeps a NaN, which the restart looks for. */
    public static Matrix withNonNegativeVariances(Matrix covariance) {
        return Matrix.of(
                covariance.rows(),
                covariance.columns(),
                (i, j) -> i == j ? covariance.get(i, j).abs() : covariance.get(i, j));
    }
}
