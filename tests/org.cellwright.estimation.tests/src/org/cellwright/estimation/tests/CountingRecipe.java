package org.cellwright.estimation.tests;

import static org.cellwright.circuit.Signals.DT;

import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Symbol;

/** Runs the cell's equations with no correction, and reports the time since the start. */
public final class CountingRecipe implements Recipe {
    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Symbol elapsed = estimator.variable("elapsed", "s", Expr.ZERO);
        estimator.step().stage("Predict").set(estimator.states(), cell.next()).set(elapsed, elapsed.plus(DT));
        estimator.report("elapsed_s", elapsed);
    }
}
