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

/** What the observers share: they run the cell beside the real one, and move its SOC by the error in voltage. */
public final class Observer {
    private static final double SHORTEST_TIME = 20;
    private static final double LONGEST_TIME = 1000;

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
        estimator.step().stage("Predict").set(plant.own(), plant.guarded(plant.ownNext()));
        estimator.step().stage("").set(expected, plant.voltage());
    }

    public Plant plant() {
        return plant;
    }

    public Expr hasVoltage() {
        return Expr.apply(Op.AND, plant.nominal().hasVoltage(), expected.isFinite())
                .named("has_voltage");
    }

    /** Measured less expected; zero without a voltage. */
    Expr voltageError() {
        return Expr.choose(hasVoltage(), VOLTAGE.minus(expected), Expr.ZERO).named("voltage_error");
    }

    /**
     * The error in SOC that would explain the error in voltage. The slope is never taken as less than the OCV's mean, so that a
     * plateau does not magnify noise; where the whole curve is flat, the voltage says nothing.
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

    /** That of the option, or else the time in which 1 C moves the SOC by as much as the model's error is worth. */
    double timeConstant(Settings options) {
        NominalValues nominal = plant.nominal();
        double seconds = NominalValues.HOUR * nominal.valueAt(nominal.modelError(), 0.5) / nominal.meanSlope();
        return options.findNumber("time_constant")
                .orElse(seconds > SHORTEST_TIME ? Math.min(seconds, LONGEST_TIME) : SHORTEST_TIME);
    }

    /** The share of an error that is left after one step of a decay with this time constant. */
    public static Expr pole(double timeConstant) {
        return DT.times(-1 / timeConstant).exp();
    }

    /** The cell's states with the SOC changed by so much, but kept from 0 to 1. */
    public Matrix movedBy(Expr change) {
        return plant.movedTo(SOC.plus(change).clamped(0, 1));
    }

    /** Ends the step. Should the cell's formulas have overflowed, it is put at rest. */
    public void finish(Settings options) {
        Matrix x = plant.own();
        if (x.rows() > 1) {
            estimator.step().when(Plant.spoilt(x.entries()), spoilt -> spoilt.stage("Start again")
                    .set(x, plant.rest()));
        }
        EnergyAndPower.write(plant, options, estimator);
    }
}
