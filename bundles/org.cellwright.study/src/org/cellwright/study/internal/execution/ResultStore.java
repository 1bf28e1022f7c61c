package org.cellwright.study.internal.execution;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.cellwright.core.Problem;
import org.cellwright.study.internal.replay.CompiledEstimator;
import org.cellwright.study.internal.scoring.ScorePool;

/**
 * Collects the outcomes of a plan's runs, from any thread. The result does not depend on their order. A job fails if a
 * repeat fails, with the reason of the first such repeat. An estimator that hangs fails in all its jobs.
 */
public final class ResultStore {
    /** What is known of one job. */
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
        entries = new Entry[plan.jobs()];
    }

    /** Whether a run could still change the results. */
    synchronized boolean isPending(long run) {
        int job = plan.jobOf(run);
        Entry entry = entries[job];
        return !hangs.containsKey(plan.estimator(job))
                && (entry == null
                        || !entry.seen.get(plan.repeatOf(run)) && (entry.failure == null || run < entry.failure.run()));
    }

    synchronized void add(RunOutcome outcome) {
        int job = plan.jobOf(outcome.run());
        if (outcome instanceof RunOutcome.Failed failed && failed.hung()) {
            hangs.putIfAbsent(plan.estimator(job), failed);
        }
        if (!isPending(outcome.run())) {
            return;
        }
        if (entries[job] == null) {
            entries[job] = new Entry();
        }
        Entry entry = entries[job];
        int repeat = plan.repeatOf(outcome.run());
        entry.seen.set(repeat);
        switch (outcome) {
            case RunOutcome.Failed failed -> entry.failure = failed;
            case RunOutcome.Finished finished -> {
                entry.initialSoc = repeat == 0 ? finished.initialSoc() : entry.initialSoc;
                entry.pool.add(finished.scores());
                if (entry.pool.runs() == plan.repeats(job)) {
                    entry.pooled = entry.pool.pooled();
                    entry.pool = null;
                }
            }
        }
    }

    public synchronized Optional<Problem> failure(int job) {
        CompiledEstimator estimator = plan.estimator(job);
        return Optional.ofNullable(hangs.containsKey(estimator) ? hangs.get(estimator) : entries[job].failure)
                .map(failed -> Problem.error(estimator.setup().getOrigin(), failed.message(), failed.remedy()));
    }

    public synchronized ScorePool.Pooled pooled(int job) {
        return failure(job).isPresent() ? ScorePool.Pooled.NONE : entries[job].pooled;
    }

    public synchronized double initialSoc(int job) {
        return failure(job).isPresent() ? Double.NaN : entries[job].initialSoc;
    }
}
