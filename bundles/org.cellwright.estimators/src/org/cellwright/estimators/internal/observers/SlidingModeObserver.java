package org.cellwright.estimators.internal.observers;

import static org.cellwright.circuit.Signals.DT;

import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.estimators.internal.kalman.Noise;
import org.cellwright.estimators.internal.plant.Plant;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;

/**
 * An observer with a linear term, and a switching term that moves the SOC at a fixed rate by the sign of the voltage
 * error.
 */
public class SlidingModeObserver implements Recipe {
    /** Largest change of the SOC by the switching term in one step, which bounds the chatter. */
    private static final double MAX_SWITCHING_STEP = 0.002;

    /** Replaces the sign by a saturated ramp, which removes the chatter. */
    public static final class WithBoundaryLayer extends SlidingModeObserver {
        @Override
        Expr switching(Observer observer, Settings options) {
            Expr width = new Noise(observer.plant(), options)
                    .optionOr(
                            "boundary_layer",
                            observer.plant().nominal().modelError().times(3));
            Expr ramp = observer.voltageError().over(width);
            return Expr.choose(ramp.isFinite(), ramp.clamped(-1, 1), Expr.ZERO);
        }
    }

    @Override
    public final void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Observer observer = new Observer(Plant.of(cell, estimator), estimator);
        Expr linear =
                Expr.ONE.minus(Observer.pole(observer.timeConstant(options))).times(observer.socError());
        Expr switchingStep = observer.plant().nominal().meanSlope() == 0
                ? Expr.ZERO
                : Expr.apply(Op.MIN, DT.times(options.number("switching_gain")), Expr.of(MAX_SWITCHING_STEP));
        estimator
                .step()
                .stage("Correct")
                .set(
                        cell.states(),
                        observer.withSocChange(linear.plus(switchingStep.times(switching(observer, options)))));
        observer.finish(options);
    }

    /** The switching function, from -1 to 1. */
    Expr switching(Observer observer, Settings options) {
        return Expr.apply(Op.SIGN, observer.voltageError());
    }
}
