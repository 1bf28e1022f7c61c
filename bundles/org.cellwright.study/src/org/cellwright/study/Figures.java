package org.cellwright.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellwright.core.Decimals;

/** A result as every table shows it: for people in percent, and for programs under fixed keys as fractions. */
public final class Figures {
    public static final List<String> HEADINGS =
            List.of("estimator", "RMSE", "mean error", "max error", "converges in", "step");

    private Figures() {}

    public static String percent(double fraction, int places) {
        return Decimals.fixed(100 * fraction, places) + " %";
    }

    public static String millivolts(double volts) {
        return Decimals.fixed(1000 * volts, 1) + " mV";
    }

    /** What the results of one ranking have in common. */
    public static String caption(Result result) {
        Conditions conditions = result.conditions();
        String told = conditions.initialSoc().isPresent()
                ? "told " + percent(conditions.initialSoc().getAsDouble(), 1)
                : "from the first voltage";
        return (conditions.study().isEmpty() ? "" : conditions.study() + ": ")
                + result.trial().name() + (conditions.name().isEmpty() ? "" : ", " + conditions.name())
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
        return Stream.concat(
                        Stream.of(result.estimator()),
                        Stream.of(Metric.RMSE, Metric.MEAN, Metric.MAX, Metric.CONVERGENCE, Metric.STEP_TIME)
                                .map(metric -> metric.text(result)))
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
}
