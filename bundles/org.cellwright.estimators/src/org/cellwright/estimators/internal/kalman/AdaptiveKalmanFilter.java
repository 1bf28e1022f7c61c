package org.cellwright.estimators.internal.kalman;

import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.estimation.EstimatorBuilder.VOLTAGE;

import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.estimators.internal.plant.Plant;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;

/** An extended Kalman filter that matches its noise to the innovations of a moving window. */
public final class AdaptiveKalmanFilter implements Recipe {
    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Kalman filter = new Kalman(ParameterTracking.plant(cell, options, estimator), options, estimator);
        Plant plant = filter.plant();
        int size = (int) options.number("window");
        Expr initialVariance = plant.nominal()
                .atRest(filter.noise().optionOr("voltage_noise", plant.nominal().modelError()))
                .squared();
        Array window = estimator.array("squared_innovations", size, i -> initialVariance);
        Expr cursor = estimator.variable("cursor", "", Expr.ZERO);
        Expr mean = estimator.variable("mean_square", "V^2", initialVariance);
        Expr variance = estimator.variable("voltage_variance", "V^2", initialVariance);
        Expr hasStarted = filter.resettableVariable("seen", "", Expr.ZERO);
        estimator.report("voltage_noise_V", variance.sqrt());

        Block step = estimator.step();
        filter.predict(step);
        Kalman.VoltagePrediction prediction = filter.linearisedAt(SOC);
        Expr square = VOLTAGE.minus(prediction.voltage()).squared();
        Expr usable = Expr.apply(
                Op.AND, filter.hasVoltage(), square.plus(prediction.hph()).isFinite());
        // The first innovation is skipped: it holds the error of the initial SOC, not noise.
        step.when(Expr.apply(Op.AND, hasStarted, usable), adapt -> {
            Expr newMean = mean.plus(square.minus(window.at(cursor)).times(1.0 / size));
            Expr minVariance = Expr.of(options.number("least_voltage_noise")).squared();
            adapt.stage("Match the noise to the window")
                    .set(window.at(cursor), square)
                    .set(mean, newMean)
                    .set(variance, Expr.apply(Op.MAX, newMean.minus(prediction.hph()), minVariance))
                    .set(cursor, Expr.choose(cursor.lessThan(Expr.of(size - 1)), cursor.plus(1), Expr.ZERO));
        });
        step.stage("").set(hasStarted, Expr.apply(Op.OR, hasStarted, usable));

        Expr relativeError = filter.noise()
                .optionOr("overpotential_noise", plant.nominal().loadError().orElse(Expr.ZERO));
        boolean adaptsProcessNoise = options.words("adapt").contains("both");
        filter.correctIterating(
                step,
                (int) options.number("first_iterations"),
                variance.plus(plant.overpotential().times(relativeError).squared()),
                correction -> adaptsProcessNoise ? withProcessNoise(correction, mean) : correction);
        filter.finish(options);
    }

    /** Adds the adapted process noise Q = K C K', where C is the mean squared innovation. */
    private static Kalman.Correction withProcessNoise(Kalman.Correction correction, Expr meanSquare) {
        Matrix gain = correction.gain();
        return new Kalman.Correction(
                correction.usable(),
                correction.innovation(),
                correction.innovationVariance(),
                gain,
                correction.covariance().plus(gain.times(meanSquare.abs()).times(gain.transposed())));
    }
}
