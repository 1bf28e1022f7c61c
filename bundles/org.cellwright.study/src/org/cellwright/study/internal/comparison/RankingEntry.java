package org.cellwright.study.internal.comparison;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.study.internal.scoring.Metric;
import org.cellwright.study.internal.scoring.ScoreLegend;

/**
 * One estimator's scores over all logs and scenarios of a comparison.
 *
 * @param results one for each ranking, in their order
 * @param wins the number of rankings in which no other estimator had a lower RMSE
 */
public record RankingEntry(String estimator, List<EstimatorResult> results, int wins) {
    /** The metrics that {@link #of(Metric)} can combine. */
    public static final List<Metric> METRICS = List.of(
            Metric.RMSE,
            Metric.MEAN,
            Metric.MAX,
            Metric.COVERAGE,
            Metric.BAND,
            Metric.VOLTAGE,
            Metric.STEP_TIME,
            Metric.STEP_OPERATIONS);

    static List<RankingEntry> of(List<List<EstimatorResult>> rankings) {
        Map<EstimatorSetup, List<EstimatorResult>> results = new LinkedHashMap<>();
        Map<EstimatorSetup, Integer> wins = new HashMap<>();
        for (List<EstimatorResult> ranking : rankings) {
            for (EstimatorResult result : ranking) {
                results.computeIfAbsent(result.setup(), any -> new ArrayList<>())
                        .add(result);
                wins.merge(
                        result.setup(),
                        result.scores().rmse() == ranking.getFirst().scores().rmse() ? 1 : 0,
                        Integer::sum);
            }
        }
        return results.keySet().stream()
                .map(setup -> new RankingEntry(setup.getName(), List.copyOf(results.get(setup)), wins.get(setup)))
                .sorted(Comparator.comparingLong(RankingEntry::failures)
                        .thenComparingDouble(entry -> entry.of(Metric.RMSE)))
                .toList();
    }

    /**
     * Combines the results that have this metric: the maximum for the largest error and the costs, and otherwise the
     * mean. NaN if none has it.
     */
    public double of(Metric metric) {
        DoubleStream values = values(results.stream(), metric);
        return (metric == Metric.MAX || !metric.isScore() ? values.max() : values.average()).orElse(Double.NaN);
    }

    public double worstRmse() {
        return values(results.stream(), Metric.RMSE).max().orElse(Double.NaN);
    }

    /** The mean RMSE on the logs of one nominal temperature. */
    public double rmseAt(int celsius) {
        return values(results.stream().filter(result -> result.dataset().nominalCelsius() == celsius), Metric.RMSE)
                .average()
                .orElse(Double.NaN);
    }

    /** The nominal temperatures of the logs, the warmest first. */
    public List<Integer> temperatures() {
        return results.stream()
                .map(result -> result.dataset().nominalCelsius())
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    /** In how many results it converged. */
    public long converged() {
        return values(results.stream(), Metric.CONVERGENCE).count();
    }

    public long failures() {
        return results.stream().filter(result -> result.failure().isPresent()).count();
    }

    /**
     * Its row in the overall ranking, by headings that {@link ScoreLegend} explains. All entries of a comparison have the
     * same headings.
     *
     * @param brief whether to keep only the columns for a terminal
     */
    public Map<String, String> row(boolean brief) {
        Map<String, String> row = new LinkedHashMap<>();
        row.put(ScoreLegend.ESTIMATOR, estimator + failureNote());
        row.put("RMSE", Metric.RMSE.text(of(Metric.RMSE)));
        if (results.size() > 1) {
            row.put(ScoreLegend.WORST_RMSE, Metric.RMSE.text(worstRmse()));
            row.put(ScoreLegend.BEST_IN, wins + " of " + results.size());
        }
        List<Integer> temperatures = temperatures();
        if (temperatures.size() > 1) {
            temperatures.forEach(celsius -> row.put(
                    ScoreLegend.RMSE_AT + celsius + (brief ? " degC" : " \u00b0C"), Metric.RMSE.text(rmseAt(celsius))));
        }
        row.put(ScoreLegend.CONVERGED_IN, converged() + " of " + results.size());
        (brief ? List.of(Metric.COVERAGE, Metric.STEP_TIME) : METRICS)
                .forEach(metric -> row.putIfAbsent(metric.heading(), metric.text(of(metric))));
        return row;
    }

    private String failureNote() {
        String counts = results.stream()
                .filter(result -> result.failure().isPresent())
                .collect(Collectors.groupingBy(EstimatorResult::failureLabel, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(count -> (results.size() == 1 ? "" : count.getValue() + " ") + count.getKey())
                .collect(Collectors.joining(", "));
        return counts.isEmpty() ? "" : " (" + counts + ")";
    }

    private static DoubleStream values(Stream<EstimatorResult> some, Metric metric) {
        return some.mapToDouble(metric::of).filter(Double::isFinite);
    }
}
