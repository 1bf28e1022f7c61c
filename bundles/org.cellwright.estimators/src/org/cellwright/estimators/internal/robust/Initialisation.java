package org.cellwright.estimators.internal.robust;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.circuit.Signals.TEMPERATURE;
import static org.cellwright.estimation.EstimatorBuilder.VOLTAGE;

import java.util.Map;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Unit;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimators.internal.kalman.ParameterTracking;
import org.cellwright.estimators.internal.plant.Plant;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;

/**
 * Starts a bank of filters from the first voltage. The filters are spread over every SOC that the voltage allows, which on a
 * plateau is wide. The cell may have been under load, so its other states are what an uncertain past load would have left.
 */
final class Initialisation {
    /** Three searches find the likeliest SOC, the lowest and the highest. */
    private static final int SEARCHES = 3;

    private static final int HALVINGS = 11;

    private static final double PAST_SECONDS = 1500;
    private static final double RECENT_SECONDS = 3;

    /** From this C-rate on the cell counts as being in use, and from that as being charged. */
    private static final double IN_USE = 0.2;

    private static final double CHARGING = -0.1;

    /** In typical loads. It is wide, since a charging current may also be the braking of a drive. */
    private static final double PAST_CHARGE_SIGMA = 1.3;

    /** The share by which a drop may be off, beside the model's own error, since the load just before is unknown. */
    private static final double DROP_ERROR = 0.15;

    /** Logs often start full: this is how much likelier that is than any other SOC, before the voltage is seen. */
    private static final double FULL_ODDS = 30;

    /** The standard deviation of the SOC of a full cell, and of the SOC that its voltage shows. */
    private static final double FULL_SIGMA = 0.002;

    private static final double FULL_VOLTAGE_SIGMA = 0.01;

    /** A full cell that has been cooled rests lower, by up to this share of its voltage for each kelvin. */
    private static final double FULL_SAG_PER_KELVIN = 0.00025;

    private static final double FULL_SIGMA_PER_KELVIN = 0.0001;

    /** An aged cell ends its charge sooner, and so rests lower. */
    private static final double AGED_FULL_VOLTAGE_SIGMA = 0.03;

    private static final double REACH_IN_SIGMAS = 3;
    private static final double RESTART_SIGMA = 0.3;

    private final StateSpace cell;
    private final SharedModel model;
    private final Plant plant;
    private final VoltageError error;
    private final FilterBank bank;
    private final Settings options;
    private final Expr low;
    private final Expr high;
    private final Expr isDone;
    private final Expr isNow;
    private final Expr priorSoc;
    private final Expr lowest;
    private final Expr highest;
    private final Expr likeliest;
    private final Expr isCharging;
    private final Expr pastLoad;
    private final Expr pastLoadSigma;

    Initialisation(
            StateSpace cell,
            SharedModel model,
            VoltageError error,
            FilterBank bank,
            Settings options,
            EstimatorBuilder estimator) {
        this.cell = cell;
        this.model = model;
        this.error = error;
        this.bank = bank;
        this.options = options;
        plant = model.plant();
        low = estimator.variable("start_low", "", Expr.ZERO);
        high = estimator.variable("start_high", "", Expr.ZERO);
        isDone = estimator.variable("started", "", Expr.ZERO);
        isNow = estimator.variable("is_first", "", Expr.ZERO);
        priorSoc = estimator.variable("prior_soc", "", Expr.ZERO);
        lowest = estimator.variable("lowest_soc", "", Expr.ZERO);
        highest = estimator.variable("highest_soc", "", Expr.ZERO);
        likeliest = estimator.variable("likeliest_soc", "", Expr.ZERO);
        Expr cRate = CURRENT.over(plant.nominal().oneC());
        Expr inUse = cRate.over(IN_USE).clamped(0, 1).named("in_use");
        isCharging = cRate.lessThan(Expr.of(CHARGING));
        // Under a light load the cell may have had just that load, or be in a lull of a drive.
        Expr present = cRate.over(options.number("typical_load")).clamped(-1, 1);
        pastLoad = Expr.choose(
                        isCharging,
                        present,
                        Expr.apply(Op.MAX, present, Expr.ZERO).plus(inUse).times(0.5))
                .named("likely_past_load");
        // A charge that had just ended at the full voltage would have left the cell full too.
        Expr belowFull = Expr.ONE.minus(likeliest).over(FULL_VOLTAGE_SIGMA / 2).clamped(0.15, 1);
        pastLoadSigma = Expr.choose(
                        isCharging,
                        Expr.of(PAST_CHARGE_SIGMA),
                        inUse.times(0.1).plus(0.6).times(belowFull))
                .named("past_load_sigma");
    }

