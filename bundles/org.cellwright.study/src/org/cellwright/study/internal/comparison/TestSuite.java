package org.cellwright.study.internal.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Progress;
import org.cellwright.model.Cell;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.SimulatorCache;
import org.cellwright.study.internal.replay.CompiledEstimator;
import org.cellwright.study.internal.scoring.ScorePool;
import org.cellwright.study.internal.scoring.Scores;

/**
 * Logs under conditions, made ready once, to score many estimators on. It may be used by several threads at once. Nothing is
 * timed, and nothing is compiled but for the wrong cells that a scenario asks for.
 */
public final class TestSuite {
    /** A log under a set of conditions. */
    public record Case(Dataset trial, Conditions conditions) {}

    private final SimulatorCache cells = new SimulatorCache();
    private final List<TestCase> situations;
    private final Supplier<List<Diagnostic>> checking;
    private final List<String> notices = new ArrayList<>();

    private TestSuite(Cell cell, List<Dataset> trials, List<Conditions> scenarios) {
        checking = () -> trials.stream()
                .flatMap(trial -> trial.diagnostics(cells.of(cell)).stream())
                .toList();
        situations = TestCase.cross(cells.of(cell), trials, scenarios, notices::add);
    }

    /** @param cell whose capacity a reference SOC is counted with */
    public static TestSuite of(Cell cell, List<Dataset> trials, List<Conditions> scenarios) {
        return new TestSuite(cell, trials, scenarios);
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
    public List<Scores> score(CompiledEstimator contender, Progress progress) {
        List<Scores> scores = new ArrayList<>();
        for (TestCase situation : situations) {
            Progress share = progress.share(scores.size(), situations.size());
            int repeats = situation.conditions().repeats();
            ScorePool pool = new ScorePool();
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
