package org.cellwright.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cellwright.data.Log;
import org.cellwright.study.FrozenSensor.Sensor;

/**
 * Tells a frozen sensor from a reading that is rightly constant: a rest, a constant current, a charger's constant voltage, or a
 * change below the sensor's resolution.
 */
final class FrozenSensorSearch {

    private static final int FEWEST_SAMPLES = 10;
    private static final double SHORTEST_SECONDS = 30;

    /** A sensor that is read less often than rows are written repeats each reading, but for no longer than this. */
    private static final double LONGEST_HOLD_SECONDS = 60;

    /** A change of voltage below this share of it, which is 7 mV at 3.6 V, is no evidence. */
    private static final double SMALLEST_CHANGE = 0.002;

    /** Nor is a change of fewer steps of the sensor's resolution than these. */
    private static final double FEWEST_STEPS = 4;

    private static final int FEWEST_JUMPS_EACH_WAY = 2;

    /** Samples with equal readings; the last is before {@code to}. */
    private record Run(int from, int to) {

        int length() {
            return to - from;
        }
    }

    private final Log log;
    private final double[] current;
    private final double[] voltage;
    private final double assumedResistance;
    private final double resolution;
    private final double smallestChange;
    private final double largeCurrent;

    /** Running sums over the steps of current, for a least-squares resistance of any part of the log. */
    private final double[] stepProducts;

    private final double[] stepSquares;

    /** @param assumedResistance in ohms, for a log that shows none itself; 0 if none is known */
    FrozenSensorSearch(Log log, double assumedResistance) {
        this.log = log;
        this.assumedResistance = assumedResistance;
        current = log.current();
        voltage = log.voltage();
        resolution = Series.resolution(voltage);
        smallestChange = Math.max(SMALLEST_CHANGE * Math.abs(Series.quantile(voltage, 0.5)), FEWEST_STEPS * resolution);
        largeCurrent = Series.quantile(0, log.size(), k -> Math.abs(current[k]), 0.99);
        stepProducts = new double[log.size() + 1];
        stepSquares = new double[log.size() + 1];
        for (int k = 2; k < log.size(); k++) {
            // Over two rows, as a logger may read the voltage a moment before the current.
            double answer = Series.despiked(voltage, k - 2) - Series.despiked(voltage, k);
            double step = Double.isNaN(answer) ? 0 : Series.despiked(current, k) - Series.despiked(current, k - 2);
            stepProducts[k + 1] = stepProducts[k] + (step == 0 ? 0 : step * answer);
            stepSquares[k + 1] = stepSquares[k] + step * step;
        }
    }

    List<FrozenSensor> all() {
        List<FrozenSensor> found = new ArrayList<>();
        if (Double.isNaN(smallestChange)) {
            return found;
        }
        for (Run run : longRuns(voltage)) {
            if (!isRegulated(run) && (ignoresCurrent(run) || ignoresCharge(run))) {
                found.add(new FrozenSensor(Sensor.VOLTAGE, run.from, run.to));
            }
        }
        double unresolved = 2 * resistanceOutside(new Run(0, 0)) * currentResolution();
        for (Run run : longRuns(current)) {
            if (showsLoadSteps(run, Math.max(smallestChange, unresolved)) || movesAtRest(run)) {
                found.add(new FrozenSensor(Sensor.CURRENT, run.from, run.to));
            }
        }
        return found;
    }

    /** A log of set values has few levels, whose distance is no resolution. */
    private double currentResolution() {
        return Math.min(Series.resolution(current), largeCurrent / 10);
    }

    private List<Run> longRuns(double[] values) {
        List<Run> runs = new ArrayList<>();
        int count = 0;
        int from = 0;
        for (int k = 1; k <= values.length; k++) {
            if (k == values.length || Double.isNaN(values[from]) || Math.abs(values[k] - values[from]) > 0) {
                if (k - from >= FEWEST_SAMPLES && !Double.isNaN(values[from])) {
                    runs.add(new Run(from, k));
                }
                count++;
                from = k;
            }
        }
        double usual = 2 * runs.size() > count && count > FEWEST_SAMPLES
                ? Series.quantile(0, runs.size(), i -> duration(runs.get(i)), 0.25)
                : 0;
        double shortest = Math.max(SHORTEST_SECONDS, 5 * Math.min(usual, LONGEST_HOLD_SECONDS));
        return runs.stream().filter(run -> duration(run) >= shortest).toList();
    }

    private double duration(Run run) {
        return log.time()[run.to - 1] - log.time()[run.from];
    }

    private double resistanceOutside(Run run) {
        int end = Math.min(run.to + 2, log.size());
        int start = Math.min(run.from, end);
        double squares = stepSquares[log.size()] - (stepSquares[end] - stepSquares[start]);
        double products = stepProducts[log.size()] - (stepProducts[end] - stepProducts[start]);
        return squares > 0.01 * largeCurrent * largeCurrent ? Math.abs(products) / squares : assumedResistance;
    }

