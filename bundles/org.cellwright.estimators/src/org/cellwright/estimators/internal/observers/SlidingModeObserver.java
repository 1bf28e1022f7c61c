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

/** An observer that, beside a linear term, pushes the SOC at a fixed rate in the direction of the voltage's error. */
public class SlidingModeObserver implements Recipe {
    /** The most that one step may push, however long it is: the size of the chatter. */
    private static final double GREATEST_PUSH = 0.002;

    /** The same with the sign softened to a ramp near zero, which ends the chatter. */
    public static final class WithBoundaryLayer extends SlidingModeObserver {
        @Override
        Expr switching(Observer observer, Settings options) {
            Expr width = new Noise(observer.plant(), options)
                    .setOr(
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
        Expr push = observer.plant().nominal().meanSlope() == 0
                ? Expr.ZERO
                : Expr.apply(Op.MIN, DT.times(options.number("switching_gain")), Expr.of(GREATEST_PUSH));
        estimator
                .step()
                .stage("Correct")
                .set(cell.states(), observer.movedBy(linear.plus(push.times(switching(observer, options)))));
        observer.finish(options);
    }

    /** From -1 to 1. */
    Expr switching(Observer observer, Settings options) {
        return Expr.apply(Op.SIGN, observer.voltageError());
    }
}
