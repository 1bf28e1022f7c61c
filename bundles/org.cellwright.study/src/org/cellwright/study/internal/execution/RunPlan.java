package org.cellwright.study.internal.execution;

import java.util.Arrays;
import java.util.List;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.core.Progress;
import org.cellwright.simulation.internal.cell.SimulatorCache;
import org.cellwright.study.internal.comparison.TestCase;
import org.cellwright.study.internal.replay.CompiledEstimator;

/**
 * The runs of a comparison, numbered. A job is one estimator on one test case. The runs of a job are its repeats, and
 * have consecutive numbers.
 */
public final class RunPlan {
    private final List<CompiledEstimator> estimators;
    private final List<TestCase> testCases;
    private final SimulatorCache cells;

    /** The number of each job's first run, and at the end the number of runs. */
    private final long[] starts;

    public RunPlan(List<CompiledEstimator> estimators, List<TestCase> testCases, SimulatorCache cells) {
        this.estimators = estimators;
        this.testCases = testCases;
        this.cells = cells;
        starts = new long[Math.multiplyExact(estimators.size(), testCases.size()) + 1];
        for (int job = 0; job < jobs(); job++) {
            starts[job + 1] = starts[job] + testCase(job).conditions().repeats();
        }
    }

    public List<CompiledEstimator> estimators() {
        return estimators;
    }

    public List<TestCase> testCases() {
        return testCases;
    }

    public SimulatorCache cells() {
        return cells;
    }

    public int jobs() {
        return starts.length - 1;
    }

    long runs() {
        return starts[jobs()];
    }

    public CompiledEstimator estimator(int job) {
        return estimators.get(job % estimators.size());
    }

    public TestCase testCase(int job) {
        return testCases.get(job / estimators.size());
    }

    int repeats(int job) {
        return (int) (starts[job + 1] - starts[job]);
    }

    int jobOf(long run) {
        int found = Arrays.binarySearch(starts, run);
        return found >= 0 ? found : -found - 2;
    }

    int repeatOf(long run) {
        return (int) (run - starts[jobOf(run)]);
    }

    RunOutcome perform(long run, Progress progress) {
        int job = jobOf(run);
        CompiledEstimator estimator = estimator(job);
        try {
            CompiledEstimator.Scored scored = estimator.score(testCase(job), repeatOf(run), cells, progress);
            return new RunOutcome.Finished(run, scored.initialSoc(), scored.scores());
        } catch (InputException e) {
            Problem problem = estimator.hang().orElse(e.problems().getFirst());
            return new RunOutcome.Failed(
                    run, problem.message(), problem.remedy(), estimator.hang().isPresent());
        }
    }
}
