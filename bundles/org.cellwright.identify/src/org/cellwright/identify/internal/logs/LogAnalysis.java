package org.cellwright.identify.internal.logs;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.cellwright.core.InputException;
import org.cellwright.core.internal.FullCharge;
import org.cellwright.data.Log;
import org.cellwright.identify.internal.selection.ModelSelection;
import org.cellwright.simulation.internal.cell.InitialSocEstimate;
import org.cellwright.simulation.internal.cell.LoggedCurrent;

/** What the logs show before any model is fitted: resistance, capacity, initial SOCs and a rough OCV. */
public final class LogAnalysis {
    /** Rough curves align inexactly. A log must reach this much beyond the widest log to extend the capacity. */
    private static final double MIN_OVERHANG = 0.08;

    /** The OCV has a knee at full if it falls by KNEE_DROP of the voltage within KNEE_WIDTH of the charge. */
    private static final double KNEE_DROP = 0.015;

    private static final double KNEE_WIDTH = 0.01;

    private static final double MIN_CHARGING = 0.05;
    private static final double STEP_SECONDS = 10;
    private static final int MANY_SAMPLES = 10_000;

    private final List<FitLog> logs;
    private final List<FitLog> sweeps;
    private final FitLog widest;
    private final OptionalDouble measuredCapacity;
    private final double meanVoltage;
    private final OptionalDouble measuredResistance;
    private final double resistance;
    private final InitialOcvCurve curve;

    /** The charge taken out at the start of each log, on the scale of the widest. */
    private final double[] shifts;

    private final double full;
    private final double span;
    private final DoubleSummaryStatistics temperatures;
    private final boolean hasOnlySteadyLoads;
    private List<FitLog> coarse;

    /** @param measuredCapacity in coulombs, if a procedure of its own has given it */
    public LogAnalysis(List<FitLog> logs, OptionalDouble measuredCapacity) {
        this.logs = logs;
        // Only the discharge of a slow test is used to align it and to count the capacity.
        sweeps = logs.stream().map(FitLog::withoutSlowRecharge).toList();
        this.measuredCapacity = measuredCapacity;
        temperatures = logs.stream()
                .map(FitLog::log)
                .flatMapToDouble(log -> IntStream.range(0, log.size()).mapToDouble(log::temperatureAt))
                .summaryStatistics();
        hasOnlySteadyLoads = logs.stream().allMatch(FitLog::isSteady);
        // Capacity is defined by a discharge. Among logs of similar span, prefer a discharge, and most of all a slow
        // one.
        widest = sweeps.stream()
                .max(Comparator.comparingDouble(fitLog -> fitLog.span()
                        * (fitLog.isDischarge() ? 1 + MIN_OVERHANG : 1)
                        * (fitLog.isSlow() ? 1 + MIN_OVERHANG : 1)))
                .orElseThrow();
        if (widest.span() == 0) {
            throw new InputException(
                    "no charge moves in these logs, so there is nothing to fit",
                    "Give a log in which the cell is discharged or charged.");
        }
        measuredResistance = resistance(logs);
        meanVoltage = widest.measured()
                .mapToDouble(k -> widest.log().voltage()[k])
                .average()
                .orElseThrow();
        // Without a measurement, assume the typical drop of 2 % of the voltage at 1 C.
        resistance = measuredResistance.orElse(0.02 * Math.abs(meanVoltage) / (widest.span() / 3600));
        curve = InitialOcvCurve.of(widest, resistance);
        if (curve.at(widest.minDischarged()) <= curve.at(widest.minDischarged() + widest.span())) {
            throw new InputException(
                    "the voltage in " + widest.log().name() + " does not fall as the cell is discharged",
                    "Check the sign of its current with 'cellwright inspect', and correct it with --sign.");
        }
        shifts = sweeps.stream().mapToDouble(this::shift).toArray();
        double least = IntStream.range(0, shifts.length)
                .mapToDouble(i -> shifts[i] + sweeps.get(i).minDischarged())
                .min()
                .orElseThrow();
        double most = IntStream.range(0, shifts.length)
                .mapToDouble(i -> shifts[i]
                        + sweeps.get(i).minDischarged()
                        + sweeps.get(i).span())
                .max()
                .orElseThrow();
        double empty = widest.minDischarged() + widest.span();
        boolean trustWidest = widest.isSlow()
                && logs.stream().filter(FitLog::isSlow).count() == 1
                && most - least < 1.25 * widest.span();
        full = !trustWidest && widest.minDischarged() - least > MIN_OVERHANG * widest.span()
                ? least
                : widest.minDischarged();
        span = (!trustWidest && most - empty > MIN_OVERHANG * widest.span() ? most : empty) - full;
    }

