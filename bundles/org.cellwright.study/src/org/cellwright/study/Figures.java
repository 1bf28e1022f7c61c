package org.cellwright.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellwright.core.Decimals;
import org.cellwright.core.Problem;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;
import org.cellwright.model.BlockOptions;

/** A result as every table shows it: for people in percent, and for programs under fixed keys as fractions. */
public final class Figures {
    /** What a narrow table has room for. */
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
                    Stream.of("estimator"), BRIEF.stream().map(Metric::heading))
            .toList();

    private Figures() {}

    public static String percent(double fraction, int places) {
        return Decimals.fixed(100 * fraction, places) + " %";
    }

    public static String millivolts(double volts) {
        return Decimals.fixed(1000 * volts, 1) + " mV";
    }

    /** Tells one ranking of a comparison from the others. */
    public static String title(Result result) {
        String scenario = result.conditions().name();
        return result.trial().name() + (scenario.isEmpty() ? "" : ", " + scenario);
    }

    /** What the results of one ranking have in common. */
    public static String caption(Result result) {
        Conditions conditions = result.conditions();
        String told = conditions.initialSoc().isPresent()
                ? "told " + percent(conditions.initialSoc().getAsDouble(), 1)
                : "not told";
        return (conditions.study().isEmpty() ? "" : conditions.study() + ": ")
                + title(result)
                + (result.firstSample() == 0 ? " (starts at " : " (joins at ")
                + percent(result.reference()[result.firstSample()], 1) + ", " + told
                + (conditions.repeats() > 1 ? ", " + conditions.repeats() + " repeats" : "") + ")";
    }

    public static String caption(Simulation run) {
        return run.log().name() + " (starts at " + percent(run.initialSoc(), 1) + ", RMSE "
                + millivolts(run.voltageRmse()) + ")";
    }

    /** The cells under {@link #HEADINGS}. */
    public static List<String> row(Result result) {
        return Stream.concat(Stream.of(result.estimator()), BRIEF.stream().map(metric -> metric.text(result)))
                .toList();
    }

    public static Map<String, String> labels(Result result) {
        Map<String, String> labels = new LinkedHashMap<>();
        labels.put("study", result.conditions().study());
        labels.put("estimator", result.estimator());
        labels.put("kind", result.kind());
        labels.put("data", result.trial().name());
        labels.put("scenario", result.conditions().name());
        return labels;
    }

    /** NaN stands for none. */
    public static Map<String, Double> numbers(Result result) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        numbers.put("initial_soc", result.initialSoc());
        Stream.of(Metric.values()).forEach(metric -> numbers.put(metric.key(), metric.of(result)));
        return numbers;
    }

    /**
     * All that programs are told of each of some results, under the same keys for all: texts, truth values and numbers, of
     * which NaN stands for none. Intervals have keys if anything was repeated, and so has each fault that was used.
     */
    public static Function<Result, Map<String, Object>> entries(List<Result> results) {
        List<Conditions> conditions =
                results.stream().map(Result::conditions).distinct().toList();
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
            entry.put("temperature_C", result.trial().nominalCelsius());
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
