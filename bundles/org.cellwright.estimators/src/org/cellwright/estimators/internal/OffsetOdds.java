package org.cellwright.estimators.internal;

import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;

/**
 * A sensor either has an offset or has none to speak of. A filter that always assumes one blames it for every error of the model.
 * The filter with the offset as a state contains the one without, so its own estimate gives the odds between the two (the
 * Savage-Dickey ratio), and the states are kept at their mean over both.
 */
final class OffsetOdds {
    private static final double GREATEST_EXPONENT = 40;

    private final Kalman filter;
    private final Extra offset;
    private final double chance;
    private final int index;
    private final Expr shift;
    private final Expr variance;

    OffsetOdds(Kalman filter, Extra offset, Settings options, EstimatorBuilder estimator) {
        this.filter = filter;
        this.offset = offset;
        chance = options.number("offset_chance");
        index = filter.plant().states().entries().indexOf(offset.symbol());
        shift = filter.variable("offset_shift", "", Expr.ZERO);
        variance = filter.variable("soc_variance", "", Expr.of(Math.pow(options.number("initial_soc_sigma"), 2)));
        estimator.reportSocSigma(variance.sqrt());
    }

    void open(Block.Stage stage) {
        stage.set(shift, Expr.ZERO);
    }

    void weigh(Block step) {
        Matrix p = filter.covariance();
        if (chance == 1 || offset.sigma().constantValue().orElseThrow() == 0) {
            step.stage("").set(variance, p.get(0, 0));
            return;
        }
        Expr spread = p.get(index, index);
        Expr ifPresent = offset.symbol().plus(shift.times(spread)).named("offset_if_present");
        Expr evidence = ifPresent
                .squared()
                .over(spread)
                .times(0.5)
                .clamped(0, GREATEST_EXPONENT)
                .exp();
        Expr odds = evidence.times(spread.sqrt().over(offset.sigma())).times(chance / (1 - chance));
        Expr absent = Expr.ONE.over(odds.plus(1)).named("chance_of_no_offset");
        Expr socPerAmpere = p.get(0, index).over(spread);
        Expr mixed = p.get(0, 0)
                .minus(absent.times(socPerAmpere).times(p.get(0, index)))
                .plus(absent.times(Expr.ONE.minus(absent))
                        .times(socPerAmpere.times(ifPresent).squared()));
        Expr newShift = absent.times(ifPresent).over(spread);
        step.stage("Weigh the odds of an offset")
                .set(filter.plant().states(), filter.movedAlong(index, shift.minus(newShift)))
                .set(shift, newShift)
                .set(variance, mixed.abs());
    }
}
