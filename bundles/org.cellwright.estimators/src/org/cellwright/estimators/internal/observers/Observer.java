package org.cellwright.estimators.internal.observers;

import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.estimation.EstimatorBuilder.VOLTAGE;

import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimators.internal.plant.EnergyAndPower;
import org.cellwright.estimators.internal.plant.NominalValues;
import org.cellwright.estimators.internal.plant.Plant;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;

/** The stages that the observers share: run the model, and correct its SOC by the voltage error. */
public final class Observer {
    private static final double MIN_TIME_CONSTANT = 20;
    private static final double MAX_TIME_CONSTANT = 1000;

    private final Plant plant;
    private final EstimatorBuilder estimator;
    private final Expr expected;

    /** Writes the prediction. */
    public Observer(Plant plant, EstimatorBuilder estimator) {
        this.plant = plant;
        this.estimator = estimator;
        expected = estimator.variable(
                "expected_voltage", "V", Expr.of(plant.nominal().restVoltage(0.5)));
        estimator.reportExpectedVoltage(expected);
        estimator.step().stage("Predict").set(plant.cellStates(), plant.withSocLimited(plant.nextCellStates()));
        estimator.step().stage("").set(expected, plant.voltage());
    }

    public Plant plant() {
        return plant;
    }

    public Expr hasVoltage() {
        return Expr.apply(Op.AND, plant.nominal().hasVoltage(), expected.isFinite())
                .named("has_voltage");
    }

    /** The measured minus the predicted voltage; zero without a measurement. */
    Expr voltageError() {
        return Expr.choose(hasVoltage(), VOLTAGE.minus(expected), Expr.ZERO).named("voltage_error");
    }

    /**
     * The SOC error that would explain the voltage error. The slope used is at least the OCV's mean slope, so that a
     * plateau does not amplify noise. It is zero if the whole OCV is flat.
     */
    Expr socError() {
        double mean = plant.nominal().meanSlope();
        Expr slope = plant.nominal().restVoltage().derivative(SOC);
        return mean == 0
                ? Expr.ZERO
                : voltageError()
                        .over(Expr.choose(Expr.of(mean).lessThan(slope), slope, Expr.of(mean)))
                        .named("soc_error");
    }

    /** The option time_constant, or else the time in which a current of 1 C changes the OCV by the model's error. */
    double timeConstant(Settings options) {
        NominalValues nominal = plant.nominal();
        double seconds = NominalValues.HOUR * nominal.valueAt(nominal.modelError(), 0.5) / nominal.meanSlope();
        return options.findNumber("time_constant")
                .orElse(seconds > MIN_TIME_CONSTANT ? Math.min(seconds, MAX_TIME_CONSTANT) : MIN_TIME_CONSTANT);
    }

    /** The discrete pole exp(-dt / timeConstant). */
    public static Expr pole(double timeConstant) {
        return DT.times(-1 / timeConstant).exp();
    }

    /** The cell's states after a change of the SOC, which is clamped from 0 to 1. */
    public Matrix withSocChange(Expr change) {
        return plant.statesAtSoc(SOC.plus(change).clamped(0, 1));
    }

    /** Ends the step. If the cell's formulas have overflowed, the model is put at rest. */
    public void finish(Settings options) {
        Matrix x = plant.cellStates();
        if (x.rows() > 1) {
            estimator.step().when(Plant.anyNonFinite(x.entries()), failed -> failed.stage("Start again")
                    .set(x, plant.restStates()));
        }
        EnergyAndPower.write(plant, options, estimator);
    }
}
