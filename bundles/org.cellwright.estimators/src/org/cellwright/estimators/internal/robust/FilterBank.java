package org.cellwright.estimators.internal.robust;

import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimators.internal.kalman.AugmentedState;
import org.cellwright.estimators.internal.kalman.Noise;
import org.cellwright.estimators.internal.plant.NominalValues;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;

/**
 * Small Kalman filters, each with the probability of its hypothesis. The states of each are its SOC less the model's, the
 * sensor's offset, two errors of the voltage in units of their standard deviations, and the model's unknowns.
 */
final class FilterBank {
    private static final int OFFSET = 1;
    private static final int BIAS = 2;
    private static final int LOAD_SHARE = 3;
    private static final int UNKNOWNS = 4;

    /** The sizes of the lasting and the quick part of the model's error, relative to the whole. */
    private static final double LASTING = 0.7;

    private static final double QUICK = 0.75;
    private static final double FADING_SECONDS = 20_000;

    /** The standard deviation of the count after one capacity has moved. */
    private static final double COUNT_ERROR = 0.001;

    /** The share of a drop by which the first voltage may be off, as the load just before it is unknown. */
    private static final double FIRST_LOAD_ERROR = 0.15;

    /** Innovations follow Student's distribution with these degrees of freedom, which makes its exponent 4. */
    private static final double DEGREES_OF_FREEDOM = 7;

    /** A filter that falls below the first probability is renewed with the second, and so much more doubt of the SOC. */
    private static final double LEAST_PROBABILITY = 1e-5;

    private static final double RENEWED_PROBABILITY = 1e-4;
    private static final double RENEWED_SOC_SIGMA = 0.02;

    private static final double TINY = 1e-12;

    private final SharedModel model;
    private final VoltageError error;
    private final Settings options;
    private final int count;
    private final int size;
    private final Array weights;
    private final List<Array> states = new ArrayList<>();
    private final Map<List<Integer>, Array> covariances = new HashMap<>();
    private final Expr totalWeight;
    private final Expr meanSlope;
    private final Expr socVariance;
    private final Expr filterSlope;
    private final Expr filterMisfit;
    private final Expr bias;
    private final Expr loadShare;

    /** Over all filters, each times its weight: one, the slope, the misfit, the square of the SOC, then the states. */
    private final Matrix sums;

    FilterBank(SharedModel model, VoltageError error, Settings options, EstimatorBuilder estimator) {
        this.model = model;
        this.error = error;
        this.options = options;
        count = 2 * (int) options.number("soc_hypotheses");
        size = UNKNOWNS + model.unknowns().size();
        weights = estimator.array("bank_weight", count, i -> Expr.ZERO);
        List<String> names = new ArrayList<>(List.of("soc", "offset", "bias", "load_share"));
        model.unknowns().forEach(unknown -> names.add(unknown.extra().symbol().name()));
        for (int row = 0; row < size; row++) {
            states.add(estimator.array("bank_" + names.get(row), count, i -> Expr.ZERO));
            for (int column = row; column < size; column++) {
                covariances.put(
                        List.of(row, column), estimator.array("bank_P_" + row + "_" + column, count, i -> Expr.ZERO));
            }
        }
        totalWeight = estimator.variable("total_weight", "", Expr.ONE);
        meanSlope = estimator.variable("mean_slope", "V", Expr.ZERO);
        socVariance = estimator.variable("soc_variance", "", Expr.of(Math.pow(options.number("initial_soc_sigma"), 2)));
        filterSlope = estimator.variable("filter_slope", "V", Expr.ZERO);
        filterMisfit = estimator.variable("filter_misfit", "", Expr.ZERO);
        bias = estimator.variable("bias", "V", Expr.ZERO);
        loadShare = estimator.variable("load_share", "", Expr.ZERO);
        sums = Matrix.column(Stream.concat(Stream.of("weight", "slope", "misfit", "square"), names.stream())
                .map(name -> estimator.variable("sum_of_" + name, "", Expr.ZERO))
                .toList());
        estimator.reportSocSigma(socVariance.sqrt());
    }

