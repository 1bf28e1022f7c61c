package org.cellwright.identify.internal.selection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;

/**
 * Models ranked by their error on data that they were not fitted to.
 *
 * @param <T> the fit of one model
 * @param scores of every candidate that could be fitted
 */
public record ModelRanking<T>(T chosen, List<ModelScore> scores) {
    /** A model's id or path, and its fit so far. */
    public record Candidate<T>(String model, T fit) {}

    /** Fits a candidate as far as its score needs. */
    @FunctionalInterface
    public interface Scorer<T> {
        ModelScore score(Candidate<T> candidate, Progress progress);
    }

    /** Chooses the model with the least error among those that the user named, and lists them best first. */
    public static <T> ModelRanking<T> ofNamed(
            List<String> models,
            Function<String, T> prepare,
            Scorer<T> scorer,
            Consumer<String> notices,
            Progress progress) {
        ModelRanking<T> asGiven = of(
                models.stream()
                        .map(model -> new Candidate<>(model, prepare.apply(model)))
                        .toList(),
                scorer,
                DoubleUnaryOperator.identity(),
                notices,
                progress);
        return new ModelRanking<>(
                asGiven.chosen,
                asGiven.scores.stream()
                        .sorted(Comparator.comparingDouble(ModelScore::error))
                        .toList());
    }

    /**
     * Chooses the first candidate whose error is tolerated.
     *
     * @param tolerated gives the largest tolerated error from the least error of all
     */
    public static <T> ModelRanking<T> of(
            List<Candidate<T>> candidates,
            Scorer<T> scorer,
            DoubleUnaryOperator tolerated,
            Consumer<String> notices,
            Progress progress) {
        Map<Candidate<T>, ModelScore> scores = new LinkedHashMap<>();
        List<String> failures = new ArrayList<>();
        for (int i = 0; i < candidates.size(); i++) {
            Candidate<T> candidate = candidates.get(i);
            Progress share = progress.share(i, candidates.size());
            Progress trying = (activity, done) -> share.report("Trying " + candidate.model(), done);
            skippingFailure(
                    candidate.model(), failures::add, () -> scores.put(candidate, scorer.score(candidate, trying)));
        }
        failures.forEach(notices);
        double least = scores.values().stream()
                .mapToDouble(ModelScore::error)
                .filter(Double::isFinite)
                .min()
                .orElseThrow(() -> new InputException(
                        "no model could be fitted to this data"
                                + (failures.isEmpty() ? "" : "; " + failures.getFirst()),
                        "Check the data with 'cellwright inspect', or name another model with --model."));
        Candidate<T> chosen = scores.keySet().stream()
                .filter(candidate -> scores.get(candidate).error() <= tolerated.applyAsDouble(least))
                .findFirst()
                .orElseThrow();
        scores.put(chosen, scores.get(chosen).asChosen());
        return new ModelRanking<>(chosen.fit(), List.copyOf(scores.values()));
    }

    /** Prepares the installed models that have an attribute set in their plugin.xml. */
    public static <T> List<Candidate<T>> installed(
            String attribute, Function<String, T> prepare, Consumer<String> notices) {
        List<Candidate<T>> all = new ArrayList<>();
        Catalog.all(ExtensionPoint.MODELS).stream()
                .filter(model -> Boolean.parseBoolean(model.attribute(attribute)))
                .forEach(model -> skippingFailure(
                        model.id(), notices, () -> all.add(new Candidate<>(model.id(), prepare.apply(model.id())))));
        return all;
    }

    /** Skips a model that cannot be fitted, such as a plug-in's, so that the others are still tried. */
    public static void skippingFailure(String model, Consumer<String> failures, Runnable work) {
        try {
            work.run();
        } catch (InputException e) {
            failures.accept("the candidate " + model + " is left out: "
                    + e.problems().getFirst().message());
        }
    }
}
