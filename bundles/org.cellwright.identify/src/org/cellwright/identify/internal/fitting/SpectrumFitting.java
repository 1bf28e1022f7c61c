package org.cellwright.identify.internal.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellwright.core.Decimals;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.data.Spectrum;
import org.cellwright.identify.internal.selection.ModelRanking;
import org.cellwright.identify.internal.selection.ModelRanking.Candidate;
import org.cellwright.identify.internal.selection.ModelScore;
import org.cellwright.identify.internal.selection.Validation;
import org.cellwright.identify.internal.template.CellTemplate;
import org.cellwright.identify.internal.template.FittedText;

/** Runs a fit whose data includes impedance spectra. */
final class SpectrumFitting {
    /** A simpler circuit wins unless its error is larger by this factor, and by this much of the impedance or the voltage. */
    private static final double ERROR_MARGIN = 1.1;

    private static final double NEGLIGIBLE_ERROR = 2e-4;

    /** A circuit may extrapolate its resistance by this factor more than the one that extrapolates least. */
    private static final double EXTRAPOLATION_MARGIN = 1.5;

    private final CellFitting.Request request;
    private final Optional<FitData> logs;
    private final List<String> notices = new ArrayList<>();

    SpectrumFitting(CellFitting.Request request) {
        if (request.method() != FitMethod.LM) {
            throw new InputException(
                    "the method " + request.method().label() + " cannot fit impedance spectra",
                    "Leave out --method, or give only logs.");
        }
        for (Spectrum spectrum : request.validationSpectra()) {
            if (request.spectra().stream().anyMatch(fitted -> Arrays.equals(fitted.real(), spectrum.real()))) {
                throw Validation.alsoFitted(spectrum.name());
            }
        }
        this.request = request;
        logs = request.logs().isEmpty() ? Optional.empty() : Optional.of(new FitData(request));
    }

    FittedCell fit(Progress progress) {
        List<String> models = request.models().stream().distinct().toList();
        if (models.size() == 1 && !request.validates()) {
            SpectrumFit fit = prepare(models.getFirst());
            fit.run(progress);
            return describe(fit, List.of(), progress);
        }
        Progress choosing = progress.part(0, request.validates() ? 1 : 0.7);
        ModelRanking<SpectrumFit> choice = models.isEmpty()
                ? ModelRanking.of(
                        withLittleExtrapolation(candidates(), choosing.part(0, 0.5)),
                        this::score,
                        least -> ERROR_MARGIN * least + NEGLIGIBLE_ERROR,
                        notices::add,
                        choosing.part(0.5, 1))
                : ModelRanking.ofNamed(models, this::prepare, this::score, notices::add, choosing);
        if (!request.validates()) {
            choice.chosen().run(progress.part(0.7, 1));
        }
        return describe(choice.chosen(), choice.scores(), progress);
    }

    /** Simplest first. */
    private List<Candidate<SpectrumFit>> candidates() {
        List<InputException> failures = new ArrayList<>();
        List<Candidate<SpectrumFit>> all = ModelRanking.installed(
                "spectrumCandidate",
                model -> {
                    try {
                        return prepare(model);
                    } catch (InputException e) {
                        failures.add(e);
                        throw e;
                    }
                },
                notices::add);
        if (all.isEmpty() && !failures.isEmpty()) {
            // A fault that every circuit meets is a fault of the data.
            throw failures.getFirst();
        }
        all.sort(Comparator.comparingInt(
                candidate -> candidate.fit().parameters().all().size()));
        return all;
    }

    /**
     * A circuit can follow spectra best and still have most of its resistance below their lowest frequency, where nothing was
     * measured. Unless a log tests that resistance, such a circuit is not used in time.
     */
    private List<Candidate<SpectrumFit>> withLittleExtrapolation(List<Candidate<SpectrumFit>> all, Progress progress) {
        if (!request.validation().isEmpty()
                || all.stream().noneMatch(candidate -> candidate.fit().extrapolatesInTime())) {
            return all;
        }
        Map<Candidate<SpectrumFit>, Double> factors = new LinkedHashMap<>();
        for (Candidate<SpectrumFit> candidate : all) {
            Progress share = progress.share(all.indexOf(candidate), all.size());
            ModelRanking.skippingFailure(
                    candidate.model(),
                    notices::add,
                    () -> factors.put(candidate, candidate.fit().extrapolation(share)));
        }
        double limit = EXTRAPOLATION_MARGIN
                * factors.values().stream().min(Double::compare).orElse(1.0);
        List<Candidate<SpectrumFit>> kept = new ArrayList<>();
        factors.forEach((candidate, factor) -> {
            if (factor > limit) {
                notices.add("the candidate " + candidate.model() + " is left out: its resistance under a long load is "
                        + Decimals.significant(factor, 2) + " times what the spectra reach, and no log tests that");
            } else {
                kept.add(candidate);
            }
        });
        return kept;
    }

    private SpectrumFit prepare(String model) {
        SpectrumFit fit = new SpectrumFit(
                CellTemplate.of(
                        model,
                        request.additions().stream().distinct().toList(),
                        request.cell(),
                        FittedText.nameFrom(request.target())),
                request,
                logs.map(FitData::analysis));
        if (!fit.unfitted().isEmpty() && !request.validation().isEmpty()) {
            throw new InputException(
                    "spectra give no OCV, so the cell cannot be validated on a log",
                    "Add a slow discharge to the data, or validate on spectra.");
        }
        return fit;
    }

    private ModelScore score(Candidate<SpectrumFit> candidate, Progress progress) {
        if (!request.validates()) {
            return candidate.fit().crossValidate(candidate.model(), progress);
        }
        candidate.fit().run(progress);
        return new FitSummary(request, logs, candidate.fit()).score(candidate.model(), progress.part(1, 1));
    }

    private FittedCell describe(SpectrumFit fit, List<ModelScore> ranking, Progress progress) {
        FitSummary summary = new FitSummary(request, logs, fit);
        notices.forEach(summary::notice);
        return summary.describe(List.of(), ranking, progress);
    }
}
