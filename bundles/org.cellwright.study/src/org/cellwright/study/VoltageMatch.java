package org.cellwright.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.cellwright.data.Log;

/**
 * How well a cell explains a log's voltage when all that may rightly differ is left free: the SOC at the start, the capacity and
 * resistance of an aged or cold cell, and the offset of the current sensor. The log is cut into segments, each with values of its
 * own, so that an error in counting charge does not add up.
 *
 * @param unexplained the share of the compared samples that are still far off
 * @param typicalError the median error in volts
 * @param cost falls as the match gets better, for choosing among several
 * @param soc what the match gives the compared samples
 */
record VoltageMatch(double unexplained, double typicalError, double cost, double[] soc) {

    private static final int MOST_SEGMENTS = 8;
    private static final int FEWEST_SAMPLES = 10;
    private static final int POINTS = 120;

    /** The largest offset of a sound current sensor, and of one that reads zero at rest, as C-rates. */
    private static final double LARGEST_OFFSET = 0.08;

    private static final double LARGEST_OFFSET_AT_ZERO = 0.01;

    /** @param unusable samples whose voltage or current is known to be wrong */
    static VoltageMatch of(CellResponse cell, Log log, double[] overpotential, BitSet unusable) {
        Load load = new Load(log);
        List<int[]> segments = segments(load, cell.capacity(), unusable);
        int count = Math.min(segments.size(), MOST_SEGMENTS);
        double offset = startsOrEndsAtZero(log) ? LARGEST_OFFSET_AT_ZERO : LARGEST_OFFSET;
        List<SegmentFit> fits = IntStream.range(0, count)
                .mapToObj(i -> segments.get((2 * i + 1) * segments.size() / (2 * count)))
                .map(points -> new SegmentFit(cell, load, overpotential, points, offset))
                .toList();
        double[] errors =
                fits.stream().flatMapToDouble(fit -> Arrays.stream(fit.errors())).toArray();
        double points = Math.max(errors.length, 1);
        return new VoltageMatch(
                fits.stream().mapToInt(SegmentFit::unexplained).sum() / points,
                Series.quantile(errors, 0.5),
                fits.stream().mapToDouble(SegmentFit::cost).sum() / points,
                fits.stream().flatMapToDouble(fit -> Arrays.stream(fit.soc())).toArray());
    }

    private static boolean startsOrEndsAtZero(Log log) {
        int some = Math.min(3, log.size());
        return IntStream.range(0, some).allMatch(k -> log.current()[k] == 0)
                || IntStream.range(log.size() - some, log.size()).allMatch(k -> log.current()[k] == 0);
    }

    /** The samples to compare of each segment. A segment ends at a gap, or when a whole capacity has passed. */
    private static List<int[]> segments(Load load, double capacity, BitSet unusable) {
        Log log = load.log();
        double gap = Math.max(900, 20 * Load.usualStep(log));
        List<int[]> segments = new ArrayList<>();
        int from = unusable.nextClearBit(0);
        double moved = 0;
        for (int k = from + 1; k <= log.size(); k++) {
            if (k == log.size()
                    || unusable.get(k)
                    || log.dt(k) > gap && !log.hasCounter()
                    || moved > capacity && k - from >= 2 * FEWEST_SAMPLES && k + FEWEST_SAMPLES < log.size()) {
                int[] points = points(load, from, k);
                if (points.length >= FEWEST_SAMPLES) {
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
    private static int[] points(Load load, int from, int to) {
        double[] charge = load.discharged();
        double total = IntStream.range(from + 1, to)
                .mapToDouble(k -> Math.abs(charge[k] - charge[k - 1]))
                .sum();
        IntStream.Builder points = IntStream.builder();
        double due = 1;
        for (int k = from; k < to; k++) {
            double bySample = 1.0 / (to - from);
            due += POINTS / 2.0
                    * (bySample + (total > 0 && k > from ? Math.abs(charge[k] - charge[k - 1]) / total : bySample));
            if (due >= 1 && Double.isFinite(load.log().voltage()[k])) {
                points.add(k);
                due = Math.min(due - 1, 1);
            }
        }
        return points.build().toArray();
    }
}