    int count() {
        return count;
    }

    Expr socVariance() {
        return socVariance;
    }

    /** The error that the bank has found in the model's voltage. */
    Expr voltageCorrection() {
        return bias.plus(loadShare.times(model.plant().overpotential()));
    }

    private Matrix x(Expr filter) {
        return Matrix.of(size, 1, (row, column) -> states.get(row).at(filter));
    }

    private Matrix p(Expr filter) {
        return Matrix.of(size, size, (row, column) -> covariances
                .get(List.of(Math.min(row, column), Math.max(row, column)))
                .at(filter));
    }

    private Matrix vector(
            Expr soc, Expr offset, Expr voltageBias, Expr share, Function<SharedModel.Unknown, Expr> unknown) {
        return Matrix.column(Stream.concat(
                        Stream.of(soc, offset, voltageBias, share),
                        model.unknowns().stream().map(unknown))
                .toList());
    }

    /** The states of the hypothesis that the model runs on. */
    private Matrix ofModel() {
        return vector(Expr.ZERO, model.offset().symbol(), Expr.ZERO, Expr.ZERO, unknown -> unknown.extra()
                .symbol());
    }

    /** What a filter believes at the start. The past load is a multiple of the typical one. */
    record Hypothesis(Expr weight, Expr soc, Expr socVariance, Expr pastLoad, Expr pastLoadSigma) {}

    void start(Block.Stage stage, Expr filter, Hypothesis hypothesis) {
        double chance = options.number("offset_chance");
        Expr hasOffset = chance == 0 || chance == 1 ? Expr.of(chance) : isInSecondHalf(filter);
        Matrix variances = vector(
                hypothesis.socVariance,
                Expr.choose(hasOffset, model.offset().sigma().squared(), Expr.ZERO),
                Expr.ONE,
                Expr.ONE,
                unknown -> unknown.extra().sigma().squared());
        stage.set(weights.at(filter), hypothesis.weight)
                .set(
                        x(filter),
                        ofModel()
                                .with(0, hypothesis.soc.minus(SOC))
                                .with(OFFSET, Expr.ZERO)
                                .with(UNKNOWNS, hypothesis.pastLoad))
                .set(p(filter), Matrix.diagonal(variances.with(UNKNOWNS, hypothesis.pastLoadSigma.squared())));
    }

    /** Forgets what the last update found. */
    void reset(Block.Stage stage, Expr variance) {
        stage.set(socVariance, variance).set(bias, Expr.ZERO).set(loadShare, Expr.ZERO);
    }

    /** Returns by how many standard deviations the voltage was off, for the stage that follows. */
    Expr update(Block block, Expr isFirst) {
        block.stage("").set(sums, sums.times(0));
        block.repeat(count, (filter, each) -> {
            each.stage("")
                    .set(
                            weights.at(filter),
                            Expr.choose(
                                    isFirst,
                                    weights.at(filter),
                                    weights.at(filter).over(totalWeight)));
            each.when(
                    Expr.apply(
                            Op.AND,
                            Expr.apply(Op.NOT, isFirst),
                            weights.at(filter).lessThan(Expr.of(LEAST_PROBABILITY))),
                    spent -> renew(spent, filter));
            predict(each.stage("Predict"), filter);
            correct(each, filter, isFirst);
        });
        return sums.get(2).over(sums.get(0));
    }

    /** Gives a filter the hypothesis that the count or the offset has just changed. So no conclusion is final. */
    private void renew(Block block, Expr filter) {
        start(
                block.stage("Renew a filter that has been ruled out"),
                filter,
                new Hypothesis(
                        Expr.of(RENEWED_PROBABILITY),
                        SOC.minus(model.socShift()),
                        socVariance.plus(RENEWED_SOC_SIGMA * RENEWED_SOC_SIGMA),
                        model.unknowns().getFirst().extra().symbol(),
                        Expr.ZERO));
    }

