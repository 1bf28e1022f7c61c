package org.cellwright.estimators.internal.observers;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.DT;

import java.util.Map;
import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.estimators.internal.kalman.ParameterTracking;
import org.cellwright.estimators.internal.plant.Plant;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;

/** An observer whose integral term estimates the error of the measured current, such as a sensor's offset. */
public final class ProportionalIntegralObserver implements Recipe {
    /** Anti-windup: larger SOC errors come from a wrong initial SOC, and are not integrated. */
    private static final double MAX_INTEGRATED_ERROR = 0.05;

    private static final double MAX_OFFSET_C_RATE = 0.2;

    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Plant plant = Plant.of(cell, estimator);
        Expr offset = estimator.variable(ParameterTracking.OFFSET, "A", Expr.ZERO);
        estimator.report(ParameterTracking.OFFSET + "_A", offset);
        Observer observer = new Observer(
                plant.map(formulas -> formulas.substitute(Map.of(CURRENT, CURRENT.minus(offset)))), estimator);

        // These gains give the error in SOC exactly the two poles, whatever the step.
        Expr fast = Observer.pole(observer.timeConstant(options));
        Expr slow = Observer.pole(options.number("integral_time"));
        Expr error = observer.socError();
        Expr integralGain = Expr.choose(
                Expr.apply(Op.AND, Expr.ZERO.lessThan(DT), error.abs().lessThan(Expr.of(MAX_INTEGRATED_ERROR))),
                Expr.ONE.minus(fast).times(Expr.ONE.minus(slow)).over(DT),
                Expr.ZERO);
        double limit = MAX_OFFSET_C_RATE * plant.nominal().oneC();
        estimator
                .step()
                .stage("Correct")
                .set(
                        plant.cellStates(),
                        observer.withSocChange(Expr.ONE.minus(fast.times(slow)).times(error)))
                .set(
                        offset,
                        offset.plus(integralGain.times(error).times(cell.nominalCapacity()))
                                .clamped(-limit, limit));
        observer.finish(options);
    }
}
