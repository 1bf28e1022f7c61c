package org.cellwright.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Progress;
import org.cellwright.model.Cell;

/**
 * Logs under conditions, made ready once, to score many estimators on. It may be used by several threads at once. Nothing is
 * timed, and nothing is compiled but for the wrong cells that a scenario asks for.
 */
public final class Bench {
    /** A log under a set of conditions. */
    public record Case(Trial trial, Conditions conditions) {}

    private final Simulators cells = new Simulators();
    private final List<Situation> situations;
    private final Supplier<List<Diagnostic>> checking;
    private final List<String> notices = new ArrayList<>();

    private Bench(Cell cell, List<Trial> trials, List<Conditions> scenarios) {
        checking = () -> trials.stream().flatMap(trial -> trial.diagnostics(cells.of(cell)).stream()).toList();
        situations = Situation.cross(cells.of(cell), trials, scenarios, notices::add);
    }

    /** @param cell whose capacity a reference SOC is counted with */
    public static Bench of(Cell cell, List<Trial> trials, List<Conditions> scenarios) {
        return new Bench(cell, trials, scenarios);
    }

    /** Each log under each set of conditions, but for those that join at a SOC that the log never reaches. */
    public List<Case> cases() {
        return situations.stream()
                .map(situation -> new Case(situation.trial(), situation.conditions()))
                .toList();
    }

    /** Checks the logs against the cell. */
    public List<Diagnostic> diagnostics() {
        return checking.get();
    }

    /** What was assumed, and what looks wrong. */
    public List<String> notices() {
        return List.copyOf(notices);
    }

    /**
     * The scores in each of the {@link #cases}, pooled over its repeats. The runs follow one another, on one core.
     *
     * @throws InputException if the estimator fails in any
     */
    public List<Scores> score(Contender contender, Progress progress) {
        List<Scores> scores = new ArrayList<>();
        for (Situation situation : situations) {
            Progress share = progress.share(scores.size(), situations.size());
            int repeats = situation.conditions().repeats();
            Pool pool = new Pool();
            for (int repeat = 0; repeat < repeats; repeat++) {
                pool.add(contender
                        .score(situation, repeat, cells, share.share(repeat, repeats))
                        .scores());
            }
            scores.add(pool.pooled().scores());
        }
        return scores;
    }
}
