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
import org.cellwright.drawing.Figure;
import org.cellwright.drawing.Trace;
import org.cellwright.study.Comparison;
import org.cellwright.study.Estimate;
import org.cellwright.study.Figures;
import org.cellwright.study.Metric;
import org.cellwright.study.Result;
import org.cellwright.study.Scores;

/**
 * The curves of one ranking of a comparison: its best estimators on one log under one set of conditions.
 *
 * @param estimators all names in the file's order, which gives each its colour whatever its rank
 * @param focus the result whose error is also shown close up
 * @param drawn the results that have curves
 * @param summary a line about the focus
 */
record Race(
        Comparison comparison,
        List<String> estimators,
        int ranking,
        Result focus,
        List<Result> drawn,
        Figure figure,
        String summary) {
    private static final int MOST_CURVES = 8;

    static Race of(Comparison comparison, List<String> estimators, Result focus, Progress progress) {
        int ranking = IntStream.range(0, comparison.rankings().size())
                .filter(i -> comparison.rankings().get(i).contains(focus))
                .findFirst()
                .orElseThrow();
        List<Result> rivals = comparison.rankings().get(ranking);
        List<Result> wanted = Stream.concat(Stream.of(focus), rivals.stream())
                .distinct()
                .filter(result -> result.failure().isEmpty())
                .limit(MOST_CURVES)
                .sorted(Comparator.comparing(result -> estimators.indexOf(result.estimator())))
                .toList();
        double[] time = focus.trial().log().time();
        double[] reference = focus.reference();
        String summary = summary(focus, rivals);
        List<Result> drawn = new ArrayList<>();
        List<Figure.Curve> socs = new ArrayList<>();
        List<Figure.Curve> errors = new ArrayList<>();
        socs.add(new Figure.Curve("Reference", "reference_soc", Figure.Curve.NEUTRAL, Trace.of(time, reference)));
        for (Result result : wanted) {
            try {
                Estimate estimate = result.estimate(progress.share(wanted.indexOf(result), wanted.size()));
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
                // A plug-in that fails only now costs only its own curve.
                summary = e.problems().getFirst().message();
            }
        }
        Figure figure = Figure.overTime(Figures.title(focus), panels(socs, errors, drawn.indexOf(focus)));
        return new Race(comparison, estimators, ranking, focus, drawn, figure, summary);
    }

    private static Optional<Figure.Band> band(String name, double[] time, Estimate estimate) {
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

    private static String summary(Result focus, List<Result> rivals) {
        if (focus.failure().isPresent()) {
            return (focus.isWithheld() ? "Not scored: " : "") + focus.failure().get().message();
        }
        int place = rivals.indexOf(focus) + 1;
        return Figures.title(focus) + ": " + focus.estimator()
                + (place == 1
                        ? " has the lowest RMSE, "
                        : " is number " + place + " of " + rivals.size() + ", with an RMSE of ")
                + Metric.RMSE.text(focus);
    }
}
