package org.cellwright.identify.internal;

import java.util.List;
import java.util.function.Function;
import org.cellwright.core.Progress;

/** Chooses among the installed models for a user who names none. */
public record ModelChoice(Survey survey, Function<String, Calibration> prepare) {
    /** A fitted model, with its weighted RMS error in volts. */
    public record Candidate(String model, Calibration calibration, double error) {}

    /** From the richest down; the next is tried for as long as it is about as good. */
    private static final List<String> PLAIN = List.of("thevenin3", "thevenin2", "thevenin1");

    private static final String RICH = "diffusion";
    private static final String ALL_TEMPERATURES = "diffusion_hysteresis";

    /** A simpler model wins unless its error is larger by this factor. */
    private static final double WORTH_MORE_STATES = 1.02;

    private static final double WORTH_RICH_MODEL = 1.05;
    private static final double NEGLIGIBLE_VOLTS = 1e-4;

    /** Logs further apart than this need a model that depends on temperature. */
    public static final double NOTABLE_KELVINS = 8;

    public Candidate best(Optimiser optimiser, Progress progress) {
        if (survey.temperatureSpread() > NOTABLE_KELVINS && survey.showsResistance()) {
            return fit(ALL_TEMPERATURES, optimiser, progress);
        }
        if (!survey.showsResistance() || optimiser == Optimiser.PATTERN_SEARCH) {
            return fit(PLAIN.getLast(), optimiser, progress);
        }
        Candidate best = fit(PLAIN.getFirst(), optimiser, progress.part(0, 0.3));
        // Only a sustained, changing load shows how the surface runs ahead of the bulk; pulses are too short.
        if (survey.hasDriveCycle()) {
            Candidate rich = fit(RICH, optimiser, progress.part(0.3, 0.8));
            if (isBetter(rich, best, WORTH_RICH_MODEL)) {
                return rich;
            }
        }
        for (int i = 1; i < PLAIN.size(); i++) {
            Candidate simpler =
                    fit(PLAIN.get(i), optimiser, progress.part(0.8, 1).share(i - 1, PLAIN.size() - 1));
            if (isBetter(best, simpler, WORTH_MORE_STATES)) {
                break;
            }
            best = simpler;
        }
        return best;
    }

    private static boolean isBetter(Candidate richer, Candidate simpler, double factor) {
        return simpler.error() > factor * richer.error() + NEGLIGIBLE_VOLTS;
    }

    private Candidate fit(String model, Optimiser optimiser, Progress progress) {
        Calibration calibration = prepare.apply(model);
        return new Candidate(
                model,
                calibration,
                calibration.run(optimiser, (activity, done) -> progress.report("Fitting " + model, done)));
    }
}
