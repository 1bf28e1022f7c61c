package org.cellwright.simulation.internal.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.cell.LoggedCurrent;
import org.cellwright.simulation.internal.diagnostics.FrozenSensor.Sensor;

/**
 * Distinguishes a frozen sensor from a reading that is really constant: a rest, a constant current, a charger's
 * constant voltage, or a change below the sensor's resolution.
 */
final class FrozenSensorSearch {

    private static final int MIN_SAMPLES = 10;
    private static final double MIN_SECONDS = 30;

    /** The longest time for which a slowly sampled sensor repeats a reading. */
    private static final double MAX_HOLD_SECONDS = 60;

    /** The smallest voltage change that counts as evidence, as a fraction of the voltage: 7 mV at 3.6 V. */
    private static final double MIN_CHANGE = 0.002;

    /** The smallest voltage change that counts as evidence, in steps of the sensor's resolution. */
    private static final double MIN_STEPS = 4;

    private static final int MIN_JUMPS_EACH_WAY = 2;

    /** The flattest part of LFP's curve, as a share of the voltage for a whole capacity. */
    private static final double FLATTEST_SLOPE = 0.004;

    private static final double MIN_SHARE_OF_CHARGE = 0.05;
    /** The resolution assumed for a sensor that never changes, as a fraction of its reading. */
    private static final double COARSEST_RESOLUTION = 0.003;

    private static final double WIDE_RANGE = 0.03;

    /** Below this, in volts, a cell has not been formed yet, and its voltage drifts at rest. */
    private static final double MIN_BATTERY_VOLTAGE = 0.8;

    /** Samples with equal readings; the last is before {@code to}. */
    private record Run(int from, int to) {

        int length() {
            return to - from;
        }
    }

    /** Sums over the current steps, for a least-squares resistance. */
    private record StepSums(double products, double squares) {}

    private final Log log;
    private final double[] current;
    private final double[] voltage;
    private final double assumedResistance;
    private final double resolution;
    private final double smallestChange;
    private final double largeCurrent;
    private final double currentResolution;
    private final double[] discharged;
    private final double capacity;

    /** The largest plausible offset of the current sensor, in amperes. */
    private final double largestOffset;

    private final double flattestSlope;

    private final double highVoltage;
    private final StepSums allSteps;

    /** @param cell supplies the resistance, capacity and OCV slope that the log does not show */
    FrozenSensorSearch(Log log, Optional<CellResponse> cell) {
        this.log = log;
        assumedResistance = cell.map(CellResponse::resistance).orElse(0.0);
        current = log.current();
        voltage = log.voltage();

        double level = Math.abs(RobustStatistics.quantile(voltage, 0.5));
        boolean changes = Double.isFinite(RobustStatistics.resolution(voltage));
        resolution = changes ? RobustStatistics.resolution(voltage) : COARSEST_RESOLUTION * level;
        smallestChange = Math.max(MIN_CHANGE * level, MIN_STEPS * resolution);

        highVoltage = RobustStatistics.quantile(voltage, 0.99);
        discharged = new LoggedCurrent(log).discharged();
        double span = RobustStatistics.quantile(discharged, 1) - RobustStatistics.quantile(discharged, 0);
        // A log whose voltage hardly changes may cover any small part of the capacity.
        boolean wide = highVoltage - RobustStatistics.quantile(voltage, 0.01) > WIDE_RANGE * level;
        capacity = Math.max(span, cell.map(CellResponse::capacity).orElse(wide ? 0 : Double.POSITIVE_INFINITY));
        double ownSlope = cell.map(CellResponse::flattestSlope).orElse(FLATTEST_SLOPE * level);
        // The log may be of a flatter cell than this one, but even LFP's voltage changes somewhere.
        flattestSlope = changes ? Math.min(FLATTEST_SLOPE * level, ownSlope) : ownSlope / 2;
        largeCurrent = RobustStatistics.quantile(0, log.size(), k -> Math.abs(current[k]), 0.99);
        // A log of set values has few levels, whose distance is no resolution.
        currentResolution = Math.min(RobustStatistics.resolution(current), largeCurrent / 10);
        largestOffset = cell.map(known -> VoltageMatch.largestOffset(log, known.capacity()) * known.capacity() / 3600)
                .orElse(VoltageMatch.readsZeroAtRest(log, largeCurrent) ? 0 : 0.7 * largeCurrent);
        allSteps = steps(0, log.size());
    }