    /** Whether a charger or a tester holds the voltage: the current flows one way, and falls from the start. */
    private boolean isRegulated(Run run) {
        double first = Series.despiked(current, run.from + 1);
        double slack = 0.02 * largeCurrent;
        double way = Math.signum(first);
        double limit = Series.quantile(voltage, way < 0 ? 0.99 : 0.01);
        boolean atLimit = way * (voltage[run.from] - limit) <= smallestChange;
        double least = Math.abs(first);
        for (int k = run.from + 1; k < run.to; k++) {
            double flow = way * Series.despiked(current, k);
            // At the limit of the log the current may rise again, as when a cold cell warms.
            if (flow < -slack || flow > least + slack && !(atLimit && flow <= Math.abs(first) + slack)) {
                return false;
            }
            least = Math.min(least, flow);
        }
        return way * Series.despiked(current, (run.from + run.to) / 2) < 0.98 * Math.abs(first);
    }

    /** Whether the current changes by enough to move the voltage, through the resistance that the rest of the log shows. */
    private boolean ignoresCurrent(Run run) {
        var range = IntStream.range(run.from + 2, run.to - 2)
                .mapToDouble(k -> Series.despiked(current, k))
                .summaryStatistics();
        return (range.getMax() - range.getMin()) * resistanceOutside(run) > smallestChange;
    }

    /** Whether a voltage that kept changing stops at once, though much charge still flows. */
    private boolean ignoresCharge(Run run) {
        double flow = Series.quantile(run.from, run.to, k -> Math.abs(current[k]), 0.5);
        int before = run.from - run.length() / 10;
        if (flow < 0.1 * largeCurrent
                || flow == 0
                || run.length() < 5 * FEWEST_SAMPLES
                || run.length() < log.size() / 20
                || smallestChange > SMALLEST_CHANGE * Math.abs(voltage[run.from]) * 1.1 && resolution > 0.0005 * voltage[run.from]) {
            return false;
        }
        long changes = IntStream.range(Math.max(before, 0) + 1, run.from + 1)
                .filter(k -> Math.abs(voltage[k] - voltage[k - 1]) > 0)
                .count();
        // At the earlier pace, the reading would have changed ten times as often during the run.
        return changes >= 5 && Math.abs(Series.quantile(Math.max(before, 0), run.from, k -> current[k], 0.5)) > flow / 2;
    }

    /** Whether the voltage jumps up and down, as only a changing load makes it. */
    private boolean showsLoadSteps(Run run, double smallestJump) {
        double step = duration(run) / (run.length() - 1);
        int block = (int) Math.clamp(2 / step, 3, 200) | 1;
        double noise = Series.quantile(run.from + 1, run.to, k -> Math.abs(voltage[k] - voltage[k - 1]), 0.5);
        double jump = Math.max(smallestJump, 6 * noise);
        double[] levels = IntStream.range(0, (run.length() - 2) / block)
                .mapToDouble(i -> median(run.from + 1 + i * block, block))
                .toArray();
        int turns = 0;
        double way = 0;
        for (int i = 2; i < levels.length; i++) {
            int end = run.from + i * block;
            double seconds = log.time()[end + block / 2] - log.time()[end - 2 * block + block / 2];
            double change = levels[i] - levels[i - 2];
            // Over a gap, a load may have come and gone between two rows.
            if (Math.abs(change) > jump && Math.signum(change) != way && seconds < Math.min(6 * block * step, 600)) {
                way = Math.signum(change);
                turns++;
            }
        }
        return turns >= 2 * FEWEST_JUMPS_EACH_WAY;
    }

    /** Whether the voltage keeps its pace while no current is read. A relaxation slows down. */
    private boolean movesAtRest(Run run) {
        if (current[run.from] != 0 || duration(run) > 86_400 || run.length() < 3 * FEWEST_SAMPLES) {
            return false;
        }
        double[] levels = new double[5];
        for (int i = 0; i < levels.length; i++) {
            double time = log.time()[run.from] + duration(run) * i / (levels.length - 1);
            int at = Math.abs(Arrays.binarySearch(log.time(), run.from, run.to, time) + 1);
            levels[i] = median(Math.clamp(at - 2, run.from, run.to - 5), 5);
        }
        double way = Math.signum(levels[4] - levels[1]);
        double second = way * (levels[2] - levels[1]);
        return IntStream.range(1, 4)
                        .allMatch(i -> way * (levels[i + 1] - levels[i]) > Math.max(2 * smallestChange, 0.7 * second))
                && IntStream.range(run.from + 1, run.to).allMatch(k -> log.dt(k) < duration(run) / 20);
    }

    private double median(int from, int count) {
        return Series.quantile(from, from + count, k -> voltage[k], 0.5);
    }
}
