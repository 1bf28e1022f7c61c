package org.cellwright.study;

import java.util.concurrent.atomic.AtomicLong;
import org.cellwright.core.Progress;

/** How the runs of a comparison are done. Nothing here has any effect on the scores. */
public final class Execution {
    private final int threads;

    private Execution(int threads) {
        this.threads = threads;
    }

    public static Execution onAllCores() {
        return new Execution(Runtime.getRuntime().availableProcessors());
    }

    public Execution withThreads(int count) {
        return new Execution(count);
    }

    Ledger perform(Plan plan, Progress progress) {
        Ledger ledger = new Ledger(plan);
        AtomicLong done = new AtomicLong();
        Progress overall = (activity, ofRun) -> progress.report(activity, (double) done.get() / plan.runs());
        Crew.forEach(plan.runs(), threads, run -> {
            if (ledger.wants(run)) {
                ledger.add(plan.perform(run, overall));
            }
            done.incrementAndGet();
        });
        return ledger;
    }
}
