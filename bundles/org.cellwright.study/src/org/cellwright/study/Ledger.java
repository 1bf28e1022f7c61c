package org.cellwright.study;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.cellwright.core.Problem;

/**
 * Takes in the outcomes of a plan's runs, in any order and from any thread, and ends up the same. A pairing with a failed
 * repeat has failed, for the reason of the lowest such repeat; an estimator that hangs has failed everywhere.
 */
final class Ledger {
    /** What is known of one pairing. */
    private static final class Entry {
        BitSet seen = new BitSet();
        Pool pool = new Pool();
        Pool.Pooled pooled = Pool.Pooled.NONE;
        double initialSoc = Double.NaN;
        Outcome.Failed failure;
    }

    private final Plan plan;
    private final Entry[] entries;
    private final Map<Contender, Outcome.Failed> hangs = new HashMap<>();

    Ledger(Plan plan) {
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

    synchronized void add(Outcome outcome) {
        int pairing = plan.pairingOf(outcome.run());
        if (outcome instanceof Outcome.Failed failed && failed.hung()) {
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
            case Outcome.Failed failed -> entry.failure = failed;
            case Outcome.Finished finished -> {
                entry.initialSoc = repeat == 0 ? finished.initialSoc() : entry.initialSoc;
                entry.pool.add(finished.scores());
                if (entry.pool.runs() == plan.repeats(pairing)) {
                    entry.pooled = entry.pool.pooled();
                    entry.pool = null;
                }
            }
        }
    }

    synchronized Optional<Problem> failure(int pairing) {
        Contender contender = plan.contender(pairing);
        return Optional.ofNullable(hangs.containsKey(contender) ? hangs.get(contender) : entries[pairing].failure)
                .map(failed -> Problem.error(contender.setup().getOrigin(), failed.message(), failed.remedy()));
    }

    synchronized Pool.Pooled pooled(int pairing) {
        return failure(pairing).isPresent() ? Pool.Pooled.NONE : entries[pairing].pooled;
    }

    synchronized double initialSoc(int pairing) {
        return failure(pairing).isPresent() ? Double.NaN : entries[pairing].initialSoc;
    }
}
