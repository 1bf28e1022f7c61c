package org.cellwright.report.internal.comparison;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.report.internal.html.LineStyle;
import org.cellwright.report.internal.html.Markup;
import org.cellwright.report.internal.html.Page;
import org.cellwright.report.internal.html.Svg;
import org.cellwright.report.internal.html.SvgChart;
import org.cellwright.report.internal.signals.OutputLabel;
import org.cellwright.simulation.internal.output.EstimateSeries;
import org.cellwright.study.internal.comparison.EstimatorResult;
import org.cellwright.study.internal.scoring.Metric;
import org.cellwright.study.internal.scoring.ScoreLegend;
import org.cellwright.study.internal.scoring.Scores;

/** One log under one set of conditions, in a report: every score of every estimator, and the curves of the best. */
record RankingSection(List<EstimatorResult> ranking, Function<EstimatorResult, LineStyle> styles) {
    static final int MAX_CURVES = 6;

    private static final int MAX_OUTPUT_CHARTS = 12;

    /** The SOC and its error over time, and a chart for each further output that an estimator reports. */
    record Charts(Svg soc, Svg error, List<Svg> outputs) {}

    String table(int maxRows) {
        return Page.table(
                Stream.concat(
                                Stream.of(ScoreLegend.ESTIMATOR),
                                Stream.of(Metric.values()).map(Metric::heading))
                        .toList(),
                ranking.stream().limit(maxRows).map(this::row));
    }

    private String row(EstimatorResult result) {
        String name = Markup.escape(result.estimator()) + (result.isOnTrainingData() ? " \u2020" : "");
        return Markup.tag("td", styles.apply(result).sample() + name)
                + result.failure()
                        .map(failure -> "<td class=\"failed\" colspan=\"" + Metric.values().length + "\">"
                                + result.failureLabel() + ": " + Markup.escape(failure.message()) + "</td>")
                        .orElseGet(() -> Stream.of(Metric.values())
                                .map(metric -> Markup.tag(
                                        "td",
                                        metric.text(result)
                                                + metric.interval(result)
                                                        .map(text -> Markup.tag("small", text))
                                                        .orElse("")))
                                .collect(Collectors.joining()));
    }

    /**
     * Empty if every estimator failed.
     *
     * @param notices receives a notice if a run fails when it is repeated for its curves
     */
    Optional<Charts> charts(Consumer<String> notices, Progress progress) {
        List<EstimatorResult> drawn = ranking.stream()
                .filter(result -> result.failure().isEmpty())
                .limit(MAX_CURVES)
                .toList();
        if (drawn.isEmpty()) {
            return Optional.empty();
        }
        EstimatorResult best = drawn.getFirst();
        double[] time = best.dataset().log().time();
        double[] reference = best.reference();
        Optional<EstimatorResult> banded = drawn.stream()
                .filter(result -> Double.isFinite(result.scores().coverage()))
                .findFirst();
        SvgChart soc = new SvgChart("SOC", "%", time);
        SvgChart error = new SvgChart(
                "Error in SOC"
                        + banded.map(one -> ", and \u00b13\u03c3 of " + Svg.shortened(one.estimator(), 40))
                                .orElse(""),
                "%",
                time);
        soc.add("reference", LineStyle.REFERENCE, k -> 100 * reference[k]);
        Map<String, SvgChart> outputs = new TreeMap<>();
        for (EstimatorResult result : drawn) {
            try {
                EstimateSeries estimate =
                        result.estimateWithOutputs(progress.share(drawn.indexOf(result), drawn.size()));
                soc.add(result.estimator(), styles.apply(result), k -> 100 * estimate.soc()[k]);
                error.add(result.estimator(), styles.apply(result), k -> 100 * (estimate.soc()[k] - reference[k]));
                estimate.outputs().forEach((name, values) -> {
                    OutputLabel label = OutputLabel.of(name);
                    outputs.computeIfAbsent(
                                    name,
                                    any -> new SvgChart(
                                            label.name(), label.unit().symbol(), time))
                            .add(result.estimator(), styles.apply(result), k -> label.unit()
                                    .fromSi(values[k]));
                });
                if (banded.equals(Optional.of(result))) {
                    error.addBand(styles.apply(result), k -> 100 * Scores.SIGMAS * estimate.sigma()[k]);
                }
            } catch (InputException e) {
                notices.accept(result.estimator() + " could not be drawn: "
                        + e.problems().getFirst().message());
            }
        }
        // One estimator that is far off must not flatten the curves of the good ones.
        double largest = drawn.stream()
                .mapToDouble(result -> result.scores().max())
                .max()
                .orElseThrow();
        double reach = 100
                * Math.clamp(
                        Math.min(
                                1.05 * largest,
                                Math.max(2 * Scores.CONVERGED, 4 * best.scores().mae())),
                        1e-4,
                        1);
        return Optional.of(new Charts(
                soc.svg(0, 100),
                error.svg(-reach, reach),
                outputs.values().stream()
                        .limit(MAX_OUTPUT_CHARTS)
                        .map(SvgChart::svg)
                        .toList()));
    }
}
