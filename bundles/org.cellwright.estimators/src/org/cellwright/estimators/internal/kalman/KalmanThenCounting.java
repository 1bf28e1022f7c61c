package org.cellwright.estimators.internal.kalman;

import static org.cellwright.circuit.Signals.DT;

import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.estimators.internal.plant.Plant;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;

/** An extended Kalman filter finds the SOC at the start, and from then on charge is counted. */
public final class KalmanThenCounting implements Recipe {
    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Plant plant = ParameterTracking.plant(cell, options, estimator);
        Kalman filter = new Kalman(plant, options, estimator);
        Expr elapsed = estimator.variable("filtered_time", "s", Expr.ZERO);
        Expr done = estimator.variable("counting", "", Expr.ZERO);
        Block step = estimator.step();
        step.when(done, counting -> {
            Matrix next = plant.withSocLimited(plant.nextCellStates());
            Expr variance = filter.covariance().get(0, 0);
            counting.stage("Count the charge")
                    .set(
                            variance,
                            variance.plus(plant.withSocLimited(filter.noise().processCovariance())
                                    .get(0, 0)))
                    .set(plant.cellStates(), next.with(0, next.get(0).clamped(0, 1)));
            filter.setExpectedVoltage(counting.stage(""), plant.voltage());
        });
        step.when(Expr.apply(Op.NOT, done), filtering -> {
            ExtendedKalmanFilter.writeStep(filter, options, filtering);
            filtering.stage("").set(elapsed, elapsed.plus(Expr.choose(filter.hasVoltage(), DT, Expr.ZERO)));
            filtering.stage("").set(done, Expr.of(options.number("filter_time")).lessThan(elapsed));
        });
        filter.finish(options);
    }
}
