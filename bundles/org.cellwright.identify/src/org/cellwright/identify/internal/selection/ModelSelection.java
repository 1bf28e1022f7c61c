package org.cellwright.identify.internal.selection;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.cellwright.core.Progress;
import org.cellwright.identify.internal.fitting.Calibration;
import org.cellwright.identify.internal.logs.LogAnalysis;
import org.cellwright.identify.internal.optimisation.Minimiser;
import org.cellwright.identify.internal.selection.ModelRanking.Candidate;

/**
 * Chooses the simplest installed model whose error, on data that it was not fitted to, is close to the least.
 *
 * @param prepare sets up the fit of a model, given by its id
 */
public record ModelSelection(
        LogAnalysis analysis,
        Function<String, Calibration> prepare,
        ModelRanking.Scorer<Calibration> scorer,
        Consumer<String> notices) {
    /** In kelvin. Logs further apart than this need a model that depends on temperature. */
    public static final double NOTABLE_TEMPERATURE_SPREAD = 8;

    private static final double MIN_TEMPERATURE_RANGE = 1;

    /** A simpler model wins unless its error is larger by this factor, and by this share of the voltage. */
    private static final double ERROR_MARGIN = 1.03;

    private static final double NEGLIGIBLE_SHARE = 5e-5;

    public ModelRanking<Calibration> best(Minimiser minimiser, Progress progress) {
        Map<Calibration, Double> errors = new LinkedHashMap<>();
        return ModelRanking.of(
                eligible(minimiser),
                (candidate, share) -> {
                    errors.keySet().stream()
                            .filter(candidate.fit()::extendsModel)
                            .min(Comparator.comparingDouble(errors::get))
                            .ifPresent(candidate.fit()::startFrom);
                    ModelScore score = scorer.score(candidate, share);
                    errors.put(candidate.fit(), score.error());
                    return score;
                },
                this::tolerated,
                notices,
                progress);
    }

    private double tolerated(double least) {
        // On constant currents all models fit well, and their small differences decide how they follow a drive cycle.
        return analysis.hasOnlySteadyLoads() ? least : ERROR_MARGIN * least + NEGLIGIBLE_SHARE * analysis.meanVoltage();
    }

    /** Simplest first. */
    private List<Candidate<Calibration>> eligible(Minimiser minimiser) {
        List<Candidate<Calibration>> all = ModelRanking.installed("candidate", prepare, notices);
        all.sort(Comparator.comparingInt(
                        (Candidate<Calibration> candidate) -> candidate.fit().stateCount())
                .thenComparingInt(
                        candidate -> candidate.fit().parameters().all().size()));
        List<Candidate<Calibration>> eligible = all;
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

    private static List<Candidate<Calibration>> preferring(
            List<Candidate<Calibration>> candidates, Predicate<Calibration> wanted) {
        List<Candidate<Calibration>> preferred = candidates.stream()
                .filter(candidate -> wanted.test(candidate.fit()))
                .toList();
        return preferred.isEmpty() ? candidates : preferred;
    }
}