    private StepSums steps(int from, int to) {
        double products = 0;
        double squares = 0;
        for (int k = Math.max(from, 2); k < Math.min(to, log.size()); k++) {
            // Over two rows, as a logger may read the voltage a moment before the current.
            double response =
                    RobustStatistics.medianOfThree(voltage, k - 2) - RobustStatistics.medianOfThree(voltage, k);
            double step = RobustStatistics.medianOfThree(current, k) - RobustStatistics.medianOfThree(current, k - 2);
            if (Double.isFinite(response)) {
                products += step * response;
                squares += step * step;
            }
        }
        return new StepSums(products, squares);
    }

    List<FrozenSensor> all() {
        List<FrozenSensor> found = new ArrayList<>();
        if (Double.isNaN(smallestChange)) {
            return found;
        }
        double unresolved = 2 * resistanceOutside(new Run(0, 0)) * currentResolution;
        for (Run run : longRuns(current)) {
            if (median(run.from, run.length()) > MIN_BATTERY_VOLTAGE
                    && (showsLoadSteps(run, Math.max(smallestChange, unresolved)) || movesAtRest(run))) {
                found.add(new FrozenSensor(Sensor.CURRENT, run.from, run.to));
            }
        }
        BitSet withoutCurrent = FrozenSensor.samples(found);
        for (Run run : longRuns(voltage)) {
            if (!isRegulated(run) && (ignoresCurrent(run) || !withoutCurrent.get(run.to - 1) && ignoresCharge(run))) {
                found.add(new FrozenSensor(Sensor.VOLTAGE, run.from, run.to));
            }
        }
        return found;
    }

    private List<Run> longRuns(double[] values) {
        List<Run> runs = new ArrayList<>();
        int count = 0;
        int from = 0;
        for (int k = 1; k <= values.length; k++) {
            if (k == values.length || Double.isNaN(values[from]) || Math.abs(values[k] - values[from]) > 0) {
                if (k - from >= MIN_SAMPLES && !Double.isNaN(values[from])) {
                    runs.add(new Run(from, k));
                }
                count++;
                from = k;
            }
        }
        double usual = 2 * runs.size() > count && count > MIN_SAMPLES
                ? RobustStatistics.quantile(0, runs.size(), i -> duration(runs.get(i)), 0.25)
                : 0;
        double shortest = Math.max(MIN_SECONDS, 5 * Math.min(usual, MAX_HOLD_SECONDS));
        return runs.stream().filter(run -> duration(run) >= shortest).toList();
    }

    private double duration(Run run) {
        return log.time()[run.to - 1] - log.time()[run.from];
    }

    private double resistanceOutside(Run run) {
        StepSums inside = steps(run.from, run.to + 2);
        double squares = allSteps.squares - inside.squares;
        double products = allSteps.products - inside.products;
        return squares > 0.01 * largeCurrent * largeCurrent ? Math.abs(products) / squares : assumedResistance;
    }

    /** Whether a charger or a tester holds the voltage: the current tapers, and does not jump back. */
    private boolean isRegulated(Run run) {
        double first = RobustStatistics.medianOfThree(current, run.from + 1);
        double direction = Math.signum(first);
        // At the top of a charge the current may slowly rise again, as when a cold cell warms.
        boolean mayRise = direction < 0 && voltage[run.from] >= highVoltage - smallestChange;
        double tolerance = 0.1 * Math.abs(first) + 2 * currentResolution;
        // With an offset, the end of the taper reads as a small current the other way.
        double reversed = -0.15 * largeCurrent - 2 * currentResolution;
        double min = Math.abs(first);
        double last = min;
        for (int k = run.from + 2; k < run.to - 1; k++) {
            double flow = direction * RobustStatistics.medianOfThree(current, k);
            if (flow < reversed || flow > (mayRise ? last : min) + tolerance) {
                return false;
            }
            min = Math.min(min, flow);
            last = flow;
        }
        return direction * RobustStatistics.medianOfThree(current, (run.from + run.to) / 2) < 0.98 * Math.abs(first);
    }

