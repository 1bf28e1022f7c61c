package org.cellwright.estimators.internal.direct;

import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.estimation.EstimatorBuilder.VOLTAGE;

import java.util.Map;
import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.estimators.internal.observers.Observer;
import org.cellwright.estimators.internal.plant.Bisection;
import org.cellwright.estimators.internal.plant.Plant;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Expr;

/** Reads the SOC off the OCV curve, by bisection. Without a voltage, or with a curve that does not rise, it counts. */
public final class OcvLookUp implements Recipe {
    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Observer observer = new Observer(Plant.of(cell, estimator), estimator);
        Plant plant = observer.plant();
        Expr curve = plant.nominal().restVoltage();
        Expr target = estimator.variable("open_circuit_voltage", "V", Expr.ZERO);
        Bisection search = new Bisection("look_up", estimator);
        if (plant.nominal().meanSlope() > 0) {
            estimator.step().when(observer.hasVoltage(), look -> {
                boolean corrects = options.words("correct_for").contains("load");
                look.stage("").set(target, corrects ? VOLTAGE.minus(plant.overpotential()) : VOLTAGE);
                Expr soc = search.root(
                        look, 1, z -> curve.substitute(Map.of(SOC, z)).minus(target));
                look.stage("Look up").set(plant.cellStates(), plant.statesAtSoc(soc));
            });
        }
        estimator.step().stage("").set(SOC, SOC.clamped(0, 1));
        observer.finish(options);
    }
}
