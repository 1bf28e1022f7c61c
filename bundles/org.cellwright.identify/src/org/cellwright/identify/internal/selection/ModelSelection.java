package org.cellwright.identify.internal.selection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.identify.internal.fitting.Calibration;
import org.cellwright.identify.internal.fitting.FittedCell;
import org.cellwright.identify.internal.logs.LogAnalysis;
import org.cellwright.identify.internal.optimisation.Minimiser;

/** Chooses among the installed models that are declared as candidates, by their error on data left out of the fit. */
public record ModelSelection(LogAnalysis analysis, Function<String, Calibration> prepare, Consumer<String> notices) {
    /** A model, and its fit so far. */
    public record Candidate(String model, Calibration calibration) {}

    /** @param ranking every candidate that was fitted, simplest first */
    public record Outcome(Candidate chosen, List<FittedCell.Candidate> ranking) {}

    /** Logs further apart than this need a model that depends on temperature. */
    public static final double NOTABLE_TEMPERATURE_SPREAD = 8;

    private static final double MIN_TEMPERATURE_RANGE = 1;

    /** A simpler model wins unless its error is larger by this factor, and by this share of the voltage. */
    private static final double ERROR_MARGIN = 1.03;

    private static final double NEGLIGIBLE_SHARE = 5e-5;

    public Outcome best(Minimiser minimiser, Progress progress) {
        List<Candidate> candidates = eligible(minimiser);
        List<Candidate> fitted = new ArrayList<>();
        for (int i = 0; i < candidates.size(); i++) {
            Candidate candidate = candidates.get(i);
            Progress share = progress.share(i, candidates.size());
            fitted.stream()
                    .filter(simpler -> candidate.calibration().extendsModel(simpler.calibration()))
                    .min(Comparator.comparingDouble(ModelSelection::error))
                    .ifPresent(simpler -> candidate.calibration().startFrom(simpler.calibration()));
            skippingFailure(candidate.model(), () -> {
                candidate
                        .calibration()
                        .crossValidate((activity, done) -> share.report("Trying " + candidate.model(), done));
                fitted.add(candidate);
            });
        }
        double least = fitted.stream()
                .mapToDouble(ModelSelection::error)
                .filter(Double::isFinite)
                .min()
                .orElseThrow(() -> new InputException(
                        "no candidate model could be fitted to these logs",
                        "Check them with 'cellwright inspect', or name a model with --model."));
        // On constant currents all models fit well, and their small differences decide how they follow a drive cycle.
        double enough = analysis.hasOnlySteadyLoads()
                ? least
                : ERROR_MARGIN * least + NEGLIGIBLE_SHARE * analysis.meanVoltage();
        Candidate chosen = fitted.stream()
                .filter(candidate -> error(candidate) <= enough)
                .findFirst()
                .orElseThrow();
        return new Outcome(
                chosen,
                fitted.stream()
                        .map(candidate ->
                                new FittedCell.Candidate(candidate.model(), error(candidate), candidate == chosen))
                        .toList());
    }

    private static double error(Candidate candidate) {
        return candidate.calibration().crossValidate(Progress.NONE).rmse();
    }

    /** Simplest first. */
    private List<Candidate> eligible(Minimiser minimiser) {
        List<Candidate> all = new ArrayList<>();
        Catalog.all(ExtensionPoint.MODELS).stream()
                .filter(model -> Boolean.parseBoolean(model.attribute("candidate")))
                .forEach(model -> skippingFailure(
                        model.id(), () -> all.add(new Candidate(model.id(), prepare.apply(model.id())))));
        all.sort(Comparator.comparingInt(
                        (Candidate candidate) -> candidate.calibration().stateCount())
                .thenComparingInt(
                        candidate -> candidate.calibration().parameters().all().size()));
        List<Candidate> eligible = all;
        // If the temperature varies in the logs it will vary in use, and a typical law predicts that better than none.
        if (analysis.temperatures().getMax() - analysis.temperatures().getMin() > MIN_TEMPERATURE_RANGE) {
            eligible = preferring(eligible, Calibration::dependsOnTemperature);
        }
        if (!analysis.showsCharging()) {
            eligible = preferring(eligible, calibration -> !calibration.hasHysteresis());
        }
        // Slow tests alone cannot tell models apart, and pattern search is too slow for more than one.
        return analysis.showsResistance() && minimiser != Minimiser.PATTERN_SEARCH
                ? eligible
                : all.stream().limit(1).toList();
    }

    private static List<Candidate> preferring(List<Candidate> candidates, Predicate<Calibration> wanted) {
        List<Candidate> preferred = candidates.stream()
                .filter(candidate -> wanted.test(candidate.calibration()))
                .toList();
        return preferred.isEmpty() ? candidates : preferred;
    }

    /** Skips a model that cannot be fitted, such as a plug-in's, so that the others are still tried. */
    private void skippingFailure(String model, Runnable work) {
        try {
            work.run();
        } catch (InputException e) {
            notices.accept("the candidate " + model + " is left out: "
                    + e.problems().getFirst().message());
        }
    }
}