    /** The first half of the bank assumes a true current, and the second an offset. */
    Expr isInSecondHalf(Expr filter) {
        return Expr.of(count / 2.0 - 0.5).lessThan(filter);
    }

    private void predict(Block.Stage stage, Expr filter) {
        Matrix x = x(filter);
        double capacity = model.nominal().oneC() * NominalValues.HOUR;
        Expr elapsed = model.elapsed();
        Expr fading = model.throughput().over(-options.number("error_span")).minus(elapsed.over(FADING_SECONDS));
        Expr biasKept = fading.exp().named("bias_kept");
        Expr shareKept = fading.times(error.fadingShare()).exp().named("load_share_kept");
        Matrix ofSoc = vector(Expr.ONE, elapsed.over(capacity), Expr.ZERO, Expr.ZERO, SharedModel.Unknown::soc);
        Matrix kept = vector(Expr.ONE, Expr.ONE, biasKept, shareKept, unknown -> Expr.ONE);
        Matrix a = Matrix.of(size, size, (i, j) -> i == 0 ? ofSoc.get(j) : i == j ? kept.get(i) : Expr.ZERO);

        double currentNoise = new Noise(model.plant(), options).currentNoise();
        Function<AugmentedState, Expr> drift = extra -> extra.variance().substitute(Map.of(DT, elapsed));
        Matrix q = vector(
                model.throughput()
                        .times(COUNT_ERROR * COUNT_ERROR)
                        .plus(elapsed.times(Math.pow(options.number("soc_drift"), 2) / NominalValues.HOUR))
                        .plus(elapsed.times(DT).times(Math.pow(currentNoise / capacity, 2))),
                Expr.choose(Expr.ZERO.lessThan(p(filter).get(OFFSET, OFFSET)), drift.apply(model.offset()), Expr.ZERO),
                Expr.ONE.minus(biasKept.squared()),
                Expr.ONE.minus(shareKept.squared()),
                unknown -> drift.apply(unknown.extra()));
        Expr soc = ofSoc.transposed().times(x.minus(ofModel())).scalar().plus(model.socShift());
        stage.set(x, x.zip(kept, Expr::times).with(0, soc))
                .set(p(filter), a.times(p(filter)).times(a.transposed()).plus(Matrix.diagonal(q)));
    }

    private void correct(Block block, Expr filter, Expr isFirst) {
        Matrix x = x(filter);
        Matrix p = p(filter);

        LinearisedOcv ocv =
                LinearisedOcv.of(model::unloadedVoltage, SOC.plus(x.get(0)).named("filter_soc"), p.get(0, 0));
        Expr slope = ocv.slope();

        // All filters expect the same error, or the one with the least would win whatever the voltage.
        Expr biasSigma = error.bias(Expr.choose(isFirst, slope, meanSlope)).named("bias_sigma");
        Expr loadSigma = error.loadShare().times(model.meanOverpotential()).named("load_sigma");
        Matrix h = vector(
                        slope,
                        model.resistance(),
                        biasSigma,
                        loadSigma.times(LASTING),
                        unknown -> model.mean(unknown.voltage()))
                .named("H");
        Expr innovation = model.meanResidual()
                .minus(ocv.mean().minus(model.unloadedVoltage(SOC)))
                .minus(h.with(0, Expr.ZERO)
                        .transposed()
                        .times(x.minus(ofModel()))
                        .scalar())
                .named("innovation");

        // Averages that follow closely share their error, so the result does not depend on the rate of sampling.
        Expr modelVariance = biasSigma.squared().plus(loadSigma.squared());
        Expr quick = modelVariance.times(QUICK * QUICK).plus(ocv.variance());
        Expr r = Expr.choose(
                        isFirst,
                        quick.plus(model.meanOverpotential()
                                .times(FIRST_LOAD_ERROR)
                                .squared()),
                        quick.times(model.mean(Expr.of(options.number("error_time")))
                                .plus(1)))
                .named("R");
        Matrix ph = p.times(h).named("PH");
        Expr s = h.transposed().times(ph).scalar().abs().plus(r).named("S");
        Expr surprise = Expr.apply(Op.MIN, innovation.squared().over(s.times(DEGREES_OF_FREEDOM)), Expr.of(1000))
                .named("surprise");
        Expr measured = Expr.ZERO.lessThan(model.measuredTime());
        Matrix gain = ph.times(Expr.choose(
                        measured, Expr.ONE.over(s.times(Expr.apply(Op.MAX, surprise, Expr.ONE))), Expr.ZERO))
                .named("K");
        Expr likelihood = Expr.choose(isFirst, Expr.of(1e-4), r)
                .over(s)
                .sqrt()
                .over(surprise.plus(1).squared().squared());
        Matrix corrected = p.minus(gain.times(ph.transposed()));

        // The two errors of the voltage would in time explain any residual, so the misfit is taken without them.
        Expr unexplained = innovation
                .plus(h.get(BIAS).times(x.get(BIAS)))
                .plus(h.get(LOAD_SHARE).times(x.get(LOAD_SHARE)));
        Expr misfit = unexplained.over(
                modelVariance.plus(s).minus(r).plus(ocv.variance()).sqrt());
        block.stage("Correct")
                .set(x, x.plus(gain.times(innovation)))
                .set(
                        p,
                        Matrix.of(
                                size,
                                size,
                                (i, j) -> i == j ? corrected.get(i, j).abs() : corrected.get(i, j)))
                .set(weights.at(filter), weights.at(filter).times(Expr.choose(measured, likelihood, Expr.ONE)))
                .set(filterSlope, slope)
                .set(filterMisfit, misfit);
        constrain(block, filter);
    }

