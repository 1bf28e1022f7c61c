package org.cellwright.generation.internal;

import static org.cellwright.symbolic.Expr.ONE;
import static org.cellwright.symbolic.Expr.ZERO;
import static org.cellwright.symbolic.Expr.choose;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.internal.limits.OperatingLimits;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Program;
import org.cellwright.symbolic.ProgramBuilder;
import org.cellwright.symbolic.Statement;
import org.cellwright.symbolic.Symbol;

/**
 * Writes the checks for the {@link StatusFlag}s, which run before an estimator's step. They are the same for every kind
 * of estimator, and leave plausible samples unchanged.
 */
public final class StatusChecks {

    private static final double ZERO_CELSIUS = 273.15;

    /** As in the importers, a missing current is replaced by the last valid one for this many samples. */
    private static final int MAX_HELD_SAMPLES = 10;

    /** A sensor counts as frozen after it has missed this many changes, over at least FROZEN_SECONDS. */
    private static final int IGNORED_CHANGES = 4;

    private static final double FROZEN_SECONDS = 30;

    /**
     * Smallest changes of voltage that count, relative to the nominal voltage. A swing must be well above the noise.
     */
    private static final double RELATIVE_STEP = 0.006;

    private static final double RELATIVE_SWING = 0.012;

    /** Allowed error of the OCV, including hysteresis and slow diffusion, relative to the nominal voltage. */
    private static final double OCV_ERROR = 0.02;

    private static final double SECONDS_BETWEEN_SOC_CHECKS = 60;
    private static final int VOLTAGE_STEPS = 32;

    private final SampleLimits cell;
    private final ProgramBuilder program = new ProgramBuilder("");
    private final Symbol current = new Symbol("current", "A");
    private final Symbol voltage = new Symbol("voltage", "V");
    private final Symbol celsius = new Symbol("temperature", "C");
    private final Block.Stage start = program.routine("init").stage("");
    private final Block step = program.routine("step", Signals.DT, current, voltage, celsius);
    private final Map<StatusFlag, Expr> flags = new EnumMap<>(StatusFlag.class);

    /** The last good readings. */
    private final Symbol lastCurrent;

    private final Symbol lastVoltage;
    private final Symbol lastCelsius;
    private final Symbol badCurrents;
    private final Symbol status;

    private final Expr hasCurrent;
    private final Expr hasVoltage;

    /** @param untrusted whether the estimator's recipe has a diagnostic of its own */
    public StatusChecks(SampleLimits cell, OperatingLimits fitted, boolean untrusted) {
        this.cell = cell;
        program.variable(Signals.SOC);
        lastCurrent = variable("current", "A", 0);
        lastVoltage = variable("voltage", "V", 0);
        lastCelsius = variable("temperature", "C", 25);
        badCurrents = variable("bad_currents", "", 0);
        status = variable("status", "", untrusted ? StatusFlag.UNTRUSTED_ESTIMATOR.mask() : 0);
        hasCurrent = below(current.abs(), cell.maxCurrent()).named("current_is_valid");
        hasVoltage = and(above(voltage, cell.minVoltage()), below(voltage, cell.maxVoltage()))
                .named("voltage_is_valid");
        Expr hasTemperature = and(above(celsius, SampleLimits.MIN_CELSIUS), below(celsius, SampleLimits.MAX_CELSIUS))
                .named("temperature_is_valid");
        flags.put(StatusFlag.INVALID_CURRENT, not(hasCurrent));
        flags.put(StatusFlag.VOLTAGE_OUT_OF_RANGE, and(not(hasVoltage), voltage.isFinite()));
        flags.put(StatusFlag.INVALID_TEMPERATURE, not(hasTemperature));
        flags.put(StatusFlag.UNTRUSTED_ESTIMATOR, untrusted ? ONE : ZERO);

        Expr amperes = choose(hasCurrent, current, choose(below(badCurrents, MAX_HELD_SAMPLES), lastCurrent, ZERO))
                .named("screened_current");
        Expr volts = choose(hasVoltage, voltage, lastVoltage).named("held_voltage");
        checkFrozenVoltage(amperes, volts);
        checkFrozenCurrent(volts);
        checkSign(amperes, volts);
        step.stage("Keep the last good readings")
                .set(lastCurrent, amperes)
                .set(lastVoltage, volts)
                .set(lastCelsius, choose(hasTemperature, celsius, lastCelsius))
                .set(badCurrents, choose(hasCurrent, ZERO, badCurrents.plus(1)));
        // Placed before the checks of each minute, whose flags therefore come one sample later. After that branch, the
        // tests above would be computed again.
        Block.Stage summing = step.stage("The status flags");
        checkEachMinute(fitted);
        Expr sum = ZERO;
        for (Map.Entry<StatusFlag, Expr> flag : flags.entrySet()) {
            sum = sum.plus(choose(flag.getValue(), Expr.of(flag.getKey().mask()), ZERO));
        }
        summing.set(status, sum);
    }

