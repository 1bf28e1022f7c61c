package org.cellwright.ui.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.drawing.Figure;
import org.cellwright.drawing.Trace;
import org.cellwright.study.Comparison;
import org.cellwright.study.Estimate;
import org.cellwright.study.Result;

/**
 * The curves of one ranking of a comparison: every estimator on one log under one set of conditions.
 *
 * @param estimators all names in the file's order, which gives each its colour whatever its rank
 * @param focus the result whose error is also shown close up
 */
record Race(Comparison comparison, List<String> estimators, int ranking, Result focus, Figure figure) {
    private static final double SIGMAS = 3;

    static Race of(Comparison comparison, List<String> estimators, Result focus, Progress progress) {
        int ranking = IntStream.range(0, comparison.rankings().size())
                .filter(i -> comparison.rankings().get(i).contains(focus))
                .findFirst()
                .orElseThrow();
        List<Result> results = comparison.rankings().get(ranking).stream()
                .sorted(Comparator.comparing(result -> estimators.indexOf(result.estimator())))
                .toList();
        double[] time = results.getFirst().trial().log().time();
        double[] reference = results.getFirst().reference();
        List<Figure.Curve> socs = new ArrayList<>();
        List<Figure.Curve> errors = new ArrayList<>();
        socs.add(new Figure.Curve("Reference", "reference_soc", Figure.Curve.NEUTRAL, Trace.of(time, reference)));
        for (Result result : results) {
            Estimate estimate = result.estimate(progress.share(errors.size(), results.size()));
            String name = result.estimator();
            int colour = estimators.indexOf(name);
            Optional<Figure.Band> band = Arrays.stream(estimate.sigma()).anyMatch(Double::isFinite)
                    ? Optional.of(new Figure.Band(name + "_3sigma", new Trace(time, k -> SIGMAS * estimate.sigma()[k])))
                    : Optional.empty();
            socs.add(new Figure.Curve(name, name + "_soc", colour, Trace.of(time, estimate.soc())));
            errors.add(new Figure.Curve(
                    name, name + "_error", colour, new Trace(time, k -> estimate.soc()[k] - reference[k]), band));
        }
        Unit percent = Unit.of("%");
        List<Figure.Panel> panels = new ArrayList<>(
                List.of(new Figure.Panel("SOC", percent, 4, socs), new Figure.Panel("Error", percent, 3, errors)));
        Figure.Curve close = errors.get(results.indexOf(focus));
        panels.add(new Figure.Panel(
                close.band().isPresent() ? "Error close up, with \u00b13\u03c3" : "Error close up",
                percent,
                3,
                List.of(close),
                true));
        return new Race(comparison, estimators, ranking, focus, Figure.overTime(title(focus), panels));
    }

    /** Tells one ranking of a comparison from the others. */
    static String title(Result result) {
        return result.trial().name()
                + (result.conditions().name().isEmpty()
                        ? ""
                        : ", " + result.conditions().name());
    }

    List<Result> results() {
        return comparison.rankings().get(ranking);
    }
}
