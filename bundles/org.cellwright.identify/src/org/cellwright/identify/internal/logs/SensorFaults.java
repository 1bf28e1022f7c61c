package org.cellwright.identify.internal.logs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.cellwright.core.Decimals;
import org.cellwright.core.Diagnostic;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.diagnostics.Diagnostics;
import org.cellwright.simulation.internal.diagnostics.FrozenSensor;

/** Removes the readings of faulty sensors from a log, and reports each fault. */
public final class SensorFaults {
    private static final String VOLTAGE_OUTLIER = "voltage_outlier";

    /** Half the window of the outlier test, in samples. It is also the longest run of outliers that is found. */
    private static final int HALF_WINDOW = 10;

    /**
     * An outlier deviates by this fraction of the voltage, plus multiples of the median deviation and of the resistive
     * drop in its window.
     */
    private static final double MIN_SHARE = 0.01;

    private static final double DEVIATIONS = 6;
    private static final double DROPS = 5;
    private static final double PLAUSIBLE = 0.4;
    private static final int MAX_NAMED = 5;

    private SensorFaults() {}

    /** The log without outliers and frozen voltages, up to where its current froze. */
    public static Log removedFrom(Log log, Consumer<String> notices, Consumer<Diagnostic> diagnostics) {
        List<FrozenSensor> frozenSensors = FrozenSensor.find(log);
        Diagnostics.of(log, frozenSensors).forEach(diagnostics);
        double[] voltage = log.voltage().clone();
        int end = log.size();
        for (FrozenSensor frozen : frozenSensors) {
            if (frozen.sensor() == FrozenSensor.Sensor.VOLTAGE) {
                Arrays.fill(voltage, frozen.from() + 1, frozen.to(), Double.NaN);
            } else {
                // From here on the SOC is unknown.
                end = Math.min(end, frozen.from() + 1);
            }
        }
        int[] outliers = outliers(log.current(), Arrays.copyOf(voltage, end));
        if (outliers.length > 0) {
            Diagnostic found = diagnostic(log, outliers);
            // A tester leaves one such row when it breaks off a pulse, which is no fault.
            if (outliers.length == 1 && Math.abs(voltage[outliers[0]] / median(voltage) - 1) < PLAUSIBLE) {
                notices.accept(found.message());
            } else {
                diagnostics.accept(found);
            }
        }
        Arrays.stream(outliers).forEach(k -> voltage[k] = Double.NaN);
        return FitLog.head(
                new Log(
                        log.name(),
                        log.time(),
                        log.current(),
                        voltage,
                        log.temperature(),
                        log.discharged(),
                        log.soc(),
                        log.origin(),
                        log.ambient()),
                end);
    }

    /** Hampel's test, which also allows for what the changes of current nearby can explain. */
    private static int[] outliers(double[] current, double[] voltage) {
        int[] measured = IntStream.range(0, voltage.length)
                .filter(k -> Double.isFinite(voltage[k]))
                .toArray();
        double[] volts = Arrays.stream(measured).mapToDouble(k -> voltage[k]).toArray();
        double[] amperes = Arrays.stream(measured).mapToDouble(k -> current[k]).toArray();
        if (volts.length <= 2 * HALF_WINDOW) {
            return new int[0];
        }
        double least = MIN_SHARE * Math.abs(median(volts));
        double resistance = stepResistance(amperes, volts);
        BitSet found = new BitSet();
        // A bad run begins and ends with a jump, so only the samples between two jumps in opposite directions are
        // tested.
        for (int from = 1; from < volts.length; from++) {
            double jump = volts[from] - volts[from - 1];
            for (int to = from + 1;
                    Math.abs(jump) > least && to < Math.min(volts.length, from + HALF_WINDOW + 1);
                    to++) {
                if (Math.signum(jump) * (volts[to - 1] - volts[to]) > Math.abs(jump) / 2) {
                    IntStream.range(from, to)
                            .filter(i -> isOutlier(i, amperes, volts, least, resistance))
                            .forEach(found::set);
                    break;
                }
            }
        }
        // At either end there is only one jump, and a knee may be as steep as that.
        IntStream.of(0, volts.length - 1)
                .filter(i -> isOutlier(i, amperes, volts, least / MIN_SHARE / 2, resistance))
                .forEach(found::set);
        return found.stream().map(i -> measured[i]).toArray();
    }

    private static boolean isOutlier(int i, double[] amperes, double[] volts, double least, double resistance) {
        int from = Math.clamp(i - HALF_WINDOW, 0, volts.length - 2 * HALF_WINDOW - 1);
        double[] window = Arrays.copyOfRange(volts, from, from + 2 * HALF_WINDOW + 1);
        double middle = median(window);
        double deviation = median(
                Arrays.stream(window).map(value -> Math.abs(value - middle)).toArray());
        DoubleSummaryStatistics load =
                Arrays.stream(amperes, from, from + window.length).summaryStatistics();
        double explained = Math.min(DROPS * resistance * (load.getMax() - load.getMin()), Math.abs(middle) / 2);
        return Math.abs(volts[i] - middle) > least + DEVIATIONS * deviation + explained;
    }

    /** The median over the larger steps of current, each taken over two samples as the voltage may lag. */
    private static double stepResistance(double[] amperes, double[] volts) {
        double large = Arrays.stream(amperes).map(Math::abs).max().orElseThrow() / 10;
        double[] ratios = IntStream.range(2, volts.length)
                .filter(k -> Math.abs(amperes[k] - amperes[k - 2]) > large)
                .mapToDouble(k -> Math.abs((volts[k] - volts[k - 2]) / (amperes[k] - amperes[k - 2])))
                .toArray();
        return ratios.length == 0 ? 0 : median(ratios);
    }

    private static double median(double[] values) {
        return new Median().evaluate(values);
    }

    private static Diagnostic diagnostic(Log log, int[] outliers) {
        String places = Arrays.stream(outliers)
                .limit(MAX_NAMED)
                .mapToObj(k -> log.place(k) + " (" + Decimals.significant(log.voltage()[k], 5) + " V)")
                .collect(Collectors.joining(", "));
        return new Diagnostic(
                VOLTAGE_OUTLIER,
                log.name() + ": the voltage jumps with no change of load that explains it at " + places
                        + (outliers.length > MAX_NAMED ? " and " + (outliers.length - MAX_NAMED) + " more" : "")
                        + ". The fit leaves these voltages out. If there are many, check the sensor's contacts.");
    }
}
