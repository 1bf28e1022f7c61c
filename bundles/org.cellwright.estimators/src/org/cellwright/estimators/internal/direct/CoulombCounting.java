package org.cellwright.estimators.internal.direct;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;

import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;

/** Counts charge, with the cell's efficiency and self-discharge, and stops counting at empty and at full. */
public final class CoulombCounting implements Recipe {
    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Expr rate = Matrix.column(cell.socRate(CURRENT))
                .substitute(cell.states(), cell.initial())
                .scalar();
        estimator
                .step()
                .stage("Count the charge")
                .set(SOC, SOC.plus(DT.times(rate)).clamped(0, 1));
    }
}
