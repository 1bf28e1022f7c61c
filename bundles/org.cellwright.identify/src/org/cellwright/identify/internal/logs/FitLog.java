package org.cellwright.identify.internal.logs;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cellwright.core.InputException;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.cell.LoggedCurrent;

/**
 * One log, prepared for fitting.
 *
 * @param knownStart the SOC at its first sample, if that was given or logged
 * @param weights how many samples of the original each one stands for; empty if the log is not decimated
 * @param isSlow whether it is a slow test: a steady current that takes hours to move its charge, which shows little but the OCV
 * @param isSteady whether nearly all its charge moves in a few long segments of constant current
 * @param span the charge between the fullest and the emptiest moment, in coulombs
 */
public record FitLog(
        LoggedCurrent load,
        OptionalDouble knownStart,
        double[] weights,
        boolean isSlow,
        boolean isSteady,
        double span) {
    /**
     * Beside other logs, errors of a slow test above this fraction of the voltage are down-weighted. Such a test often
     * comes from another day or cell, whose knee is at another SOC.
     */
    public static final double SLOW_TEST_DISAGREEMENT = 0.005;

    /** The charge imbalance of a full cycle above which the recharge is scaled, and above which it is dropped. */
    private static final double LARGEST_DRIFT = 0.04;

    private static final double LARGEST_CORRECTED_DRIFT = 0.1;

    /** A slow charge ends about this share above the voltage at which the full cell then rests. */
    private static final double CHARGING_OVERVOLTAGE = 0.01;

    private static final double SLOW_HOURS = 8;
    private static final double CHANGE_SECONDS = 20;
    private static final double SUSTAINED_SECONDS = 600;
    private static final double SUSTAINED_SHARE = 0.03;

    /** A current is steady within this fraction. A slow test has at most MAX_STEPS steady currents in each sweep. */
    private static final double STEADY_CURRENT = 0.2;

    private static final int MAX_STEPS = 3;

    public FitLog(LoggedCurrent load, OptionalDouble knownStart) {
        this(load, knownStart, isSteady(load), span(load));
    }

    private FitLog(LoggedCurrent load, OptionalDouble knownStart, boolean isSteady, double span) {
        this(
                load,
                knownStart,
                Log.ABSENT,
                isSteady && peakCurrent(load.log()) * SLOW_HOURS * 3600 < span,
                isSteady,
                span);
    }

    /** Checks a log, and corrects a slow recharge whose count of charge disagrees with its voltage. */
    public static FitLog of(Log log, OptionalDouble givenStart, Consumer<String> notices) {
        if (!log.hasVoltage()) {
            throw new InputException(log.name() + " has no voltage, so nothing can be fitted to it", "Leave it out.");
        }
        FitLog whole = new FitLog(
                new LoggedCurrent(log),
                givenStart.isEmpty() && log.hasSoc() ? OptionalDouble.of(log.soc()[0]) : givenStart);
        whole.load.notice().ifPresent(notices);
        double[] charge = whole.load.discharged();
        int emptiest = whole.extreme(0, log.size(), 1);
        int fullBefore = whole.extreme(0, emptiest + 1, -1);
        int fullAfter = whole.extreme(emptiest, log.size(), -1);
        double lacking = (charge[fullAfter] - charge[fullBefore]) / whole.span();
        double gained = log.voltage()[fullAfter] / log.voltage()[fullBefore] - 1;
        boolean contradicts = lacking > 0 ? gained >= 0 : gained < CHARGING_OVERVOLTAGE;
        if (whole.isSlow() && Math.abs(lacking) > LARGEST_DRIFT && Math.abs(lacking) < 0.5 && contradicts) {
            String found =
                    log.name() + ": the recharge regains the full voltage with " + Math.round(100 * Math.abs(lacking))
                            + " % " + (lacking > 0 ? "less" : "more") + " charge than was taken out";
            if (Math.abs(lacking) > LARGEST_CORRECTED_DRIFT) {
                notices.accept(found + "; it is left out");
                return new FitLog(new LoggedCurrent(head(log, emptiest + 1)), whole.knownStart);
            }
            notices.accept(found + "; its current is scaled to match");
            double scale = (charge[emptiest] - charge[fullBefore]) / (charge[emptiest] - charge[fullAfter]);
            double[] current = log.current().clone();
            for (int k = emptiest + 1; k < current.length; k++) {
                current[k] *= scale;
            }
            return whole.withCurrent(current);
        }
        return whole;
    }

    /** Cuts a slow discharge and recharge at its lowest SOC. Any other log is returned unchanged. */
    FitLog withoutSlowRecharge() {
        int end = slowChargeStart();
        return end < log().size() && load.discharged()[end - 1] > span() / 2
                ? new FitLog(new LoggedCurrent(head(log(), end)), knownStart)
                : this;
    }

    static Log head(Log log, int size) {
        UnaryOperator<double[]> cut = column -> Arrays.copyOf(column, Math.min(size, column.length));
        return new Log(
                log.name(),
                cut.apply(log.time()),
                cut.apply(log.current()),
                cut.apply(log.voltage()),
                cut.apply(log.temperature()),
                cut.apply(log.discharged()),
                cut.apply(log.soc()),
                log.origin(),
                cut.apply(log.ambient()));
    }

    /** The first sample of a range at which the most (1) or the least (-1) charge has been taken out. */
    int extreme(int from, int to, int sign) {
        double[] charge = load.discharged();
        return IntStream.range(from, to)
                .reduce((a, b) -> sign * charge[b] > sign * charge[a] ? b : a)
                .orElseThrow();
    }

    /** Whether it is at its fullest before it is at its emptiest. */
    boolean isDischarge() {
        return extreme(0, log().size(), -1) < extreme(0, log().size(), 1);
    }

    public Log log() {
        return load.log();
    }

    double minDischarged() {
        return load.discharged()[extreme(0, log().size(), -1)];
    }

    private static double span(LoggedCurrent load) {
        DoubleSummaryStatistics charge = Arrays.stream(load.discharged()).summaryStatistics();
        return charge.getMax() - charge.getMin();
    }

    /** The net charge taken out, in coulombs. */
    double net() {
        return load.discharged()[log().size() - 1];
    }

    double peakCurrent() {
        return peakCurrent(log());
    }

    private static double peakCurrent(Log log) {
        return Arrays.stream(log.current()).map(Math::abs).max().orElseThrow();
    }

    private static boolean isSteady(LoggedCurrent load) {
        Log log = load.log();
        double longStretch = span(load) / (MAX_STEPS + 1);
        double moved = 0;
        double inLongStretches = 0;
        double stretch = 0;
        double level = 0;
        double smoothed = 0;
        for (int k = 1; k < log.size(); k++) {
            // The noise of a small current is no change of load.
            smoothed += (log.current()[k] - smoothed) / 3;
            if (Math.abs(smoothed - level) > STEADY_CURRENT * Math.abs(level)) {
                inLongStretches += stretch > longStretch ? stretch : 0;
                stretch = 0;
                level = log.current()[k];
            }
            stretch += Math.abs(log.current()[k]) * log.dt(k);
            moved += Math.abs(log.current()[k]) * log.dt(k);
        }
        return inLongStretches + (stretch > longStretch ? stretch : 0) > 0.8 * moved;
    }

    public FitLog startingAt(double soc) {
        return new FitLog(load, OptionalDouble.of(soc), weights, isSlow, isSteady, span);
    }

    /** A copy with a corrected current. The tester's Ah counter no longer matches, and is dropped. */
    FitLog withCurrent(double[] current) {
        Log log = log();
        return new FitLog(
                new LoggedCurrent(new Log(
                        log.name(),
                        log.time(),
                        current,
                        log.voltage(),
                        log.temperature(),
                        Log.ABSENT,
                        log.soc(),
                        log.origin(),
                        log.ambient())),
                knownStart);
    }

    FitLog decimatedTo(Log fewer, double[] counts) {
        LoggedCurrent decimated = new LoggedCurrent(fewer);
        return new FitLog(decimated, knownStart, counts, isSlow, isSteady, span(decimated));
    }

    /** How many measured voltages a sample stands for. */
    public double weight(int sample) {
        return weights.length > 0 ? weights[sample] : Double.isFinite(log().voltage()[sample]) ? 1 : 0;
    }

    /** The first sample of a slow test's charge, and of what follows that; the log's size if it has none. */
    public int slowChargeStart() {
        int emptiest = extreme(0, log().size(), 1);
        return isSlow && load.discharged()[emptiest] - net() > span() / 2 ? emptiest + 1 : log().size();
    }

    public double meanTemperature() {
        return Arrays.stream(log().temperature()).average().orElse(Unit.ROOM_TEMPERATURE);
    }

    /** The last voltage before current flows; the first, if it flows from the start. */
    double restBeforeLoad() {
        return log().voltage()[lastBeforeLoad()];
    }

    /** The jump in voltage over the jump in current when the load comes on; 0 if the log does not show it. */
    double firstStepResistance() {
        int before = lastBeforeLoad();
        int[] after = measured().filter(k -> k > before).limit(2).toArray();
        if (after.length < 2) {
            return 0;
        }
        double[] time = log().time();
        double[] volts = log().voltage();
        // Extrapolated back to the time of the step, since the OCV is steep where a slow test starts.
        double loaded = volts[after[0]]
                - (volts[after[1]] - volts[after[0]])
                        * (time[after[0]] - time[before])
                        / (time[after[1]] - time[after[0]]);
        double ohms = (volts[before] - loaded) / log().current()[after[0]];
        return log().current()[before] == 0 && ohms > 0 && Double.isFinite(ohms) ? ohms : 0;
    }

    private int lastBeforeLoad() {
        return measured()
                .takeWhile(k -> Math.abs(load.discharged()[k]) < 1e-6 * span())
                .max()
                .orElse(measured().findFirst().orElseThrow());
    }

    /** Whether most of its charge moves under a current that keeps changing, unlike that of pulses or a steady discharge. */
    boolean isDriveCycle() {
        double[] current = log().current();
        int lag = (int) Math.clamp(CHANGE_SECONDS / LoggedCurrent.usualStep(log()), 1, log().size());
        double moved = 0;
        double changing = 0;
        for (int k = 2 * lag; k < current.length; k++) {
            double charge = Math.abs(current[k]) * log().dt(k);
            moved += charge;
            changing += current[k - lag] != 0
                            && Math.abs(current[k] / current[k - lag] - 1) > 0.1
                            && Math.abs(current[k - lag] / current[k]) > 0.02
                    ? charge
                    : 0;
        }
        return changing > moved / 3;
    }

    /** Whether the mean current over minutes ever reaches a notable share of the largest. */
    boolean hasSustainedLoad() {
        double peakCurrent = peakCurrent();
        double mean = 0;
        for (int k = 1; k < log().size(); k++) {
            mean += (log().current()[k] - mean) * -Math.expm1(-log().dt(k) / SUSTAINED_SECONDS);
            if (Math.abs(mean) > SUSTAINED_SHARE * peakCurrent) {
                return true;
            }
        }
        return false;
    }

    public IntStream measured() {
        return IntStream.range(0, log().size()).filter(k -> Double.isFinite(log().voltage()[k]));
    }
}
