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
 * The runs of a comparison, numbered. A pairing is one estimator in one situation; the runs of a pairing are its repeats,
 * and follow one another.
 */
public final class RunPlan {
    private final List<CompiledEstimator> contenders;
    private final List<TestCase> situations;
    private final SimulatorCache cells;

    /** The number of each pairing's first run, and at the end the number of runs. */
    private final long[] starts;

    public RunPlan(List<CompiledEstimator> contenders, List<TestCase> situations, SimulatorCache cells) {
        this.contenders = contenders;
        this.situations = situations;
        this.cells = cells;
        starts = new long[Math.multiplyExact(contenders.size(), situations.size()) + 1];
        for (int pairing = 0; pairing < pairings(); pairing++) {
            starts[pairing + 1] =
                    starts[pairing] + situation(pairing).conditions().repeats();
        }
    }

    public List<CompiledEstimator> contenders() {
        return contenders;
    }

    public List<TestCase> situations() {
        return situations;
    }

    public SimulatorCache cells() {
        return cells;
    }

    public int pairings() {
        return starts.length - 1;
    }

    long runs() {
        return starts[pairings()];
    }

    public CompiledEstimator contender(int pairing) {
        return contenders.get(pairing % contenders.size());
    }

    public TestCase situation(int pairing) {
        return situations.get(pairing / contenders.size());
    }

    int repeats(int pairing) {
        return (int) (starts[pairing + 1] - starts[pairing]);
    }

    int pairingOf(long run) {
        int found = Arrays.binarySearch(starts, run);
        return found >= 0 ? found : -found - 2;
    }

    int repeatOf(long run) {
        return (int) (run - starts[pairingOf(run)]);
    }

    RunOutcome perform(long run, Progress progress) {
        int pairing = pairingOf(run);
        CompiledEstimator contender = contender(pairing);
        try {
            CompiledEstimator.Scored scored = contender.score(situation(pairing), repeatOf(run), cells, progress);
            return new RunOutcome.Finished(run, scored.initialSoc(), scored.scores());
        } catch (InputException e) {
            Problem problem = contender.hang().orElse(e.problems().getFirst());
            return new RunOutcome.Failed(
                    run, problem.message(), problem.remedy(), contender.hang().isPresent());
        }
    }
}