    /** The regression of changes in voltage on changes in current, over about ten seconds. */
    static OptionalDouble resistance(List<FitLog> logs) {
        double drops = 0;
        double squares = 0;

        for (FitLog fitLog : logs) {
            Log log = fitLog.log();
            int lag = (int) Math.clamp(STEP_SECONDS / LoggedCurrent.usualStep(log), 1, Math.max(1, log.size() / 20));
            double noticeable =
                    Arrays.stream(log.current()).map(Math::abs).max().orElseThrow() / 10;
            for (int k = lag; k < log.size(); k++) {
                double change = log.current()[k] - log.current()[k - lag];
                double drop = log.voltage()[k - lag] - log.voltage()[k];
                if (Math.abs(change) > noticeable && Double.isFinite(drop)) {
                    drops += drop * change;
                    squares += change * change;
                }
            }
        }
        // A slow test has its few small steps at the steep ends of the OCV, where they say nothing of resistance.
        boolean informative = drops > 0 && !logs.stream().allMatch(FitLog::isSlow);
        return informative ? OptionalDouble.of(drops / squares) : OptionalDouble.empty();
    }

    private double shift(FitLog fitLog) {
        if (fitLog == widest) {
            return 0;
        }
        OptionalInt full = fullAt(fitLog);
        return full.isPresent()
                ? widest.minDischarged() - fitLog.load().discharged()[full.getAsInt()]
                : curve.shiftOf(InitialOcvCurve.of(fitLog, resistance));
    }

    /** The sample at which a log reaches the full voltage of the widest log: its first, or the end of a charge. */
    private OptionalInt fullAt(FitLog fitLog) {
        int top = fullest(widest);
        double other = widest.log().voltage()[top];
        double otherDrop = resistance * widest.log().current()[top];
        double tolerance = InitialSocEstimate.SAME_FULL_VOLTAGE * other;
        double colder =
                Math.max(0, widest.log().temperatureAt(top) - fitLog.log().temperatureAt(0));
        double sag = fitLog.log().hasTemperature() ? FullCharge.VOLTAGE_DROP_PER_KELVIN * colder * other : 0;
        int first = fitLog.measured().findFirst().orElseThrow();
        // On a steep knee the voltage of a full cell depends on how long it has rested, and any voltage there means
        // full.
        double belowKnee = curve.at(widest.minDischarged() + KNEE_WIDTH * widest.span());
        if (other - belowKnee > KNEE_DROP * other
                && fitLog.log().voltage()[first]
                                + Math.min(0, resistance * fitLog.log().current()[first])
                        > belowKnee + KNEE_DROP * other) {
            return OptionalInt.of(first);
        }
        // Under load, the rest voltage is known only to within the resistive drop.
        return IntStream.of(first, fullest(fitLog))
                .filter(k -> {
                    double own = fitLog.log().voltage()[k];
                    double ownDrop = resistance * fitLog.log().current()[k];
                    return (k == first || Math.abs(ownDrop) < tolerance)
                            && own + Math.max(0, ownDrop) >= other + Math.min(0, otherDrop) - tolerance - sag
                            && own + Math.min(0, ownDrop) <= other + Math.max(0, otherDrop) + 2 * tolerance;
                })
                .findFirst();
    }

    private static int fullest(FitLog fitLog) {
        int fullest = fitLog.extreme(0, fitLog.log().size(), -1);
        return fitLog.measured()
                .filter(k -> k >= fullest)
                .findFirst()
                .orElse(fitLog.measured().max().orElseThrow());
    }

    public double meanVoltage() {
        return meanVoltage;
    }

    /** How far apart the mean temperatures of the logs that have one are, in kelvin. */
    public double temperatureSpread() {
        DoubleSummaryStatistics means = logs.stream()
                .filter(fitLog -> fitLog.log().hasTemperature() && !fitLog.isSlow())
                .mapToDouble(FitLog::meanTemperature)
                .summaryStatistics();
        return means.getCount() == 0 ? 0 : means.getMax() - means.getMin();
    }

    /** Whether a temperature law can be fitted. Self-heating correlates with the SOC, so it needs a wider range. */
    public boolean showsTemperature() {
        DoubleSummaryStatistics range = temperatures();
        return temperatureSpread() > ModelSelection.NOTABLE_TEMPERATURE_SPREAD
                || range.getMax() - range.getMin() > 3 * ModelSelection.NOTABLE_TEMPERATURE_SPREAD;
    }

    /** The range of the temperature over all samples, in kelvin. */
    public DoubleSummaryStatistics temperatures() {
        return temperatures;
    }

