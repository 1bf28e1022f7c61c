package org.cellwright.identify.internal.logs;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.cellwright.core.InputException;
import org.cellwright.data.Log;
import org.cellwright.identify.internal.selection.ModelSelection;
import org.cellwright.simulation.internal.cell.InitialSocEstimate;
import org.cellwright.simulation.internal.cell.LoggedCurrent;

/** What the logs say before any model is fitted: a resistance, a scale of SOC, where each log starts, a rough OCV. */
public final class LogAnalysis {
    /** A full cell that has been cooled rests lower, by up to this share for each kelvin: 1 mV at 4.2 V. */
    private static final double FULL_VOLTAGE_PER_KELVIN = 0.00025;

    /** Rough curves align only so well, so a smaller overhang of a log beyond the widest one is not believed. */
    private static final double LEAST_OVERHANG = 0.08;

    /** The OCV has a knee at full if it falls by this share of the voltage within that share of the charge. */
    private static final double KNEE_DROP = 0.015;

    private static final double KNEE_WIDTH = 0.01;

    private static final double LEAST_CHARGING = 0.05;
    private static final double STEP_SECONDS = 10;
    private static final int MANY_SAMPLES = 10_000;

    private final List<FitLog> recordings;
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
    private List<FitLog> coarse;

    /** @param measuredCapacity in coulombs, if a procedure of its own has given it */
    public LogAnalysis(List<FitLog> recordings, OptionalDouble measuredCapacity) {
        this.recordings = recordings;
        // A slow test is placed, and gives the capacity, by its discharge.
        sweeps = recordings.stream().map(FitLog::withoutSlowRecharge).toList();
        this.measuredCapacity = measuredCapacity;
        // Capacity is by custom what a discharge gives, so one is preferred to another log of about its size, a slow
        // one most.
        widest = sweeps.stream()
                .max(Comparator.comparingDouble(recording -> recording.span()
                        * (recording.isDischarge() ? 1 + LEAST_OVERHANG : 1)
                        * (recording.isSlow() ? 1 + LEAST_OVERHANG : 1)))
                .orElseThrow();
        if (widest.span() == 0) {
            throw new InputException(
                    "no charge moves in these logs, so there is nothing to fit",
                    "Give a log in which the cell is discharged or charged.");
        }
        measuredResistance = resistance(recordings);
        meanVoltage = widest.measured()
                .mapToDouble(k -> widest.log().voltage()[k])
                .average()
                .orElseThrow();
        // Failing a measurement: cells commonly lose about 2 % of their voltage at a one-hour current.
        resistance = measuredResistance.orElse(0.02 * Math.abs(meanVoltage) / (widest.span() / 3600));
        curve = InitialOcvCurve.of(widest, resistance);
        if (curve.at(widest.leastDischarged()) <= curve.at(widest.leastDischarged() + widest.span())) {
            throw new InputException(
                    "the voltage in " + widest.log().name() + " does not fall as the cell is discharged",
                    "Check the sign of its current with 'cellwright inspect', and correct it with --sign.");
        }
        shifts = sweeps.stream().mapToDouble(this::shift).toArray();
        double least = IntStream.range(0, shifts.length)
                .mapToDouble(i -> shifts[i] + sweeps.get(i).leastDischarged())
                .min()
                .orElseThrow();
        double most = IntStream.range(0, shifts.length)
                .mapToDouble(i -> shifts[i]
                        + sweeps.get(i).leastDischarged()
                        + sweeps.get(i).span())
                .max()
                .orElseThrow();
        double empty = widest.leastDischarged() + widest.span();
        boolean trustWidest = widest.isSlow()
                && recordings.stream().filter(FitLog::isSlow).count() == 1
                && most - least < 1.25 * widest.span();
        full = !trustWidest && widest.leastDischarged() - least > LEAST_OVERHANG * widest.span()
                ? least
                : widest.leastDischarged();
        span = (!trustWidest && most - empty > LEAST_OVERHANG * widest.span() ? most : empty) - full;
    }

