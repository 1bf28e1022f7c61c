package org.cellwright.simulation.internal.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.cell.LoggedCurrent;

/**
 * How well a cell explains a log's voltage with four values left free: initial SOC, capacity, resistance and current
 * sensor offset. The log is cut into segments that are fitted separately, so that errors in counting charge do not
 * accumulate.
 *
 * @param unexplained the share of the compared samples that are still far off
 * @param misfit the mean of ln(1 + z^2), where z is a sample's error in standard deviations; 0 for a perfect match
 * @param soc what the match gives the compared samples
 */
record VoltageMatch(double unexplained, double misfit, double[] soc) {

    private static final int MAX_SEGMENTS = 8;
    private static final int MIN_SAMPLES = 10;
    private static final int POINTS = 120;
    private static final double CAPACITIES_IN_A_SEGMENT = 2.5;

    /** The largest offset of a working current sensor, and of one that reads zero at rest, as C-rates. */
    private static final double MAX_OFFSET = 0.08;

    private static final double MAX_OFFSET_AT_ZERO = 0.01;

    /** The log's overpotential may be this many times the cell's, beyond what its steps show. */
    private static final double RESISTANCE_FACTOR = 2;

    /** The resistance factors for a log without current steps: for an aged cell, and for a cold one. */
    private static final double AGED_RESISTANCE_FACTOR = 3;

    static final double COLD_RESISTANCE_FACTOR = 12;
    private static final double COLD = 285;

    /**
     * @param stepRatio from {@link StepResponse}
     * @param unusable samples whose voltage or current is known to be wrong
     */
    static VoltageMatch of(
            CellResponse cell, Log log, double[] overpotential, OptionalDouble stepRatio, BitSet unusable) {
        double ratio = Math.max(Math.abs(stepRatio.orElse(1)), 1e-3);
        double[] resistances = stepRatio.isPresent()
                ? new double[] {Math.min(1, ratio) / AGED_RESISTANCE_FACTOR, ratio * RESISTANCE_FACTOR}
                : new double[] {
                    1 / AGED_RESISTANCE_FACTOR, isCold(log) ? COLD_RESISTANCE_FACTOR : AGED_RESISTANCE_FACTOR
                };
        LoggedCurrent load = new LoggedCurrent(log);
        List<int[]> segments = segments(load, cell.capacity(), unusable);
        int count = Math.min(segments.size(), MAX_SEGMENTS);
        double offset = largestOffset(log, cell.capacity());
        List<SegmentFit> fits = IntStream.range(0, count)
                .mapToObj(i -> segments.get((2 * i + 1) * segments.size() / (2 * count)))
                .map(points -> new SegmentFit(cell, load, overpotential, points, offset, resistances))
                .toList();
        double[] soc =
                fits.stream().flatMapToDouble(fit -> Arrays.stream(fit.soc())).toArray();
        double points = Math.max(soc.length, 1);
        return new VoltageMatch(
                fits.stream().mapToInt(SegmentFit::unexplained).sum() / points,
                fits.stream().mapToDouble(SegmentFit::misfit).sum() / points,
                soc);
    }

    /** Below about 12 degC a cell differs much from a model that was fitted at room temperature. */
    static boolean isCold(Log log) {
        return log.temperatureAt(0) < COLD;
    }

    /** How much of the capacity the log covers. */
    double socSpan() {
        return RobustStatistics.quantile(soc, 1) - RobustStatistics.quantile(soc, 0);
    }

    /** The largest plausible offset of the current as a C-rate, for a capacity in coulombs. */
    static double largestOffset(Log log, double capacity) {
        return readsZeroAtRest(log, capacity / 3600) ? MAX_OFFSET_AT_ZERO : MAX_OFFSET;
    }

    /** Whether the current is exactly zero at rest, with a resolution fine enough to rule out a hidden offset. */
    static boolean readsZeroAtRest(Log log, double oneC) {
        double[] current = log.current();
        double resolution = RobustStatistics.resolution(current) / oneC;
        boolean setValues = resolution > 0.045;
        int some = Math.min(3, log.size());
        boolean atAnEnd = Arrays.stream(current, 0, some).allMatch(value -> value == 0)
                || Arrays.stream(current, log.size() - some, log.size()).allMatch(value -> value == 0);
        boolean often = Arrays.stream(current).filter(value -> value == 0).count() > log.size() / 20;
        return atAnEnd && (setValues || resolution < 0.0002) || often && (setValues || resolution < 0.005);
    }

    /** The samples to compare of each segment. A segment ends at a gap, or when much charge has passed. */
    private static List<int[]> segments(LoggedCurrent load, double capacity, BitSet unusable) {
        Log log = load.log();
        double gap = Math.max(900, 20 * LoggedCurrent.usualStep(log));
        List<int[]> segments = new ArrayList<>();
        int from = unusable.nextClearBit(0);
        double moved = 0;
        for (int k = from + 1; k <= log.size(); k++) {
            if (k == log.size()
                    || unusable.get(k)
                    || log.dt(k) > gap && !log.hasCounter()
                    || moved > CAPACITIES_IN_A_SEGMENT * capacity
                            && k - from >= 2 * MIN_SAMPLES
                            && k + MIN_SAMPLES < log.size()) {
                int[] points = points(load, from, k);
                if (points.length >= MIN_SAMPLES) {
                    segments.add(points);
                }
                from = unusable.nextClearBit(k);
                k = from;
                moved = 0;
            } else {
                moved += Math.abs(load.discharged()[k] - load.discharged()[k - 1]);
            }
        }
        return segments;
    }

    /** Spread half by sample and half by charge, so that neither long rests nor fast logging outweigh the rest. */
    private static int[] points(LoggedCurrent load, int from, int to) {
        double[] charge = load.discharged();
        double total = IntStream.range(from + 1, to)
                .mapToDouble(k -> Math.abs(charge[k] - charge[k - 1]))
                .sum();
        IntStream.Builder points = IntStream.builder();
        double due = 1;
        for (int k = from; k < to; k++) {
            double bySample = 1.0 / (to - from);
            due += POINTS
                    / 2.0
                    * (bySample + (total > 0 && k > from ? Math.abs(charge[k] - charge[k - 1]) / total : bySample));
            if (due >= 1 && Double.isFinite(load.log().voltage()[k])) {
                points.add(k);
                due = Math.min(due - 1, 1);
            }
        }
        return points.build().toArray();
    }
}
