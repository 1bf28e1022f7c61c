package org.cellwright.estimators.internal.robust;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.circuit.Signals.TEMPERATURE;
import static org.cellwright.estimation.EstimatorBuilder.VOLTAGE;

import java.util.Map;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Unit;
import org.cellwright.core.internal.FullCharge;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimators.internal.kalman.ParameterTracking;
import org.cellwright.estimators.internal.plant.Plant;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;

/**
 * Starts the bank from the first voltage. Finds the range of SOC that this voltage allows, which is wide on a plateau, and
 * spreads the filters over it.
 */
final class Initialisation {
    /** One bisection each for the most likely, the lowest and the highest SOC. */
    private static final int SEARCHES = 3;

    private static final int BISECTION_STEPS = 11;

    /** Half the width of the range that is searched, in standard deviations. */
    private static final double RANGE_SIGMAS = 3;

    /** Standard deviation of a filter's SOC, relative to the spacing of the filters. */
    private static final double SIGMA_PER_SPACING = 0.7;

    /** Prior weight of a full cell, relative to the whole range from 0 to 1. Logs often start full. */
    private static final double FULL_PRIOR_ODDS = 30;

    /** Standard deviation of the SOC of a cell detected as full. */
    private static final double FULL_SOC_SIGMA = 0.002;

    /** Added to it per kelvin below 25 degC. */
    private static final double FULL_SOC_SIGMA_PER_KELVIN = 0.0001;

    /** Standard deviation of the SOC that the voltage of a full cell indicates. */
    private static final double FULL_DETECTION_SIGMA = 0.01;

    /** The same when health is tracked: an aged cell ends its charge sooner, and rests at a lower voltage. */
    private static final double AGED_FULL_DETECTION_SIGMA = 0.03;

    /** Limit on a squared normalised distance, which keeps a weight from underflowing in single precision. */
    private static final double MAX_SQUARED_DISTANCE = 40;

    /** Standard deviation of the last SOC, as the prior of a restart. */
    private static final double RESTART_SIGMA = 0.3;

    private final SharedModel model;
    private final Plant plant;
    private final VoltageError error;
    private final FilterBank bank;
    private final Settings options;
    private final Expr low;
    private final Expr high;
    private final Expr isDone;
    private final Expr isFirst;
    private final Expr priorSoc;
    private final Expr lowest;
    private final Expr highest;
    private final Expr mostLikely;
    private final PastLoad pastLoad;

    Initialisation(
            StateSpace cell,
            SharedModel model,
            VoltageError error,
            FilterBank bank,
            Settings options,
            EstimatorBuilder estimator) {
        this.model = model;
        this.error = error;
        this.bank = bank;
        this.options = options;
        plant = model.plant();
        low = estimator.variable("start_low", "", Expr.ZERO);
        high = estimator.variable("start_high", "", Expr.ZERO);
        isDone = estimator.variable("started", "", Expr.ZERO);
        isFirst = estimator.variable("is_first", "", Expr.ZERO);
        priorSoc = estimator.variable("prior_soc", "", Expr.ZERO);
        lowest = estimator.variable("lowest_soc", "", Expr.ZERO);
        highest = estimator.variable("highest_soc", "", Expr.ZERO);
        mostLikely = estimator.variable("likeliest_soc", "", Expr.ZERO);
        pastLoad = new PastLoad(cell, model, options, Expr.ONE.minus(mostLikely).over(FULL_DETECTION_SIGMA / 2));
    }

    /** Whether this step has the first usable voltage. */
    Expr isFirst() {
        return isFirst;
    }

    Expr isDone() {
        return isDone;
    }

    /** Makes the next voltage start the bank again, with the last SOC as a weak prior. */
    void requestRestart(Block.Stage stage) {
        stage.set(isDone, Expr.ZERO);
        bank.reset(stage, Expr.of(RESTART_SIGMA * RESTART_SIGMA));
    }