    /** The regression of changes in voltage on changes in current, over about ten seconds. */
    static OptionalDouble resistance(List<FitLog> recordings) {
        double drops = 0;
        double squares = 0;

        for (FitLog recording : recordings) {
            Log log = recording.log();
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
        boolean telling = drops > 0 && !recordings.stream().allMatch(FitLog::isSlow);
        return telling ? OptionalDouble.of(drops / squares) : OptionalDouble.empty();
    }

    private double shift(FitLog recording) {
        if (recording == widest) {
            return 0;
        }
        OptionalInt full = fullAt(recording);
        return full.isPresent()
                ? widest.leastDischarged() - recording.load().discharged()[full.getAsInt()]
                : curve.shiftOf(InitialOcvCurve.of(recording, resistance));
    }

    /** A sample at which a log is as full as the widest one ever is: its first, or the end of a charge. */
    private OptionalInt fullAt(FitLog recording) {
        int top = fullest(widest);
        double other = widest.log().voltage()[top];
        double otherDrop = resistance * widest.log().current()[top];
        double tolerance = InitialSocEstimate.SAME_FULL_VOLTAGE * other;
        double colder =
                Math.max(0, widest.log().temperatureAt(top) - recording.log().temperatureAt(0));
        double sag = recording.log().hasTemperature() ? FULL_VOLTAGE_PER_KELVIN * colder * other : 0;
        int first = recording.measured().findFirst().orElseThrow();
        // On a steep knee the voltage of a full cell depends on how long it has rested, and any voltage there means
        // full.
        double belowKnee = curve.at(widest.leastDischarged() + KNEE_WIDTH * widest.span());
        if (other - belowKnee > KNEE_DROP * other
                && recording.log().voltage()[first]
                                + Math.min(0, resistance * recording.log().current()[first])
                        > belowKnee + KNEE_DROP * other) {
            return OptionalInt.of(first);
        }
        // A current may hide the voltage at rest by up to its drop.
        return IntStream.of(first, fullest(recording))
                .filter(k -> {
                    double own = recording.log().voltage()[k];
                    double ownDrop = resistance * recording.log().current()[k];
                    return (k == first || Math.abs(ownDrop) < tolerance)
                            && own + Math.max(0, ownDrop) >= other + Math.min(0, otherDrop) - tolerance - sag
                            && own + Math.min(0, ownDrop) <= other + Math.max(0, otherDrop) + 2 * tolerance;
                })
                .findFirst();
    }

    private static int fullest(FitLog recording) {
        int fullest = recording.extreme(0, recording.log().size(), -1);
        return recording
                .measured()
                .filter(k -> k >= fullest)
                .findFirst()
                .orElse(recording.measured().max().orElseThrow());
    }

    public double meanVoltage() {
        return meanVoltage;
    }

    /** How far apart the mean temperatures of the logs that have one are, in kelvin. */
    public double temperatureSpread() {
        DoubleSummaryStatistics means = recordings.stream()
                .filter(recording -> recording.log().hasTemperature() && !recording.isSlow())
                .mapToDouble(FitLog::meanTemperature)
                .summaryStatistics();
        return means.getCount() == 0 ? 0 : means.getMax() - means.getMin();
    }

    /** A cell that warms itself does so as it empties, which a fit cannot tell apart unless the range is wide. */
    public boolean showsTemperature() {
        DoubleSummaryStatistics range = temperatures();
        return temperatureSpread() > ModelSelection.NOTABLE_KELVINS
                || range.getMax() - range.getMin() > 3 * ModelSelection.NOTABLE_KELVINS;
    }

    /** Of all samples, in kelvin. */
    public DoubleSummaryStatistics temperatures() {
        return recordings.stream()
                .flatMapToDouble(recording ->
                        IntStream.range(0, recording.log().size()).mapToDouble(recording.log()::temperatureAt))
                .summaryStatistics();
    }

    /** Whether the logs have what use has: loads that change, and loads that last for minutes. */
    public boolean showsLoadsOfUse() {
        List<FitLog> loaded =
                recordings.stream().filter(recording -> !recording.isSlow()).toList();
        return loaded.stream().anyMatch(FitLog::isDriveCycle)
                || loaded.stream().anyMatch(FitLog::hasSustainedLoad) && !hasOnlySteadyLoads();
    }

    public boolean hasOnlySteadyLoads() {
        return recordings.stream().allMatch(FitLog::isSteady);
    }

    /** Without charging, hysteresis cannot be told from the OCV. */
    public boolean showsCharging() {
        return recordings.stream()
                        .map(FitLog::log)
                        .flatMapToDouble(log -> IntStream.range(0, log.size())
                                .mapToDouble(k -> Math.max(0, -log.current()[k]) * log.dt(k)))
                        .sum()
                > LEAST_CHARGING * span;
    }

    public List<FitLog> recordings() {
        return recordings;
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

    public double startingSoc(int index, double capacity) {
        return recordings.get(index).knownStart().orElse(socAt(shifts[index], capacity));
    }

    /** Whether a log's starting SOC is part of the definition of the scale, rather than something to fit. */
    public boolean definesScale(int index) {
        FitLog recording = sweeps.get(index);
        return recording == widest || fullAt(recording).isPresent();
    }

    /** Averaged over so much SOC to either side. */
    public double roughOcv(double soc, double reach, double capacity) {
        return curve.around((socAt(0, capacity) - soc) * capacity, reach * capacity);
    }

    /** The rough OCV's volts over the whole span, where a log has taken out so many coulombs. */
    public double roughSlope(int log, double discharged) {
        double here = Math.clamp(shifts[log] + discharged, full + KNEE_WIDTH * span, full + (1 - KNEE_WIDTH) * span);
        return (curve.at(here - KNEE_WIDTH * span) - curve.at(here + KNEE_WIDTH * span)) / (2 * KNEE_WIDTH);
    }

    /** Whether the rough OCV comes from a constant current, so that its steps and knees are the cell's own. */
    public boolean showsOcvShape() {
        return widest.isSteady();
    }

    /** The logs with their steady stretches merged, and long ones averaged over seconds: enough to find a fit's way. */
    public synchronized List<FitLog> coarseRecordings() {
        if (coarse == null) {
            coarse = recordings.stream()
                    .map(recording ->
                            recording.log().size() > MANY_SAMPLES ? Decimation.byAveraging(recording, 1) : recording)
                    .map(Decimation::ofSteadyCurrents)
                    .map(recording -> Decimation.ofVoltages(recording, MANY_SAMPLES / 2))
                    .toList();
        }
        return coarse;
    }

    /** The logs for a fit's last passes: only slow tests are decimated. */
    public List<FitLog> fineRecordings() {
        return IntStream.range(0, recordings.size())
                .mapToObj(i -> (recordings.get(i).isSlow() ? coarseRecordings() : recordings).get(i))
                .toList();
    }

    private double socAt(double discharged, double capacity) {
        return widest.knownStart().orElse(1 + full / capacity) - discharged / capacity;
    }
}