    /** Counts the rises of load that leave the voltage exactly as it was. At a constant voltage the current only falls. */
    private void checkFrozenVoltage(Expr amperes, Expr volts) {
        Symbol referenceCurrent = variable("voltage_load", "A", 0);
        Symbol count = variable("voltage_ignored", "", 0);
        Symbol time = variable("voltage_same_for", "s", 0);
        Expr same = Expr.apply(Op.EQUAL, volts, lastVoltage).named("voltage_is_same");
        double smallestStep = RELATIVE_STEP * cell.nominalVoltage() / Math.max(cell.resistance(), 1e-12);
        Expr stepped =
                above(amperes.minus(referenceCurrent).abs(), smallestStep).named("load_has_changed");
        Expr ignored = and(and(stepped, hasVoltage), referenceCurrent.abs().lessThan(amperes.abs()));
        step.stage("Check for a frozen voltage")
                .set(referenceCurrent, choose(and(same, not(stepped)), referenceCurrent, amperes))
                .set(count, choose(same, count.plus(ignored), ZERO))
                .set(time, choose(same, time.plus(Signals.DT), ZERO));
        flags.put(StatusFlag.FROZEN_VOLTAGE, and(above(count, IGNORED_CHANGES - 0.5), above(time, FROZEN_SECONDS)));
    }

    /**
     * Counts the reversals of the smoothed voltage while the current is exactly constant. The count's sign is the
     * direction.
     */
    private void checkFrozenCurrent(Expr volts) {
        Symbol smooth = variable("smooth_voltage", "V", 0);
        Symbol extreme = variable("extreme_voltage", "V", 0);
        Symbol turns = variable("voltage_turns", "", 1);
        Symbol time = variable("current_same_for", "s", 0);
        Expr same = and(Expr.apply(Op.EQUAL, current, lastCurrent), above(lastVoltage, 0))
                .named("current_is_same");
        Expr smoothed = choose(same, smooth.plus(volts.minus(smooth).times(0.25)), volts);
        Expr distance = smoothed.minus(extreme).named("from_extreme");
        Expr onward = choose(above(turns, 0), distance, distance.negated()).named("onward");
        Expr turned = below(onward, -RELATIVE_SWING * cell.nominalVoltage()).named("has_turned");
        // The extreme relaxes with a time constant of ten minutes, so that daily temperature swings do not count.
        Expr following = extreme.plus(distance.times(Expr.apply(Op.MIN, Signals.DT.times(1 / 600.0), ONE)));
        Expr next = choose(above(turns, 0), Expr.of(-1), ONE).minus(turns);
        step.stage("Check for a frozen current")
                .set(smooth, smoothed)
                .set(extreme, choose(and(same, and(not(turned), below(onward, 0))), following, smoothed))
                .set(turns, choose(same, choose(turned, next, turns), ONE))
                .set(time, choose(same, time.plus(Signals.DT), ZERO));
        flags.put(
                StatusFlag.FROZEN_CURRENT, and(above(turns.abs(), IGNORED_CHANGES + 0.5), above(time, FROZEN_SECONDS)));
    }

    /** Averages, over the steps of current, whether the voltage moved the wrong way. */
    private void checkSign(Expr amperes, Expr volts) {
        Symbol wrongWayFraction = variable("wrong_way_share", "", 0);
        Expr change = amperes.minus(lastCurrent).named("current_change");
        double smallestStep = RELATIVE_STEP / 2 * cell.nominalVoltage() / Math.max(cell.resistance(), 1e-12);
        Expr vote = above(change.times(volts.minus(lastVoltage)), 0);
        step.stage("Check the sign of the current")
                .set(
                        wrongWayFraction,
                        choose(
                                above(change.abs(), smallestStep),
                                wrongWayFraction.plus(
                                        vote.minus(wrongWayFraction).times(0.06)),
                                wrongWayFraction));
        flags.put(StatusFlag.CURRENT_SIGN, above(wrongWayFraction, 0.9));
    }