    void write(Block step) {
        step.stage("")
                .set(
                        isFirst,
                        Expr.apply(
                                Op.AND,
                                Expr.apply(Op.NOT, isDone),
                                plant.nominal().hasVoltage()));
        step.when(isFirst, first -> {
            Block.Stage begin = first.stage("Start from the first voltage")
                    .set(isDone, Expr.ONE)
                    .set(priorSoc, SOC)
                    .set(lowest, Expr.ZERO)
                    .set(mostLikely, Expr.ZERO)
                    .set(highest, Expr.ZERO)
                    .set(model.socShift(), Expr.ZERO)
                    .set(
                            model.sustainedCurrent(),
                            Expr.apply(Op.MIN, CURRENT, Expr.ZERO).times(0.5));
            model.reset(begin);
            first.repeat(SEARCHES, this::search);
            first.repeat(
                    bank.count(),
                    (index, each) ->
                            bank.start(each.stage("Give each filter its hypothesis"), index, hypothesis(index)));
        });
    }

    /** Bisects for the SOC at which the model gives the voltage plus a margin. A last pass centres the model in the range. */
    private void search(Expr search, Block block) {
        Expr isMostLikely = Expr.apply(Op.EQUAL, search, Expr.ZERO);
        Expr isLowest = Expr.apply(Op.EQUAL, search, Expr.ONE);
        Expr side = Expr.choose(isMostLikely, Expr.ZERO, Expr.choose(isLowest, Expr.of(-1), Expr.ONE))
                .named("side");
        Expr priorRange = bank.socVariance().sqrt().times(RANGE_SIGMAS + 1).named("prior_range");
        Expr widened = low.plus(high)
                .times(0.5)
                .plus(side.times(error.statedSocError()).times(RANGE_SIGMAS));
        Expr found = Expr.apply(
                        Op.MAX, priorSoc.minus(priorRange), Expr.apply(Op.MIN, widened, priorSoc.plus(priorRange)))
                .clamped(0, 1)
                .named("found_soc");
        block.stage("").set(low, Expr.ZERO).set(high, Expr.ONE);
        block.repeat(BISECTION_STEPS + 1, (pass, each) -> {
            Expr isLast = Expr.apply(Op.EQUAL, pass, Expr.of(BISECTION_STEPS));
            Expr soc = Expr.choose(isLast, lowest.plus(found), low.plus(high)).times(0.5);
            each.stage("Put the model at rest at a candidate SOC")
                    .set(plant.cellStates(), plant.restStates().substitute(Map.of(SOC, soc)))
                    .set(mostLikely, Expr.choose(isMostLikely, high, mostLikely))
                    .set(lowest, Expr.choose(isLowest, found, lowest))
                    .set(highest, found);
            pastLoad.simulate(each);
            Expr margin = Expr.choose(
                    isMostLikely, fullCellMargin(), side.times(RANGE_SIGMAS).times(firstVoltageSigma()));
            Expr isTooLow = plant.voltage().lessThan(VOLTAGE.plus(margin));
            each.stage("Halve the range")
                    .set(low, Expr.choose(isTooLow, SOC, low))
                    .set(high, Expr.choose(isTooLow, high, SOC));
        });
    }

    /** How far below the model's voltage a full cell may be: it may be cold, and a small current may be only an offset. */
    private Expr fullCellMargin() {
        Expr relativeError = model.offset()
                .sigma()
                .over(CURRENT.abs().plus(1e-12))
                .clamped(VoltageError.FIRST_OVERPOTENTIAL_ERROR, 1);
        Expr coolingDrop =
                kelvinsBelowRoom().times(FullCharge.VOLTAGE_DROP_PER_KELVIN).times(VOLTAGE);
        return plant.overpotential().abs().times(relativeError).plus(coolingDrop);
    }

    private static Expr kelvinsBelowRoom() {
        return Expr.apply(Op.MAX, Expr.of(Unit.ROOM_TEMPERATURE).minus(TEMPERATURE), Expr.ZERO);
    }

