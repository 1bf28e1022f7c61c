package org.cellwright.study;

import java.util.Arrays;
import java.util.List;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.core.Progress;

/**
 * The runs of a comparison, numbered. A pairing is one estimator in one situation; the runs of a pairing are its repeats,
 * and follow one another.
 */
final class Plan {
    private final List<Contender> contenders;
    private final List<Situation> situations;
    private final Simulators cells;

    /** The number of each pairing's first run, and at the end the number of runs. */
    private final long[] starts;

    Plan(List<Contender> contenders, List<Situation> situations, Simulators cells) {
        this.contenders = contenders;
        this.situations = situations;
        this.cells = cells;
        starts = new long[Math.multiplyExact(contenders.size(), situations.size()) + 1];
        for (int pairing = 0; pairing < pairings(); pairing++) {
            starts[pairing + 1] =
                    starts[pairing] + situation(pairing).conditions().repeats();
        }
    }

    List<Contender> contenders() {
        return contenders;
    }

    List<Situation> situations() {
        return situations;
    }

    Simulators cells() {
        return cells;
    }

    int pairings() {
        return starts.length - 1;
    }

    long runs() {
        return starts[pairings()];
    }

    Contender contender(int pairing) {
        return contenders.get(pairing % contenders.size());
    }

    Situation situation(int pairing) {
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

    Outcome perform(long run, Progress progress) {
        int pairing = pairingOf(run);
        Contender contender = contender(pairing);
        try {
            Contender.Scored scored = contender.score(situation(pairing), repeatOf(run), cells, progress);
            return new Outcome.Finished(run, scored.initialSoc(), scored.scores());
        } catch (InputException e) {
            Problem problem = contender.hang().orElse(e.problems().getFirst());
            return new Outcome.Failed(
                    run, problem.message(), problem.remedy(), contender.hang().isPresent());
        }
    }
}