    /** Whether the current rises and falls by enough to move the voltage, through the resistance of the rest of the log. */
    private boolean ignoresCurrent(Run run) {
        double swing = swing(
                IntStream.range(run.from + 2, run.to - 2).mapToDouble(k -> RobustStatistics.medianOfThree(current, k)));
        return (swing - currentResolution) * resistanceOutside(run) > smallestChange;
    }

    /** Whether so much charge passes that even the flattest plateau would have moved the reading. */
    private boolean ignoresCharge(Run run) {
        double share =
                (Math.abs(discharged[run.to - 1] - discharged[run.from]) - largestOffset * duration(run)) / capacity;
        return run.length() >= 3 * MIN_SAMPLES
                && share > MIN_SHARE_OF_CHARGE
                && share * flattestSlope > MIN_STEPS * resolution;
    }

    /** Whether the voltage jumps up and down, as only a changing load makes it. */
    private boolean showsLoadSteps(Run run, double smallestJump) {
        double step = duration(run) / (run.length() - 1);
        int block = (int) Math.clamp(2 / step, 3, 200) | 1;
        double noise = RobustStatistics.quantile(run.from + 1, run.to, k -> Math.abs(voltage[k] - voltage[k - 1]), 0.5);
        double jump = Math.max(smallestJump, 6 * noise);
        double[] levels = IntStream.range(0, (run.length() - 2) / block)
                .mapToDouble(i -> median(run.from + 1 + i * block, block))
                .toArray();
        int reversals = 0;
        double direction = 0;
        for (int i = 2; i < levels.length; i++) {
            int end = run.from + i * block;
            double seconds = log.time()[end + block / 2] - log.time()[end - 2 * block + block / 2];
            double change = levels[i] - levels[i - 2];
            // Over a gap, a load may have come and gone between two rows.
            if (Math.abs(change) > jump
                    && Math.signum(change) != direction
                    && seconds < Math.min(6 * block * step, 600)) {
                direction = Math.signum(change);
                reversals++;
            }
        }
        return reversals >= 2 * MIN_JUMPS_EACH_WAY;
    }

    /** Whether the voltage reverses or keeps its slope while the current reads zero. A relaxation would slow down. */
    private boolean movesAtRest(Run run) {
        double longestStep = Math.min(duration(run) / 20, Math.max(120, 5 * duration(run) / run.length()));
        if (current[run.from] != 0
                || run.length() < 3 * MIN_SAMPLES
                || IntStream.range(run.from + 1, run.to).anyMatch(k -> log.dt(k) > longestStep)) {
            return false;
        }
        double[] levels = new double[41];
        for (int i = 0; i < levels.length; i++) {
            double time = log.time()[run.from] + duration(run) * i / (levels.length - 1);
            int at = Math.abs(Arrays.binarySearch(log.time(), run.from, run.to, time) + 1);
            levels[i] = median(Math.clamp(at - 2, run.from, run.to - 5), 5);
        }
        double direction = Math.signum(levels[40] - levels[10]);
        double minChange = Math.max(2 * smallestChange, 0.7 * direction * (levels[20] - levels[10]));
        // Over days, self-discharge gives a steady slope too.
        boolean steady = duration(run) < 86_400
                && direction * (levels[20] - levels[10]) > minChange
                && direction * (levels[30] - levels[20]) > minChange
                && direction * (levels[40] - levels[30]) > minChange;
        return steady || swing(DoubleStream.of(levels)) > 15 * smallestChange;
    }

    /** The lesser of the largest rise and the largest fall. */
    private static double swing(DoubleStream values) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        double rise = 0;
        double fall = 0;
        for (double value : values.filter(Double::isFinite).toArray()) {
            min = Math.min(min, value);
            max = Math.max(max, value);
            rise = Math.max(rise, value - min);
            fall = Math.max(fall, max - value);
        }
        return Math.min(rise, fall);
    }

    private double median(int from, int count) {
        return RobustStatistics.quantile(from, from + count, k -> voltage[k], 0.5);
    }
}