    /** Whether this step has the first voltage. */
    Expr isNow() {
        return isNow;
    }

    Expr isDone() {
        return isDone;
    }

    /** Asks for a new start, in which the last SOC counts for little. */
    void repeat(Block.Stage stage) {
        stage.set(isDone, Expr.ZERO);
        bank.reset(stage, Expr.of(RESTART_SIGMA * RESTART_SIGMA));
    }

    void write(Block step) {
        step.stage("")
                .set(
                        isNow,
                        Expr.apply(
                                Op.AND,
                                Expr.apply(Op.NOT, isDone),
                                plant.nominal().hasVoltage()));
        step.when(isNow, first -> {
            Block.Stage begin = first.stage("Start from the first voltage")
                    .set(isDone, Expr.ONE)
                    .set(priorSoc, SOC)
                    .set(lowest, Expr.ZERO)
                    .set(likeliest, Expr.ZERO)
                    .set(highest, Expr.ZERO)
                    .set(model.socShift(), Expr.ZERO)
                    .set(
                            model.sustainedCurrent(),
                            Expr.apply(Op.MIN, CURRENT, Expr.ZERO).times(0.5));
            model.reset(begin);
            first.repeat(SEARCHES, this::search);
            first.repeat(
                    bank.count(),
                    (filter, each) ->
                            bank.start(each.stage("Give each filter its hypothesis"), filter, hypothesis(filter)));
        });
    }

    /** A bisection in which each trial plays the past. The last pass leaves the model in the middle of the range found. */
    private void search(Expr search, Block block) {
        Expr isLikeliest = Expr.apply(Op.EQUAL, search, Expr.ZERO);
        Expr isLowest = Expr.apply(Op.EQUAL, search, Expr.ONE);
        Expr side = Expr.choose(isLikeliest, Expr.ZERO, Expr.choose(isLowest, Expr.of(-1), Expr.ONE))
                .named("side");
        Expr reach = bank.socVariance().sqrt().times(REACH_IN_SIGMAS + 1).named("prior_reach");
        Expr widened =
                low.plus(high).times(0.5).plus(side.times(error.statedInSoc()).times(REACH_IN_SIGMAS));
        Expr found = Expr.apply(Op.MAX, priorSoc.minus(reach), Expr.apply(Op.MIN, widened, priorSoc.plus(reach)))
                .clamped(0, 1)
                .named("found_soc");
        block.stage("").set(low, Expr.ZERO).set(high, Expr.ONE);
        block.repeat(HALVINGS + 1, (pass, trial) -> {
            Expr isLast = Expr.apply(Op.EQUAL, pass, Expr.of(HALVINGS));
            Expr soc = Expr.choose(isLast, lowest.plus(found), low.plus(high)).times(0.5);
            trial.stage("Rest at a trial SOC")
                    .set(plant.own(), plant.rest().substitute(Map.of(SOC, soc)))
                    .set(likeliest, Expr.choose(isLikeliest, high, likeliest))
                    .set(lowest, Expr.choose(isLowest, found, lowest))
                    .set(highest, found);
            playThePast(trial);
            // A small current may be no more than the sensor's offset.
            Expr doubtful =
                    model.offset().sigma().over(CURRENT.abs().plus(1e-12)).clamped(DROP_ERROR, 1);
            Expr coldSag = cold().times(FULL_SAG_PER_KELVIN).times(VOLTAGE);
            Expr margin = Expr.choose(
                    isLikeliest,
                    plant.overpotential().abs().times(doubtful).plus(coldSag),
                    side.times(REACH_IN_SIGMAS).times(voltageSigma()));
            Expr isTooLow = plant.voltage().lessThan(VOLTAGE.plus(margin));
            trial.stage("Halve the range")
                    .set(low, Expr.choose(isTooLow, SOC, low))
                    .set(high, Expr.choose(isTooLow, high, SOC));
        });
    }

    private static Expr cold() {
        return Expr.apply(Op.MAX, Expr.of(Unit.ROOM_TEMPERATURE).minus(TEMPERATURE), Expr.ZERO);
    }