    /** Whether the logs have both changing loads and loads that last for minutes, as real use has. */
    public boolean hasRealisticLoads() {
        List<FitLog> loaded = logs.stream().filter(fitLog -> !fitLog.isSlow()).toList();
        return loaded.stream().anyMatch(FitLog::isDriveCycle)
                || loaded.stream().anyMatch(FitLog::hasSustainedLoad) && !hasOnlySteadyLoads();
    }

    public boolean hasOnlySteadyLoads() {
        return hasOnlySteadyLoads;
    }

    /** Without charging, hysteresis cannot be told from the OCV. */
    public boolean showsCharging() {
        return logs.stream()
                        .map(FitLog::log)
                        .flatMapToDouble(log -> IntStream.range(0, log.size())
                                .mapToDouble(k -> Math.max(0, -log.current()[k]) * log.dt(k)))
                        .sum()
                > MIN_CHARGING * span;
    }

    public List<FitLog> logs() {
        return logs;
    }

    /** The logs without the recharges of slow tests. */
    List<FitLog> sweeps() {
        return sweeps;
    }

    /** The resistance over about ten seconds, in ohms. */
    public double resistance() {
        return resistance;
    }

    public boolean showsResistance() {
        return measuredResistance.isPresent();
    }

    /** From the widest log's soc column if it has one, or else all the charge between the fullest and the emptiest moment. */
    public double capacity() {
        Log log = widest.log();
        double socSpan = log.hasSoc()
                ? log.soc()[widest.extreme(0, log.size(), -1)] - log.soc()[widest.extreme(0, log.size(), 1)]
                : 0;
        if (measuredCapacity.isPresent() || socSpan > 0) {
            return measuredCapacity.orElse(widest.span() / socSpan);
        }
        // A log that is said to start part of the way down is taken to end empty.
        double start = widest.knownStart().orElse(0);
        return start > 0 && widest.isDischarge() ? (full + span) / start : span;
    }

    /** Where the capacity comes from, and how far it can be trusted. */
    public String capacityBasis() {
        String name = widest.log().name();
        if (measuredCapacity.isPresent()) {
            return "that of the four-script test nearest to 25 degC";
        }
        if (widest.log().hasSoc()) {
            return "what follows from the soc column of " + name;
        }
        String source = span > widest.span() ? "all logs together" : name;
        return "the charge between the fullest and the emptiest moment of " + source
                + (widest.isSlow() ? "" : "; if that is not full to empty, add a slow discharge or give the capacity");
    }

    /** The charge between the extremes of the logs, in coulombs. */
    public double span() {
        return span;
    }

    public double initialSoc(int index, double capacity) {
        return logs.get(index).knownStart().orElse(socAt(shifts[index], capacity));
    }

    /** Whether the initial SOC of a log defines the SOC scale, and is therefore not fitted. */
    public boolean definesScale(int index) {
        FitLog fitLog = sweeps.get(index);
        return fitLog == widest || fullAt(fitLog).isPresent();
    }

    /** The rough OCV, averaged over a window of SOC. */
    public double roughOcv(double soc, double halfWidth, double capacity) {
        return curve.around((socAt(0, capacity) - soc) * capacity, halfWidth * capacity);
    }

    /** The slope of the rough OCV at a log's discharged charge, in volts per span. */
    public double roughSlope(int log, double discharged) {
        double here = Math.clamp(shifts[log] + discharged, full + KNEE_WIDTH * span, full + (1 - KNEE_WIDTH) * span);
        return (curve.at(here - KNEE_WIDTH * span) - curve.at(here + KNEE_WIDTH * span)) / (2 * KNEE_WIDTH);
    }

    /** Whether the rough OCV comes from a constant current, so that its steps and knees are the cell's own. */
    public boolean showsOcvShape() {
        return widest.isSteady();
    }

    /** Decimated logs for the first iterations: steady segments are merged, and long logs averaged over seconds. */
    public synchronized List<FitLog> coarseLogs() {
        if (coarse == null) {
            coarse = logs.stream()
                    .map(fitLog -> fitLog.log().size() > MANY_SAMPLES ? Decimation.byAveraging(fitLog, 1) : fitLog)
                    .map(Decimation::ofSteadyCurrents)
                    .map(fitLog -> Decimation.ofVoltages(fitLog, MANY_SAMPLES / 2))
                    .toList();
        }
        return coarse;
    }

    /** The logs for the last iterations, in which only slow tests are decimated. */
    public List<FitLog> fineLogs() {
        return IntStream.range(0, logs.size())
                .mapToObj(i -> (logs.get(i).isSlow() ? coarseLogs() : logs).get(i))
                .toList();
    }

    private double socAt(double discharged, double capacity) {
        return widest.knownStart().orElse(1 + full / capacity) - discharged / capacity;
    }
}
