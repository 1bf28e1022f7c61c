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
 * Test cases that are prepared once, to score many estimators on. Thread-safe. It times nothing, and compiles only the
 * cells with parameter errors that a scenario needs.
 */
public final class TestSuite {
    /** A log under a set of conditions. */
    public record Case(Dataset dataset, Conditions conditions) {}

    private final SimulatorCache cells = new SimulatorCache();
    private final List<TestCase> testCases;
    private final Supplier<List<Diagnostic>> checking;
    private final List<String> notices = new ArrayList<>();

    private TestSuite(Cell cell, List<Dataset> datasets, List<Conditions> scenarios) {
        checking = () -> datasets.stream()
                .flatMap(dataset -> dataset.diagnostics(cells.of(cell)).stream())
                .toList();
        testCases = TestCase.combinations(cells.of(cell), datasets, scenarios, notices::add);
    }

    /** @param cell whose capacity a reference SOC is counted with */
    public static TestSuite of(Cell cell, List<Dataset> datasets, List<Conditions> scenarios) {
        return new TestSuite(cell, datasets, scenarios);
    }

    /** Each log under each set of conditions, except where join_at is a SOC that the log never reaches. */
    public List<Case> cases() {
        return testCases.stream()
                .map(testCase -> new Case(testCase.dataset(), testCase.conditions()))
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
    public List<Scores> score(CompiledEstimator estimator, Progress progress) {
        List<Scores> scores = new ArrayList<>();
        for (TestCase testCase : testCases) {
            Progress share = progress.share(scores.size(), testCases.size());
            int repeats = testCase.conditions().repeats();
            ScorePool pool = new ScorePool();
            for (int repeat = 0; repeat < repeats; repeat++) {
                pool.add(estimator
                        .score(testCase, repeat, cells, share.share(repeat, repeats))
                        .scores());
            }
            scores.add(pool.pooled().scores());
        }
        return scores;
    }
}
