package org.cellwright.study.internal.scoring;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellwright.core.Problem;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;
import org.cellwright.model.BlockOptions;
import org.cellwright.simulation.internal.output.NumberText;
import org.cellwright.study.internal.comparison.Conditions;
import org.cellwright.study.internal.comparison.EstimatorResult;

/** Formats a result: in percent for tables, and as fractions under fixed keys for JSON and CSV. */
public final class ResultTable {
    /** The columns of a table in a terminal. */
    public static final List<Metric> BRIEF = List.of(
            Metric.RMSE,
            Metric.MEAN,
            Metric.MAX,
            Metric.CONVERGENCE,
            Metric.SETTLED,
            Metric.COVERAGE,
            Metric.VOLTAGE,
            Metric.STEP_TIME);

    public static final List<String> HEADINGS = Stream.concat(
                    Stream.of(ScoreLegend.ESTIMATOR), BRIEF.stream().map(Metric::heading))
            .toList();

    private ResultTable() {}

    /** The log and the scenario of a result. */
    public static String title(EstimatorResult result) {
        String scenario = result.conditions().name();
        return result.dataset().name() + (scenario.isEmpty() ? "" : ", " + scenario);
    }

    /** The {@link #title}, with how the runs start and how often they are repeated. */
    public static String caption(EstimatorResult result) {
        Conditions conditions = result.conditions();
        String initialEstimate = conditions.initialSoc().isPresent()
                ? NumberText.percent(conditions.initialSoc().getAsDouble(), 1)
                : "from the first voltage";
        return (conditions.study().isEmpty() ? "" : conditions.study() + ": ")
                + title(result)
                + (result.firstSample() == 0 ? " (true SOC at the start " : " (joins the log at a true SOC of ")
                + NumberText.percent(result.reference()[result.firstSample()], 1) + ", initial estimate "
                + initialEstimate
                + (conditions.repeats() > 1 ? ", " + conditions.repeats() + " repeats" : "") + ")";
    }

    /** The cells under {@link #HEADINGS}. */
    public static List<String> row(EstimatorResult result) {
        return Stream.concat(Stream.of(result.estimator()), BRIEF.stream().map(metric -> metric.text(result)))
                .toList();
    }

    public static Map<String, String> labels(EstimatorResult result) {
        Map<String, String> labels = new LinkedHashMap<>();
        labels.put("study", result.conditions().study());
        labels.put("estimator", result.estimator());
        labels.put("kind", result.kind());
        labels.put("data", result.dataset().name());
        labels.put("scenario", result.conditions().name());
        return labels;
    }

    /** NaN stands for none. */
    public static Map<String, Double> numbers(EstimatorResult result) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        numbers.put("initial_soc", result.initialSoc());
        Stream.of(Metric.values()).forEach(metric -> numbers.put(metric.key(), metric.of(result)));
        return numbers;
    }

    /**
     * The JSON and CSV fields of a result, with the same keys for all the given results. Values are texts, booleans and
     * numbers, with NaN for none. Keys for intervals are present if any run was repeated, and a fault's key if it was
     * used.
     */
    public static Function<EstimatorResult, Map<String, Object>> entries(List<EstimatorResult> results) {
        List<Conditions> conditions =
                results.stream().map(EstimatorResult::conditions).distinct().toList();
        boolean repeated = conditions.stream().anyMatch(one -> one.repeats() > 1);
        Settings none = Settings.defaults(BlockOptions.SCENARIO);
        List<Option> faults = BlockOptions.SCENARIO.stream()
                .filter(option -> option.many() && option != BlockOptions.INITIAL_SOC)
                .filter(option -> conditions.stream()
                        .anyMatch(one -> !one.settings().numbers(option.name()).equals(none.numbers(option.name()))))
                .toList();
        return result -> {
            Map<String, Object> entry = new LinkedHashMap<>(labels(result));
            entry.putAll(numbers(result));
            entry.put("cell", result.setup().getCell().getName());
            entry.put("temperature_C", result.dataset().nominalCelsius());
            entry.put("training_data", result.isOnTrainingData());
            entry.put("status", result.failure().isPresent() ? "failed" : "ok");
            entry.put("failure", result.failure().map(Problem::message).orElse(""));
            entry.put("repeats", result.conditions().repeats());
            Stream.of(Metric.values())
                    .filter(metric -> repeated && metric.isScore())
                    .forEach(metric -> {
                        entry.put(metric.key() + "_low", metric.of(result.low()));
                        entry.put(metric.key() + "_high", metric.of(result.high()));
                    });
            faults.forEach(fault -> entry.put(
                    key(fault),
                    result.conditions().settings().findNumber(fault.name()).orElse(Double.NaN)));
            return entry;
        };
    }

    /** Ends in the SI unit, as other keys do. */
    private static String key(Option fault) {
        String symbol = fault.unit().symbol();
        return fault.name() + (symbol.equals("%") ? "" : "_" + symbol.substring(symbol.length() - 1));
    }
}
