package org.cellwright.data.internal.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.data.internal.samples.Samples;
import org.cellwright.data.internal.table.Quantity;

/** Splits the rows of a table into frequency sweeps. */
final class Sweeps {
    /** Fewer rows than this are stray points, not a sweep. */
    private static final int MIN_ROWS = 4;

    private final double[] frequency;

    private Sweeps(double[] frequency) {
        this.frequency = frequency;
    }

    /** The rows of each sweep, in the file's order. */
    static List<List<Integer>> of(Samples samples) {
        // A column that changes in nearly every row is a measurement, not a label of the sweep.
        List<double[]> labels = Stream.of(Quantity.CYCLE, Quantity.SOC)
                .filter(samples::has)
                .map(samples::get)
                .filter(values -> Arrays.stream(values).distinct().count() <= values.length / MIN_ROWS)
                .toList();
        Map<List<Double>, List<Integer>> groups = IntStream.range(0, samples.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> labels.stream().map(values -> values[row]).toList(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Sweeps sweeps = new Sweeps(samples.get(Quantity.FREQUENCY));
        // Labels that cut off a few rows, as a SOC that drifts does, do not mark sweeps.
        Collection<List<Integer>> labelled = groups.values().stream().allMatch(rows -> rows.size() >= MIN_ROWS)
                ? groups.values()
                : List.of(IntStream.range(0, samples.size()).boxed().toList());
        return labelled.stream()
                .flatMap(rows -> sweeps.joinParts(sweeps.split(rows)).stream())
                .toList();
    }

    /** Cuts the rows wherever the frequency turns round. Rows in no order at all are one sweep. */
    private List<List<Integer>> split(List<Integer> rows) {
        List<List<Integer>> runs = new ArrayList<>();
        int from = 0;
        double direction = 0;
        for (int k = 1; k < rows.size(); k++) {
            double step = Math.signum(frequency[rows.get(k)] - frequency[rows.get(k - 1)]);
            if (step * direction < 0) {
                // A sweep down and up again measures its lowest frequency once for each direction.
                int end = frequency[rows.get(k - 1)] == frequency[rows.get(k - 2)] && continues(rows, k, step)
                        ? k - 1
                        : k;
                runs.add(rows.subList(from, end));
                from = end;
                direction = 0;
            } else if (step != 0) {
                direction = step;
            }
        }
        runs.add(rows.subList(from, rows.size()));
        return rows.size() < MIN_ROWS * runs.size() ? List.of(rows) : runs;
    }

    private boolean continues(List<Integer> rows, int k, double direction) {
        return k + 1 < rows.size() && direction * (frequency[rows.get(k + 1)] - frequency[rows.get(k)]) > 0;
    }

    /** Joins stray points, and a band that mostly lies outside the one before, as when a sweep is measured in two ranges. */
    private List<List<Integer>> joinParts(List<List<Integer>> parts) {
        List<List<Integer>> sweeps = new ArrayList<>();
        for (List<Integer> part : parts) {
            if (!sweeps.isEmpty()
                    && (Math.min(part.size(), sweeps.getLast().size()) < MIN_ROWS
                            || !overlaps(sweeps.getLast(), part))) {
                sweeps.getLast().addAll(part);
            } else {
                sweeps.add(new ArrayList<>(part));
            }
        }
        return sweeps;
    }

    private boolean overlaps(List<Integer> first, List<Integer> second) {
        DoubleSummaryStatistics a = decades(first);
        DoubleSummaryStatistics b = decades(second);
        double shared = Math.min(a.getMax(), b.getMax()) - Math.max(a.getMin(), b.getMin());
        return shared >= 0.5 * Math.min(a.getMax() - a.getMin(), b.getMax() - b.getMin());
    }

    private DoubleSummaryStatistics decades(List<Integer> rows) {
        return rows.stream().mapToDouble(row -> Math.log10(frequency[row])).summaryStatistics();
    }
}