    /** What needs checking only once a minute. */
    private void checkEachMinute(OperatingLimits fitted) {
        Symbol time = variable("minute", "s", 0);
        Symbol charge = variable("minute_charge", "As", 0);
        step.stage("Count time and charge for the checks of each minute")
                .set(time, time.plus(Signals.DT))
                .set(charge, charge.plus(lastCurrent.times(Signals.DT)));
        step.when(above(time, SECONDS_BETWEEN_SOC_CHECKS), due -> {
            checkSocInterval(due, time, charge);
            checkRange(due, fitted, charge.over(time));
            due.stage("").set(time, ZERO).set(charge, ZERO);
        });
    }

    /**
     * Tracks the interval of SOC that is consistent with all samples so far. Counted charge moves and widens it, and
     * each voltage narrows it. A voltage outside the interval cannot be from this cell.
     */
    private void checkSocInterval(Block due, Expr time, Expr charge) {
        Symbol low = variable("least_soc", "", 0);
        Symbol high = variable("greatest_soc", "", 1);
        Symbol load = variable("recent_load", "A", 0);
        Symbol misses = variable("misses", "", 0);
        // The capacity may be from 55 to 125 % of the cell's, and the current off by 0.08 C.
        Expr used = charge.times(1.3 / cell.capacity()).named("soc_used");
        Expr uncertainty = charge.abs()
                .times(0.5 / cell.capacity())
                .plus(time.times(0.08 / 3600))
                .named("soc_doubt");
        due.stage("Move and widen the interval of possible SOC by the counted charge")
                .set(low, low.minus(used).minus(uncertainty).clamped(-0.3, 0.9))
                .set(high, high.minus(used).plus(uncertainty).clamped(-0.3, 1))
                .set(load, max(charge.abs().over(time), load.times(0.9)));
        // The overpotential may be three times the cell's, and in the cold twelve times.
        Expr drop = lastCurrent
                .abs()
                .times(cell.resistance())
                .plus(load.times(Math.max(cell.settledResistance() - cell.resistance(), cell.resistance() / 2)))
                .times(choose(below(lastCelsius, 12), Expr.of(12), Expr.of(3)))
                .named("largest_drop");
        Expr discharging = and(
                above(lastCurrent, 0.1 * cell.oneC()), above(charge, 0.1 * cell.oneC() * SECONDS_BETWEEN_SOC_CHECKS));
        double error = OCV_ERROR * cell.nominalVoltage();
        double[] ocv = cell.ocv();
        double first = ocv[ocv.length / 10] - error;
        double step = (ocv[ocv.length - 1] + 4 * error - first) / VOLTAGE_STEPS;
        Array socs = Array.constant("soc_by_voltage", socByVoltage(first, step));
        // Near empty and full the voltage may be anywhere beyond the curve, except above it while discharging.
        Expr onCurve = socs.at(index(lastVoltage.minus(error).minus(choose(discharging, ZERO, drop)), first, step));
        Expr lowByVoltage = choose(discharging, onCurve, Expr.apply(Op.MIN, onCurve, Expr.of(0.75)))
                .minus(0.08)
                .named("least_by_voltage");
        Expr highByVoltage = socs.at(index(lastVoltage.plus(error + step).plus(drop), first, step))
                .plus(0.03)
                .named("greatest_by_voltage");
        Expr isInconsistent = Expr.apply(Op.OR, high.lessThan(lowByVoltage), highByVoltage.lessThan(low))
                .named("soc_is_missed");
        Expr isFresh = Expr.apply(Op.EQUAL, voltage, lastVoltage);
        Expr narrows = and(isFresh, not(isInconsistent));
        due.stage("Narrow the interval by the voltage")
                .set(low, choose(narrows, max(low, lowByVoltage), low))
                .set(high, choose(narrows, Expr.apply(Op.MIN, high, highByVoltage), high))
                .set(
                        misses,
                        choose(
                                isFresh,
                                misses.plus(choose(isInconsistent, ONE, Expr.of(-0.25)))
                                        .clamped(0, 10),
                                misses));
        flags.put(StatusFlag.OTHER_CELL, above(misses, 2.9));
    }

    /** The inverse OCV on an even grid of voltages. The last entry, well above the curve, is an impossible SOC. */
    private double[] socByVoltage(double first, double step) {
        double[] ocv = cell.ocv();
        double[] socs = new double[VOLTAGE_STEPS + 1];
        for (int i = 0; i < socs.length; i++) {
            double volts = first + i * step;
            int below = 0;
            while (below < ocv.length - 1 && ocv[below] < volts) {
                below++;
            }
            socs[i] = i == VOLTAGE_STEPS ? 2 : (double) below / (ocv.length - 1);
        }
        return socs;
    }

