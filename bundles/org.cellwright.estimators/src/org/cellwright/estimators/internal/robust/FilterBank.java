package org.cellwright.estimators.internal.robust;

import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.estimators.internal.robust.BankMember.B;
import static org.cellwright.estimators.internal.robust.BankMember.DELTA;
import static org.cellwright.estimators.internal.robust.BankMember.K;
import static org.cellwright.estimators.internal.robust.BankMember.OFFSET;
import static org.cellwright.estimators.internal.robust.BankMember.THETA;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;

/** The Gaussian sum: stores each {@link BankMember} in arrays, updates them in a loop, and takes their weighted mean. */
final class FilterBank {
    /** A filter whose probability falls below this is replaced. */
    private static final double MIN_PROBABILITY = 1e-5;

    private static final double REPLACEMENT_PROBABILITY = 1e-4;

    /** Added in quadrature to the bank's standard deviation of the SOC, for a replacement. */
    private static final double REPLACEMENT_SOC_SIGMA = 0.02;

    // The rows of the weighted sums.
    private static final int SUM_WEIGHT = 0;
    private static final int SUM_SLOPE = 1;
    private static final int SUM_MISFIT = 2;
    private static final int SUM_DELTA_SQUARED = 3;
    private static final int SUM_STATES = 4;

    private final SharedModel model;
    private final VoltageError error;
    private final Settings options;
    private final EstimatorBuilder estimator;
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
    private final Expr biasCorrection;
    private final Expr overpotentialCorrection;
    private final Matrix sums;

    FilterBank(SharedModel model, VoltageError error, Settings options, EstimatorBuilder estimator) {
        this.model = model;
        this.error = error;
        this.options = options;
        this.estimator = estimator;
        count = 2 * (int) options.number("soc_hypotheses");
        size = THETA + model.parameters().size();
        weights = estimator.array("bank_weight", count, i -> Expr.ZERO);
        List<String> names = new ArrayList<>(List.of("soc", "offset", "bias", "load_share"));
        model.parameters().forEach(theta -> names.add(theta.value().name()));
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
        biasCorrection = estimator.variable("bias", "V", Expr.ZERO);
        overpotentialCorrection = estimator.variable("load_share", "", Expr.ZERO);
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

    /** The bank's estimate of the error in the model's voltage. */
    Expr voltageCorrection() {
        return biasCorrection.plus(overpotentialCorrection.times(model.plant().overpotential()));
    }

    private BankMember member(Expr index) {
        Matrix x = Matrix.of(size, 1, (i, j) -> states.get(i).at(index));
        Matrix p = Matrix.of(size, size, (i, j) -> covariances
                .get(List.of(Math.min(i, j), Math.max(i, j)))
                .at(index));
        return new BankMember(model, error, options, x, p, weights.at(index));
    }

    /** The first half of the bank assumes an exact current sensor, and the second half a sensor with an offset. */
    Expr isInSecondHalf(Expr index) {
        return Expr.of(count / 2.0 - 0.5).lessThan(index);
    }

    void start(Block.Stage stage, Expr index, BankMember.Hypothesis hypothesis) {
        double probability = options.number("offset_chance");
        Expr hasOffset = probability == 0 || probability == 1 ? Expr.of(probability) : isInSecondHalf(index);
        member(index).start(stage, hypothesis, hasOffset);
    }

    /** Discards the results of the last update. */
    void reset(Block.Stage stage, Expr variance) {
        stage.set(socVariance, variance).set(biasCorrection, Expr.ZERO).set(overpotentialCorrection, Expr.ZERO);
    }

    /** Updates every filter. Returns their mean voltage error in standard deviations, valid in the next stage. */
    Expr update(Block block, Expr isFirst) {
        Block.Stage clear = block.stage("").set(sums, sums.times(0));
        Optional<Expr> varianceSum = recordingVariable("sum_of_variance");
        Optional<Expr> filterVariance = recordingVariable("filter_variance");
        varianceSum.ifPresent(sum -> clear.set(sum, Expr.ZERO));
        block.repeat(count, (index, each) -> {
            BankMember filter = member(index);
            each.stage("")
                    .set(filter.w(), Expr.choose(isFirst, filter.w(), filter.w().over(totalWeight)));
            Expr isRuledOut =
                    Expr.apply(Op.AND, Expr.apply(Op.NOT, isFirst), filter.w().lessThan(Expr.of(MIN_PROBABILITY)));
            each.when(
                    isRuledOut,
                    ruledOut -> start(ruledOut.stage("Replace an improbable filter"), index, replacement()));
            filter.predict(each.stage("Predict"));
            Block.Stage correct = each.stage("Correct");
            Expr variance = filter.correct(correct, isFirst, meanSlope, filterSlope, filterMisfit);
            filterVariance.ifPresent(kept -> correct.set(kept, variance));
            BankMember constrained = filter.constrained();
            Block.Stage add = each.stage("Keep the SOC from 0 to 1, and add to the weighted sums")
                    .set(filter.x(), constrained.x())
                    .set(filter.w(), constrained.w())
                    .set(sums, sums.plus(summands(constrained).times(constrained.w())));
            varianceSum.ifPresent(
                    sum -> add.set(sum, sum.plus(filterVariance.get().times(constrained.w()))));
        });
        varianceSum.ifPresent(sum -> estimator.recordSignal(
                block.stage(""),
                "innovation_sigma",
                "V",
                sum.over(sums.get(SUM_WEIGHT)).sqrt()));
        return sums.get(SUM_MISFIT).over(sums.get(SUM_WEIGHT));
    }

    /** A variable that exists only in the build that records signals. */
    private Optional<Expr> recordingVariable(String name) {
        return estimator.isRecording() ? Optional.of(estimator.variable(name, "V^2", Expr.ZERO)) : Optional.empty();
    }

    /** The hypothesis that the SOC or the offset has just changed, which lets the bank recover from a wrong conclusion. */
    private BankMember.Hypothesis replacement() {
        return new BankMember.Hypothesis(
                Expr.of(REPLACEMENT_PROBABILITY),
                SOC.minus(model.socShift()),
                socVariance.plus(REPLACEMENT_SOC_SIGMA * REPLACEMENT_SOC_SIGMA),
                model.pastLoad().value(),
                Expr.ZERO);
    }

    private Matrix summands(BankMember filter) {
        Expr deltaSquared =
                filter.p().get(DELTA, DELTA).plus(filter.x().get(DELTA).squared());
        return Matrix.column(Stream.concat(
                        Stream.of(Expr.ONE, filterSlope, filterMisfit, deltaSquared), filter.x().entries().stream())
                .toList());
    }

    /** After an update, takes the mean and the variance over the bank, and moves the shared model to that mean. */
    void combine(Block.Stage stage) {
        List<Expr> means = sums.times(Expr.ONE.over(sums.get(SUM_WEIGHT))).entries();
        List<Expr> x = means.subList(SUM_STATES, means.size());
        stage.set(totalWeight, sums.get(SUM_WEIGHT))
                .set(meanSlope, means.get(SUM_SLOPE))
                .set(
                        socVariance,
                        means.get(SUM_DELTA_SQUARED)
                                .minus(x.get(DELTA).squared())
                                .abs())
                .set(biasCorrection, x.get(B).times(error.sigmaB(meanSlope)))
                .set(
                        overpotentialCorrection,
                        x.get(K).times(error.relativeLoadError()).times(BankMember.SLOW_FRACTION));
        model.moveTo(stage, x.get(DELTA), x.get(OFFSET), x.subList(THETA, size));
    }
}