    private void playThePast(Block each) {
        SharedModel.Unknown past = model.unknowns().getFirst();
        // A cell that is nearly full cannot have given much.
        double typical = options.number("typical_load") * plant.nominal().oneC();
        Expr seconds = Expr.choose(isCharging, Expr.ONE, Expr.ONE.minus(SOC))
                .times(cell.nominalCapacity() / typical)
                .clamped(0, PAST_SECONDS)
                .named("past_seconds");
        each.repeat(2, (phase, loading) -> {
            Expr isPast = Expr.apply(Op.EQUAL, phase, Expr.ZERO);
            Expr dt = Expr.choose(isPast, seconds, seconds.clamped(0, RECENT_SECONDS));
            Expr current = Expr.choose(isPast, Expr.of(typical), CURRENT);
            Matrix before = plant.movedTo(SOC.plus(CURRENT.times(DT).over(cell.nominalCapacity())));
            Matrix change = plant.ownNext()
                    .substitute(plant.own(), before)
                    .substitute(Map.of(DT, dt, CURRENT, current))
                    .minus(plant.own())
                    .with(0, Expr.ZERO)
                    .named("change");
            Block.Stage stage = loading.stage("Play the past load, and then the last seconds")
                    .set(plant.own(), plant.own().plus(change.times(Expr.choose(isPast, pastLoad, Expr.ONE))))
                    .set(past.extra().symbol(), pastLoad);
            model.setSensitivity(stage, past, change.zip(past.states(), (now, kept) -> Expr.choose(isPast, now, kept)));
            for (SharedModel.Unknown tracked :
                    model.unknowns().subList(1, model.unknowns().size())) {
                Matrix direct = change.jacobian(Matrix.column(tracked.extra().symbol()));
                model.setSensitivity(
                        stage,
                        tracked,
                        direct.zip(
                                tracked.states(),
                                (now, kept) -> Expr.choose(isPast, now.times(pastLoad), now.plus(kept))));
            }
        });
    }

    /** How far the first voltage may be from that of the model, at the right SOC. */
    private Expr voltageSigma() {
        Matrix slopes = Matrix.column(model.unloadedVoltage(SOC)).jacobian(plant.own());
        Expr ofPast =
                slopes.times(model.unknowns().getFirst().states()).scalar().times(pastLoadSigma);
        Expr share = error.loadShare().plus(DROP_ERROR).plus(model.unknowns().size() > 1 ? 2 * DROP_ERROR : 0);
        return error.bias(Expr.ZERO)
                .squared()
                .plus(ofPast.squared())
                .plus(plant.overpotential().times(share).squared())
                .sqrt();
    }

    /** Each half of the bank is spread over the range. Its last filter may stand for a full cell. */
    private FilterBank.Hypothesis hypothesis(Expr filter) {
        int half = bank.count() / 2;
        double chance = options.number("offset_chance");
        Expr isSecond = bank.isInSecondHalf(filter);
        Expr place = Expr.choose(isSecond, filter.minus(half), filter).plus(0.5);
        Expr mayBeFull = Expr.of(1 - FULL_SIGMA).lessThan(highest);
        Expr isFull = Expr.apply(Op.AND, mayBeFull, Expr.of(half - 1).lessThan(place));
        Expr width = highest.minus(lowest)
                .over(Expr.choose(mayBeFull, Expr.of(half - 1), Expr.of(half)))
                .named("width");
        Expr soc = Expr.choose(isFull, Expr.ONE, lowest.plus(width.times(place)));
        Expr deficit = Expr.ONE.minus(likeliest);
        Expr variance = Expr.choose(
                        isFull, deficit.times(0.5).plus(cold().times(FULL_SIGMA_PER_KELVIN)), width.times(0.7))
                .squared()
                .plus(FULL_SIGMA * FULL_SIGMA);
        double gate =
                ParameterTracking.resistanceFactor(plant).isPresent() ? AGED_FULL_VOLTAGE_SIGMA : FULL_VOLTAGE_SIGMA;

        // The product of that distribution and the one that the filter was given.
        Expr prior = bank.socVariance();
        Expr total = variance.plus(prior).named("total_variance");
        Expr exponent = soc.minus(priorSoc)
                .squared()
                .over(total)
                .plus(Expr.choose(isFull, deficit.over(gate).squared(), Expr.ZERO));
        Expr weight = Expr.choose(isFull, Expr.of(FULL_ODDS), width.plus(FULL_SIGMA))
                .times(Expr.apply(Op.MIN, exponent, Expr.of(40)).times(-0.5).exp())
                .times(
                        chance == 0 || chance == 1
                                ? Expr.ONE
                                : Expr.choose(isSecond, Expr.of(chance), Expr.of(1 - chance)));
        return new FilterBank.Hypothesis(
                weight,
                soc.plus(priorSoc.minus(soc).times(variance.over(total))),
                variance.times(prior.over(total)),
                Expr.choose(isFull, Expr.ZERO, pastLoad),
                Expr.choose(isFull, Expr.ZERO, pastLoadSigma));
    }
}
