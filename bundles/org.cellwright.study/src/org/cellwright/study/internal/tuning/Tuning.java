package org.cellwright.study.internal.tuning;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.core.Spelling;
import org.cellwright.extensions.Option;
import org.cellwright.model.EstimatorSetup;

/**
 * A coordinate search for an estimator's options. It changes one option at a time, by decreasing factors, and keeps a
 * change only if it clearly improves the objective. This works for numbers, integers and words, and leaves options
 * without effect unchanged.
 */
public final class Tuning {
    public static final int DEFAULT_EVALUATIONS = 120;

    private static final double MIN_IMPROVEMENT = 0.005;
    private static final List<Double> FACTORS = List.of(10.0, 3.0, 1.7, 1.3);

    /** Values to try, in the option's unit, if the option is unset or zero. */
    private static final List<Double> STARTING_VALUES = List.of(10.0, 100.0, 1.0, 1000.0, 0.1);

    private static final int DIGITS = 3;

    /** @param exhausted whether the search was ended by the limit on evaluations */
    public record Result(
            OptionValues values,
            TuningObjective.Score before,
            TuningObjective.Score after,
            int evaluations,
            boolean exhausted) {}

    private final EstimatorSetup setup;
    private final TuningObjective objective;
    private final int limit;
    private final Progress progress;
    private final Set<OptionValues> tried = new HashSet<>();

    /**
     * One value without effect may equal the estimator's derived default. After a second, the option is no longer
     * tried.
     */
    private final Set<Option> withoutEffectOnce = new HashSet<>();

    private final Set<Option> withoutEffect = new HashSet<>();
    private OptionValues best = OptionValues.NONE;
    private TuningObjective.Score bestScore;

    private Tuning(EstimatorSetup setup, TuningObjective objective, int limit, Progress progress) {
        this.setup = setup;
        this.objective = objective;
        this.limit = limit;
        this.progress = progress;
    }

    /** @param names the options to choose; if empty, every one that is a single quantity */
    public static Result run(
            EstimatorSetup setup, List<String> names, TuningObjective objective, int evaluations, Progress progress) {
        return new Tuning(setup, objective, evaluations, progress).run(optionsOf(setup, names));
    }

    private static List<Option> optionsOf(EstimatorSetup setup, List<String> names) {
        List<Option> possible = OptionValues.NONE.settingsOf(setup).declared().stream()
                .filter(option -> !option.many()
                        && (option.isNumeric() || !option.choices().isEmpty()))
                .toList();
        List<String> known = possible.stream().map(Option::name).toList();
        for (String name : names) {
            if (!known.contains(name) && !known.isEmpty()) {
                throw new InputException(
                        setup.getKind() + " has no option '" + name + "' that can be tuned",
                        Spelling.advice(name, known));
            }
        }
        List<Option> chosen = possible.stream()
                .filter(option ->
                        names.isEmpty() ? option.type() == Option.Type.QUANTITY : names.contains(option.name()))
                .toList();
        if (chosen.isEmpty()) {
            throw new InputException(
                    setup.getKind() + " has no quantity to tune",
                    known.isEmpty()
                            ? "Choose another estimator with --estimator."
                            : "Name one of its other options with --option: " + String.join(", ", known) + ".");
        }
        return chosen;
    }

    private Result run(List<Option> options) {
        TuningObjective.Score before = objective.of(setup);
        bestScore = before;
        for (double factor : FACTORS) {
            OptionValues start;
            do {
                start = best;
                options.stream()
                        .filter(option -> !withoutEffect.contains(option))
                        .forEach(option -> improve(option, factor));
            } while (best != start);
        }
        return new Result(best, before, bestScore, tried.size(), tried.size() >= limit);
    }

    private void improve(Option option, double factor) {
        if (!option.isNumeric()) {
            option.choices().forEach(word -> accept(option, word));
            return;
        }
        if (valueOf(option) == 0) {
            for (double step : STARTING_VALUES) {
                if (!withoutEffect.contains(option)) {
                    accept(option, option.unit().toSi(step));
                }
            }
            return;
        }
        for (double change : new double[] {factor, 1 / factor}) {
            OptionValues start = best;
            boolean helps = !withoutEffect.contains(option);
            while (helps) {
                helps = accept(option, valueOf(option) * change);
            }
            if (best != start) {
                return;
            }
        }
    }

    private double valueOf(Option option) {
        return best.settingsOf(setup).findNumber(option.name()).orElse(0);
    }

    private boolean accept(Option option, double proposed) {
        double value = Math.clamp(
                option.type() == Option.Type.INTEGER ? Math.rint(proposed) : proposed, option.min(), option.max());
        String text = option.type() == Option.Type.INTEGER
                ? Long.toString((long) value)
                : option.unit().format(value, DIGITS);
        double written = option.unit().read(text);
        return written != valueOf(option) && option.objection(written).isEmpty() && accept(option, text);
    }

    private boolean accept(Option option, String text) {
        OptionValues candidate = best.with(option.name(), text);
        if (tried.size() >= limit || !tried.add(candidate)) {
            return false;
        }
        progress.report("Tuning " + setup.getName(), (double) tried.size() / limit);
        TuningObjective.Score found;
        try {
            found = objective.of(candidate.appliedTo(setup));
        } catch (InputException refused) {
            // An estimator may refuse values that its declaration allows, or fail with them.
            return false;
        }
        if (found.equals(bestScore) && option.isNumeric() && !withoutEffectOnce.add(option)) {
            withoutEffect.add(option);
        }
        if (!(found.cost() < (1 - MIN_IMPROVEMENT) * bestScore.cost())) {
            return false;
        }
        best = candidate;
        bestScore = found;
        return true;
    }
}
