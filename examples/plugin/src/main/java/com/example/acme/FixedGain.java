package com.example.acme;

import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.estimation.EstimatorBuilder.VOLTAGE;

import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;

/** Runs the cell's equations, and pulls the SOC towards the measured voltage. */
public final class FixedGain implements Recipe {
    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Matrix x = estimator.states();
        estimator.step().stage("Predict").set(x, cell.next());

        Expr error = Expr.choose(VOLTAGE.isFinite(), VOLTAGE.minus(cell.voltage()), Expr.ZERO);
        // One sample after a long gap says no more than one after ten seconds.
        Expr weight = DT.clamped(0, 10).times(options.number("gain"));
        Expr corrected = SOC.plus(weight.times(error.named("error")));
        estimator.step().stage("Correct").set(SOC, corrected.clamped(0, 1));
    }
}
