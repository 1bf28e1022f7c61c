package org.cellwright.estimators.internal.kalman;

import java.util.function.UnaryOperator;
import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Block;

/** The extended Kalman filter, with process noise that enters through the current, and an iterated first update. */
public final class ExtendedKalmanFilter implements Recipe {
    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Kalman filter = new Kalman(ParameterTracking.plant(cell, options, estimator), options, estimator);
        writeStep(filter, options, estimator.step());
        filter.finish(options);
    }

    static void writeStep(Kalman filter, Settings options, Block step) {
        filter.predict(step);
        filter.correctIterating(
                step,
                (int) options.number("first_iterations"),
                filter.noise().voltageVariance(),
                UnaryOperator.identity());
    }
}
