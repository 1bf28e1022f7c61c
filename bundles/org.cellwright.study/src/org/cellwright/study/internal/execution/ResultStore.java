package org.cellwright.study.internal.execution;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.cellwright.core.Problem;
import org.cellwright.study.internal.replay.CompiledEstimator;
import org.cellwright.study.internal.scoring.ScorePool;

/**
 * Takes in the outcomes of a plan's runs, in any order and from any thread, and ends up the same. A pairing with a failed
 * repeat has failed, for the reason of the lowest such repeat; an estimator that hangs has failed everywhere.
 */
public final class ResultStore {
    /** What is known of one pairing. */
    private static final class Entry {
        BitSet seen = new BitSet();
        ScorePool pool = new ScorePool();
        ScorePool.Pooled pooled = ScorePool.Pooled.NONE;
        double initialSoc = Double.NaN;
        RunOutcome.Failed failure;
    }

    private final RunPlan plan;
    private final Entry[] entries;
    private final Map<CompiledEstimator, RunOutcome.Failed> hangs = new HashMap<>();

    ResultStore(RunPlan plan) {
        this.plan = plan;
        entries = new Entry[plan.pairings()];
    }

    /** Whether a run could still change the results. */
    synchronized boolean wants(long run) {
        int pairing = plan.pairingOf(run);
        Entry entry = entries[pairing];
        return !hangs.containsKey(plan.contender(pairing))
                && (entry == null
                        || !entry.seen.get(plan.repeatOf(run)) && (entry.failure == null || run < entry.failure.run()));
    }

    synchronized void add(RunOutcome outcome) {
        int pairing = plan.pairingOf(outcome.run());
        if (outcome instanceof RunOutcome.Failed failed && failed.hung()) {
            hangs.putIfAbsent(plan.contender(pairing), failed);
        }
        if (!wants(outcome.run())) {
            return;
        }
        if (entries[pairing] == null) {
            entries[pairing] = new Entry();
        }
        Entry entry = entries[pairing];
        int repeat = plan.repeatOf(outcome.run());
        entry.seen.set(repeat);
        switch (outcome) {
            case RunOutcome.Failed failed -> entry.failure = failed;
            case RunOutcome.Finished finished -> {
                entry.initialSoc = repeat == 0 ? finished.initialSoc() : entry.initialSoc;
                entry.pool.add(finished.scores());
                if (entry.pool.runs() == plan.repeats(pairing)) {
                    entry.pooled = entry.pool.pooled();
                    entry.pool = null;
                }
            }
        }
    }

    public synchronized Optional<Problem> failure(int pairing) {
        CompiledEstimator contender = plan.contender(pairing);
        return Optional.ofNullable(hangs.containsKey(contender) ? hangs.get(contender) : entries[pairing].failure)
                .map(failed -> Problem.error(contender.setup().getOrigin(), failed.message(), failed.remedy()));
    }

    public synchronized ScorePool.Pooled pooled(int pairing) {
        return failure(pairing).isPresent() ? ScorePool.Pooled.NONE : entries[pairing].pooled;
    }

    public synchronized double initialSoc(int pairing) {
        return failure(pairing).isPresent() ? Double.NaN : entries[pairing].initialSoc;
    }
}