    /** Standard deviation of the first voltage about the model's, at the true SOC. */
    private Expr firstVoltageSigma() {
        Matrix slopes = Matrix.column(model.openCircuitVoltage(SOC)).jacobian(plant.cellStates());
        Expr ofPastLoad =
                slopes.times(model.pastLoad().stateSensitivity()).scalar().times(pastLoad.sigma());
        Expr relativeError = error.relativeLoadError()
                .plus(VoltageError.FIRST_OVERPOTENTIAL_ERROR)
                .plus(model.trackedParameters().isEmpty() ? 0 : 2 * VoltageError.FIRST_OVERPOTENTIAL_ERROR);
        return error.sigmaB(Expr.ZERO)
                .squared()
                .plus(ofPastLoad.squared())
                .plus(plant.overpotential().times(relativeError).squared())
                .sqrt();
    }

    /** Each half of the bank is spread evenly over the range. If the range reaches 100 %, its last filter is a full cell. */
    private BankMember.Hypothesis hypothesis(Expr index) {
        int half = bank.count() / 2;
        Expr isSecondHalf = bank.isInSecondHalf(index);
        Expr position = Expr.choose(isSecondHalf, index.minus(half), index).plus(0.5);
        Expr mayBeFull = Expr.of(1 - FULL_SOC_SIGMA).lessThan(highest);
        Expr isFull = Expr.apply(Op.AND, mayBeFull, Expr.of(half - 1).lessThan(position));
        Expr spacing = highest.minus(lowest)
                .over(Expr.choose(mayBeFull, Expr.of(half - 1), Expr.of(half)))
                .named("spacing");
        Expr soc = Expr.choose(isFull, Expr.ONE, lowest.plus(spacing.times(position)));
        Expr belowFull = Expr.ONE.minus(mostLikely);
        Expr fullSigma = belowFull.times(0.5).plus(kelvinsBelowRoom().times(FULL_SOC_SIGMA_PER_KELVIN));
        Expr variance = Expr.choose(isFull, fullSigma, spacing.times(SIGMA_PER_SPACING))
                .squared()
                .plus(FULL_SOC_SIGMA * FULL_SOC_SIGMA);
        double detectionSigma = ParameterTracking.resistanceFactor(plant).isPresent()
                ? AGED_FULL_DETECTION_SIGMA
                : FULL_DETECTION_SIGMA;

        // The product of this Gaussian and the prior, which is the initial SOC with its variance.
        Expr priorVariance = bank.socVariance();
        Expr total = variance.plus(priorVariance).named("total_variance");
        Expr squaredDistance = soc.minus(priorSoc)
                .squared()
                .over(total)
                .plus(Expr.choose(isFull, belowFull.over(detectionSigma).squared(), Expr.ZERO));
        Expr weight = Expr.choose(isFull, Expr.of(FULL_PRIOR_ODDS), spacing.plus(FULL_SOC_SIGMA))
                .times(Expr.apply(Op.MIN, squaredDistance, Expr.of(MAX_SQUARED_DISTANCE))
                        .times(-0.5)
                        .exp())
                .times(sensorProbability(isSecondHalf));
        return new BankMember.Hypothesis(
                weight,
                soc.plus(priorSoc.minus(soc).times(variance.over(total))),
                variance.times(priorVariance.over(total)),
                Expr.choose(isFull, Expr.ZERO, pastLoad.mean()),
                Expr.choose(isFull, Expr.ZERO, pastLoad.sigma()));
    }

    /** The prior probability of a filter's assumption about the current sensor. */
    private Expr sensorProbability(Expr hasOffset) {
        double probability = options.number("offset_chance");
        return probability == 0 || probability == 1
                ? Expr.ONE
                : Expr.choose(hasOffset, Expr.of(probability), Expr.of(1 - probability));
    }
}
