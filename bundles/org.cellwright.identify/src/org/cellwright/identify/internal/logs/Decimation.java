package org.cellwright.identify.internal.logs;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.cell.LoggedCurrent;

/** Merges neighbouring samples that add little information to a fit. The total charge is preserved. */
final class Decimation {
    /** A current is steady while it stays within this share of the log's largest. */
    private static final double STEADY = 0.01;

    /** A merged step is at most this share of the time since the current last changed. */
    private static final double SHARE_OF_STEADY_TIME = 0.2;

    /** The most that charge and voltage may change in a merged step, as shares of the log's span and of the voltage. */
    private static final double MAX_CHARGE = 0.001;

    private static final double MAX_VOLTAGE = 0.002;

    private final FitLog fitLog;
    private final Log log;
    private final DoubleStream.Builder[] columns = new DoubleStream.Builder[5];

    private Decimation(FitLog fitLog) {
        this.fitLog = fitLog;
        log = fitLog.log();
        Arrays.setAll(columns, i -> DoubleStream.builder());
    }

    /** Merges steps where the current is steady. Each keeps its last voltage, which adds no error. */
    static FitLog ofSteadyCurrents(FitLog fitLog) {
        return new Decimation(fitLog).mergeSteady();
    }

    /** Averages over steps of a given length, which blurs any faster dynamics. */
    static FitLog byAveraging(FitLog fitLog, double seconds) {
        return new Decimation(fitLog).average(seconds);
    }

    /** Keeps all steps, but only about {@code maxCount} voltages, since a residual costs more than a step. */
    static FitLog ofVoltages(FitLog fitLog, int maxCount) {
        int stride = Math.ceilDiv(fitLog.log().size(), maxCount);
        double[] weights = new double[fitLog.log().size()];
        // Picked at random, since a fixed stride could fall in step with the load.
        Random random = new Random(1);
        double carried = 0;
        for (int k = 0; k < weights.length; k++) {
            carried += fitLog.weight(k);
            if (fitLog.weight(k) > 0 && (k == 0 || random.nextInt(stride) == 0)) {
                weights[k] = carried;
                carried = 0;
            }
        }
        return fitLog.decimatedTo(fitLog.log(), weights);
    }

    private FitLog mergeSteady() {
        double[] current = log.current();
        double[] charge = fitLog.load().discharged();
        double tolerance = STEADY * fitLog.peakCurrent() * (fitLog.isSlow() ? 10 : 1);
        double mostCharge = MAX_CHARGE * fitLog.span();
        int changed = 0;
        for (int first = 0, last = 0; first < log.size(); first = ++last) {
            if (Math.abs(current[first] - current[changed]) > tolerance
                    || fitLog.load().followsGap(first)) {
                changed = first;
            }
            double longest = SHARE_OF_STEADY_TIME * (log.time()[first] - log.time()[changed]);
            while (canExtend(first, last)
                    && Math.abs(current[last + 1] - current[changed]) <= tolerance
                    && log.time()[last + 1] - log.time()[first - 1] < longest
                    && Math.abs(charge[last + 1] - charge[first - 1]) < mostCharge
                    && Math.abs(log.voltage()[last + 1] / log.voltage()[first] - 1) < MAX_VOLTAGE) {
                last++;
            }
            add(first, last, log.voltage()[last]);
        }
        return result();
    }

    private FitLog average(double seconds) {
        for (int first = 0, last = 0; first < log.size(); first = ++last) {
            while (canExtend(first, last) && log.time()[last + 1] - log.time()[first - 1] < 1.05 * seconds) {
                last++;
            }
            add(
                    first,
                    last,
                    Arrays.stream(log.voltage(), first, last + 1).average().orElseThrow());
        }
        return result();
    }

    private boolean canExtend(int first, int last) {
        LoggedCurrent load = fitLog.load();
        return first > 0 && last + 1 < log.size() && !load.followsGap(first) && !load.followsGap(last + 1);
    }

    private void add(int first, int last, double voltage) {
        double weight = 0;
        for (int k = first; k <= last; k++) {
            weight += fitLog.weight(k);
        }
        double[] charge = fitLog.load().discharged();
        double duration = first == 0 ? 0 : log.time()[last] - log.time()[first - 1];
        double current =
                first == last || duration == 0 ? log.current()[last] : (charge[last] - charge[first - 1]) / duration;
        if (fitLog.load().followsGap(first)) {
            // The unlogged charge becomes a sample of its own, at the time where LoggedCurrent applies it.
            double unlogged = 2 * (charge[first] - charge[first - 1]) / duration - current;
            addRow(log.time()[first] - duration / 2, unlogged, Double.NaN, log.temperatureAt(first), 0);
        }
        addRow(log.time()[last], current, voltage, log.temperatureAt(last), Double.isFinite(voltage) ? weight : 0);
    }

    private void addRow(double... values) {
        for (int i = 0; i < values.length; i++) {
            columns[i].add(values[i]);
        }
    }

    private FitLog result() {
        double[][] values =
                Arrays.stream(columns).map(column -> column.build().toArray()).toArray(double[][]::new);
        return fitLog.decimatedTo(
                new Log(log.name(), values[0], values[1], values[2], values[3], Log.ABSENT, Log.ABSENT), values[4]);
    }
}