    private static Expr index(Expr volts, double first, double step) {
        return volts.minus(first).times(step > 0 ? 1 / step : 0).clamped(0, VOLTAGE_STEPS);
    }

    private void checkRange(Block due, OperatingLimits fitted, Expr meanCurrent) {
        List<Expr> outside = new ArrayList<>();
        if (Double.isFinite(fitted.current())) {
            outside.add(above(max(lastCurrent.abs(), meanCurrent.abs()), fitted.current()));
        }
        if (Double.isFinite(fitted.minTemperature())) {
            outside.add(below(lastCelsius, fitted.minTemperature() - ZERO_CELSIUS));
        }
        if (Double.isFinite(fitted.maxTemperature())) {
            Symbol lowest = variable("lowest_temperature", "C", SampleLimits.MAX_CELSIUS);
            due.stage("").set(lowest, Expr.apply(Op.MIN, lowest, lastCelsius));
            outside.add(above(lowest, fitted.maxAmbient() - ZERO_CELSIUS));
            outside.add(above(lastCelsius, fitted.maxTemperature() - ZERO_CELSIUS));
        }
        if (fitted.minSoc() > 0) {
            outside.add(below(Signals.SOC, fitted.minSoc()));
        }
        if (fitted.maxSoc() < 1) {
            outside.add(above(Signals.SOC, fitted.maxSoc()));
        }
        outside.stream().reduce((a, b) -> Expr.apply(Op.OR, a, b)).ifPresent(any -> {
            Symbol outsideFraction = variable("outside_share", "", 0);
            due.stage("Check the fitted range")
                    .set(
                            outsideFraction,
                            outsideFraction.plus(any.minus(outsideFraction).times(0.1)));
            flags.put(StatusFlag.OUTSIDE_FITTED_RANGE, above(outsideFraction, 0.3));
        });
    }

    /** @param estimator a program with the {@link EmbeddedInterface} */
    public Program addTo(Program estimator) {
        Program checks = program.build();
        Program.Routine init = estimator.routine("init");
        Program.Routine estimatorStep = estimator.routine("step");
        List<Symbol> inputs = estimatorStep.parameters();
        // Estimators reject implausible voltages by their own rule, so only extreme ones are removed here.
        Expr possible = below(voltage.minus(cell.maxVoltage()).abs(), cell.maxVoltage());
        List<Statement> screened = List.of(
                new Statement.Heading("The estimator sees the screened sample"),
                new Statement.Let(inputs.get(1), lastCurrent),
                new Statement.Let(inputs.get(2), choose(possible, voltage, Expr.of(Double.NaN))),
                new Statement.Let(inputs.get(3), lastCelsius));
        List<Program.Routine> routines = new ArrayList<>(estimator.routines());
        routines.set(
                routines.indexOf(init),
                new Program.Routine(
                        "init",
                        init.parameters(),
                        joined(init.body(), checks.routine("init").body()),
                        Optional.empty()));
        routines.set(
                routines.indexOf(estimatorStep),
                new Program.Routine(
                        "step",
                        checks.routine("step").parameters(),
                        joined(joined(checks.routine("step").body(), screened), estimatorStep.body()),
                        Optional.empty()));
        routines.add(new Program.Routine(Program.STATUS_FLAGS, List.of(), List.of(), Optional.of(status)));
        return new Program(
                estimator.description(),
                joined(estimator.variables(), checks.variables()).stream()
                        .distinct()
                        .toList(),
                estimator.shared(),
                List.copyOf(routines));
    }

    private Symbol variable(String name, String unit, double initial) {
        Symbol variable = program.variable(new Symbol(Program.UNCOMPENSATED + name, unit));
        start.set(variable, Expr.of(initial));
        return variable;
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static Expr above(Expr value, double limit) {
        return Expr.of(limit).lessThan(value);
    }

    private static Expr below(Expr value, double limit) {
        return value.lessThan(Expr.of(limit));
    }

    private static Expr and(Expr a, Expr b) {
        return Expr.apply(Op.AND, a, b);
    }

    private static Expr not(Expr condition) {
        return Expr.apply(Op.NOT, condition);
    }

    private static Expr max(Expr a, Expr b) {
        return Expr.apply(Op.MAX, a, b);
    }
}
