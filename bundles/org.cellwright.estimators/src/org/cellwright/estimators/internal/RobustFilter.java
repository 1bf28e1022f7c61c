package org.cellwright.estimators.internal;

import static org.cellwright.circuit.Signals.SOC;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;

/**
 * An extended Kalman filter that also estimates what misleads a plain one: the {@link Mismatch} of its model, the offset of the
 * current sensor if {@link OffsetOdds} find that there is one, and the load before its {@link Opening}.
 */
public final class RobustFilter implements Recipe {
    /** The OCV's slope is taken over at least this much SOC, and at most so much. */
    private static final double NARROWEST_CHORD = 0.02;

    private static final double WIDEST_CHORD = 0.1;

    /** Of the slopes to either side the flatter counts most, so that a steep stretch nearby makes the filter no surer. */
    private static final double SHARE_OF_STEEPER = 0.2;

    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Plant tracked =
                Tracking.plant(cell, options.with("track", List.of(), withOffset(options.words("track"))), estimator);
        Mismatch mismatch = new Mismatch(tracked, options, estimator);
        Plant plant = mismatch.plant();
        Kalman filter = new Kalman(plant, options, estimator, Opening.restingCovariance(plant, options));
        Opening opening = new Opening(cell, filter, options, estimator);
        OffsetOdds odds = new OffsetOdds(filter, tracked.extras().getLast(), options, estimator);
        mismatch.remember(filter);

        Block step = estimator.step();
        filter.predict(step, plant.next(), transition(plant), mismatch.processCovariance(filter.noise()));
        mismatch.follow(step);
        opening.write(step, first -> {
            mismatch.open(first);
            odds.open(first);
        });
        Kalman.Expectation expectation = expectation(filter, mismatch);
        filter.correct(
                step,
                expectation,
                filter.correction(expectation, mismatch.whiteNoise(opening.isNow()), filter.hasVoltage()));
        opening.heedWhatWasTold(step);
        odds.weigh(step);
        opening.repeatIf(step, mismatch.watch(step, filter.hasVoltage()));
        filter.finish(options);
    }

    private static List<String> withOffset(List<String> tracked) {
        return Stream.concat(tracked.stream(), Stream.of(Tracking.OFFSET)).toList();
    }

    /**
     * Fitted tables of resistance are rough, and under load their slopes would pass for evidence of the SOC. So here and in the
     * voltage, an error in SOC moves the state of rest and nothing else.
     */
    private static Matrix transition(Plant plant) {
        Matrix a = plant.next().jacobian(plant.states());
        Matrix ofSoc = plant.restPerSoc().minus(a.times(plant.restPerSoc().with(0, Expr.ZERO)));
        return Matrix.of(a.rows(), a.columns(), (i, j) -> j == 0 ? ofSoc.get(i) : a.get(i, j));
    }

    private static Kalman.Expectation expectation(Kalman filter, Mismatch mismatch) {
        Plant plant = filter.plant();
        Matrix slopes = Matrix.column(plant.voltage()).jacobian(plant.states());
        Expr throughOthers = slopes.times(plant.restPerSoc().with(0, Expr.ZERO)).scalar();
        Matrix h = mismatch.withSlopes(slopes.with(0, chord(filter).minus(throughOthers)))
                .named("H");
        Matrix ph = filter.covariance().times(h.transposed()).named("PH");
        return new Kalman.Expectation(mismatch.voltage(), ph, h.times(ph).scalar());
    }

    private static Expr chord(Kalman filter) {
        Expr curve = filter.plant().nominal().restVoltage();
        Expr width = filter.covariance()
                .get(0, 0)
                .abs()
                .sqrt()
                .plus(NARROWEST_CHORD)
                .clamped(0, WIDEST_CHORD)
                .named("chord");
        Expr above = curve.substitute(Map.of(SOC, SOC.plus(width))).minus(curve).over(width);
        Expr below =
                curve.minus(curve.substitute(Map.of(SOC, SOC.minus(width)))).over(width);
        return Expr.apply(Op.MIN, above, below).plus(above.minus(below).abs().times(SHARE_OF_STEEPER));
    }
}