    /** Moves a filter to its likeliest states with a SOC from 0 to 1, and adds it to the sums. */
    private void constrain(Block block, Expr filter) {
        Matrix x = x(filter);
        Matrix p = p(filter);
        Expr excess = x.get(0)
                .minus(Expr.apply(Op.MAX, SOC.negated(), Expr.apply(Op.MIN, x.get(0), Expr.ONE.minus(SOC))))
                .named("excess");
        Expr pull = excess.over(p.get(0, 0).plus(TINY)).named("pull");
        Matrix moved = Matrix.of(
                size,
                1,
                (i, j) -> i == 0
                        ? x.get(0).minus(excess)
                        : limited(i, x.get(i).minus(p.get(0, i).times(pull))));
        Expr weight = weights.at(filter)
                .over(Expr.apply(Op.MIN, excess.times(pull).over(DEGREES_OF_FREEDOM), Expr.of(3))
                        .plus(1)
                        .squared()
                        .squared())
                .named("filter_weight");
        List<Expr> terms = new ArrayList<>(List.of(
                Expr.ONE,
                filterSlope,
                filterMisfit,
                p.get(0, 0).plus(moved.get(0).squared())));
        terms.addAll(moved.entries());
        block.stage("Keep the SOC from 0 to 1, and add to the sums")
                .set(x, moved)
                .set(weights.at(filter), weight)
                .set(sums, sums.plus(Matrix.column(terms).times(weight)));
    }

    private Expr limited(int state, Expr value) {
        return state == OFFSET
                ? model.offset().limited(value)
                : state >= UNKNOWNS
                        ? model.unknowns().get(state - UNKNOWNS).extra().limited(value)
                        : value;
    }

    /** Takes the mean and the variance over the bank, after an update. */
    void mix(Block.Stage stage) {
        List<Expr> means = sums.times(Expr.ONE.over(sums.get(0))).entries();
        List<Expr> x = means.subList(4, means.size());
        stage.set(totalWeight, sums.get(0))
                .set(meanSlope, means.get(1))
                .set(socVariance, means.get(3).minus(x.getFirst().squared()).abs())
                .set(bias, x.get(BIAS).times(error.bias(meanSlope)))
                .set(loadShare, x.get(LOAD_SHARE).times(error.loadShare()).times(LASTING));
        model.moveTo(stage, x.getFirst(), x.get(OFFSET), x.subList(UNKNOWNS, size));
    }
}
