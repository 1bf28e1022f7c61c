package org.cellwright.simulation.internal.diagnostics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.cell.LoggedCurrent;

/** Compares the log's voltage response to current steps with the cell's. This needs no SOC. */
final class StepResponse {

    /** Long enough that it does not matter how a fit divided the resistance between the resistor and fast RC pairs. */
    private static final double SECONDS = 5;

    private static final double MIN_CHANGE = 0.003;
    private static final int MIN_STEPS = 3;
    private static final double AGREEING_SHARE = 0.8;

    private StepResponse() {}

    /** The median of the log's change over the cell's; empty if the log has too few clear steps, or they disagree in sign. */
    static OptionalDouble ratio(CellResponse cell, Log log, double[] overpotential, BitSet unusable) {
        double[] current = log.current();
        double[] voltage = log.voltage();
        double noise = RobustStatistics.quantile(1, log.size(), k -> Math.abs(current[k] - current[k - 1]), 0.25);
        double large = RobustStatistics.quantile(0, log.size(), k -> Math.abs(current[k]), 0.99);
        double smallestStep = Math.max(0.25 * large, 15 * noise);
        double smallestChange = Math.max(
                MIN_CHANGE * Math.abs(RobustStatistics.quantile(voltage, 0.5)),
                3 * RobustStatistics.resolution(voltage));
        double longest = Math.max(120, 2 * LoggedCurrent.usualStep(log));
        // Near empty and full the voltage moves far more than a resistance explains.
        double lowest = cell.ocv(0.1);
        double highest = cell.ocv(0.98);
        DoubleStream.Builder found = DoubleStream.builder();
        for (int from = 0, to = 0; from < log.size() - 1; from = to) {
            while (to < log.size() - 1 && (to < from + 2 || log.time()[to] - log.time()[from] < SECONDS)) {
                to++;
            }
            double measured = voltage[from] - voltage[to];
            double modelled = overpotential[to] - overpotential[from];
            if (Math.abs(current[to] - current[from]) > smallestStep
                    && log.time()[to] - log.time()[from] <= 2 * longest
                    && Math.max(Math.abs(measured), Math.abs(modelled)) > smallestChange
                    && modelled * (current[to] - current[from]) > 0
                    && Math.max(voltage[from], voltage[to]) > lowest
                    && Math.min(voltage[from], voltage[to]) < highest
                    && !unusable.get(from)
                    && !unusable.get(to)) {
                found.add(measured / modelled);
            }
        }
        double[] ratios = found.build().toArray();
        double median = RobustStatistics.quantile(ratios, 0.5);
        long opposed = Arrays.stream(ratios).filter(ratio -> ratio * median < 0).count();
        return ratios.length >= MIN_STEPS && opposed <= (1 - AGREEING_SHARE) * ratios.length
                ? OptionalDouble.of(median)
                : OptionalDouble.empty();
    }
}
