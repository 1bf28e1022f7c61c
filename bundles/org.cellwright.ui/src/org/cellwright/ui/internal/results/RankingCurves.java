package org.cellwright.ui.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.charts.Trace;
import org.cellwright.simulation.internal.output.EstimateSeries;
import org.cellwright.study.internal.comparison.Comparison;
import org.cellwright.study.internal.comparison.EstimatorResult;
import org.cellwright.study.internal.scoring.Metric;
import org.cellwright.study.internal.scoring.ResultTable;
import org.cellwright.study.internal.scoring.Scores;

/**
 * The curves of one ranking of a comparison: its best estimators on one log under one set of conditions.
 *
 * @param estimators all names in the file's order, which gives each its colour whatever its rank
 * @param focus the result whose error is also shown close up
 * @param drawn the results that have curves
 * @param summary a line about the focus
 */
record RankingCurves(
        Comparison comparison,
        List<String> estimators,
        int ranking,
        EstimatorResult focus,
        List<EstimatorResult> drawn,
        Figure figure,
        String summary) {
    private static final int MAX_CURVES = 8;

    static RankingCurves of(Comparison comparison, List<String> estimators, EstimatorResult focus, Progress progress) {
        int ranking = IntStream.range(0, comparison.rankings().size())
                .filter(i -> comparison.rankings().get(i).contains(focus))
                .findFirst()
                .orElseThrow();
        List<EstimatorResult> results = comparison.rankings().get(ranking);
        List<EstimatorResult> wanted = Stream.concat(Stream.of(focus), results.stream())
                .distinct()
                .filter(result -> result.failure().isEmpty())
                .limit(MAX_CURVES)
                .sorted(Comparator.comparing(result -> estimators.indexOf(result.estimator())))
                .toList();
        double[] time = focus.dataset().log().time();
        double[] reference = focus.reference();
        String summary = summary(focus, results);
        List<EstimatorResult> drawn = new ArrayList<>();
        List<Figure.Curve> socs = new ArrayList<>();
        List<Figure.Curve> errors = new ArrayList<>();
        socs.add(new Figure.Curve("Reference", "reference_soc", Figure.Curve.NEUTRAL, Trace.of(time, reference)));
        for (EstimatorResult result : wanted) {
            try {
                EstimateSeries estimate = result.estimate(progress.share(wanted.indexOf(result), wanted.size()));
                String name = result.estimator();
                int colour = estimators.indexOf(name);
                socs.add(new Figure.Curve(name, name + "_soc", colour, Trace.of(time, estimate.soc())));
                errors.add(new Figure.Curve(
                        name,
                        name + "_error",
                        colour,
                        new Trace(time, k -> estimate.soc()[k] - reference[k]),
                        band(name, time, estimate)));
                drawn.add(result);
            } catch (InputException e) {
                // If an estimator fails on this second run, only its own curve is left out.
                summary = e.problems().getFirst().message();
            }
        }
        Figure figure = Figure.overTime(ResultTable.title(focus), panels(socs, errors, drawn.indexOf(focus)));
        return new RankingCurves(comparison, estimators, ranking, focus, drawn, figure, summary);
    }

    private static Optional<Figure.Band> band(String name, double[] time, EstimateSeries estimate) {
        return Arrays.stream(estimate.sigma()).anyMatch(Double::isFinite)
                ? Optional.of(
                        new Figure.Band(name + "_3sigma", new Trace(time, k -> Scores.SIGMAS * estimate.sigma()[k])))
                : Optional.empty();
    }

    private static List<Figure.Panel> panels(List<Figure.Curve> socs, List<Figure.Curve> errors, int focus) {
        Unit percent = Unit.of("%");
        List<Figure.Panel> panels = new ArrayList<>(List.of(new Figure.Panel("SOC", percent, 4, socs)));
        if (!errors.isEmpty()) {
            panels.add(new Figure.Panel("Error", percent, 3, errors));
        }
        if (focus >= 0) {
            Figure.Curve close = errors.get(focus);
            panels.add(new Figure.Panel(
                    close.band().isPresent() ? "Error close up, with \u00b13\u03c3" : "Error close up",
                    percent,
                    3,
                    List.of(close),
                    true));
        }
        return panels;
    }

    private static String summary(EstimatorResult focus, List<EstimatorResult> results) {
        if (focus.failure().isPresent()) {
            return (focus.isWithheld() ? "Not scored: " : "")
                    + focus.failure().get().message();
        }
        int place = results.indexOf(focus) + 1;
        return ResultTable.title(focus) + ": " + focus.estimator()
                + (place == 1
                        ? " has the lowest RMSE, "
                        : " is number " + place + " of " + results.size() + ", with an RMSE of ")
                + Metric.RMSE.text(focus);
    }
}
