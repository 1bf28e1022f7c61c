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
        Expr usual = plant.nominal()
                .atRest(filter.noise().setOr("voltage_noise", plant.nominal().modelError()))
                .squared();
        Array window = estimator.array("squared_innovations", size, i -> usual);
        Expr cursor = estimator.variable("cursor", "", Expr.ZERO);
        Expr mean = estimator.variable("mean_square", "V^2", usual);
        Expr variance = estimator.variable("voltage_variance", "V^2", usual);
        Expr seen = filter.variable("seen", "", Expr.ZERO);
        estimator.report("voltage_noise_V", variance.sqrt());

        Block step = estimator.step();
        filter.predict(step);
        Kalman.Expectation expectation = filter.linearisedAt(SOC);
        Expr square = VOLTAGE.minus(expectation.voltage()).squared();
        Expr usable = Expr.apply(
                Op.AND, filter.hasVoltage(), square.plus(expectation.spread()).isFinite());
        // The first innovation shows the wrong start, not the noise.
        step.when(Expr.apply(Op.AND, seen, usable), adapt -> {
            Expr newMean = mean.plus(square.minus(window.at(cursor)).times(1.0 / size));
            Expr least = Expr.of(options.number("least_voltage_noise")).squared();
            adapt.stage("Match the noise to the window")
                    .set(window.at(cursor), square)
                    .set(mean, newMean)
                    .set(variance, Expr.apply(Op.MAX, newMean.minus(expectation.spread()), least))
                    .set(cursor, Expr.choose(cursor.lessThan(Expr.of(size - 1)), cursor.plus(1), Expr.ZERO));
        });
        step.stage("").set(seen, Expr.apply(Op.OR, seen, usable));

        Expr share = filter.noise()
                .setOr("overpotential_noise", plant.nominal().loadError().orElse(Expr.ZERO));
        boolean both = options.words("adapt").contains("both");
        filter.correctIterating(
                step,
                (int) options.number("first_iterations"),
                variance.plus(plant.overpotential().times(share).squared()),
                correction -> both ? withProcessNoise(correction, mean) : correction);
        filter.finish(options);
    }

    /** What the corrections have lately moved the states by is taken as noise of the process. */
    private static Kalman.Correction withProcessNoise(Kalman.Correction correction, Expr meanSquare) {
        Matrix gain = correction.gain();
        return new Kalman.Correction(
                correction.usable(),
                correction.innovation(),
                gain,
                correction.covariance().plus(gain.times(meanSquare.abs()).times(gain.transposed())));
    }
}
