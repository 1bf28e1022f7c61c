package org.cellwright.study.internal.execution;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;

/** How and where the runs of a comparison are done. Nothing here has any effect on the scores. Immutable. */
public final class Execution {
    /** Enough ranges to keep a large cluster busy, each small enough that losing it costs little. */
    private static final int RANGES = 256;

    private static final int MAX_RUNS_PER_RANGE = 500;

    private record JournalFolder(Path folder, Consumer<String> notices) {}

    private final int threads;
    private final Optional<JournalFolder> resumption;
    private final Optional<Cluster> cluster;

    private Execution(int threads, Optional<JournalFolder> resumption, Optional<Cluster> cluster) {
        this.threads = threads;
        this.resumption = resumption;
        this.cluster = cluster;
    }

    public static Execution onAllCores() {
        return new Execution(Runtime.getRuntime().availableProcessors(), Optional.empty(), Optional.empty());
    }

    public Execution withThreads(int count) {
        return new Execution(count, resumption, cluster);
    }

    public Execution on(Cluster machines) {
        return new Execution(threads, resumption, Optional.of(machines));
    }

    /**
     * Records each finished run in a journal in this folder, and skips the runs that are already recorded there.
     *
     * @param notices receives a notice when runs are skipped
     */
    public Execution resumableIn(Path folder, Consumer<String> notices) {
        return new Execution(threads, Optional.of(new JournalFolder(folder, notices)), cluster);
    }

    /** Removes the journals. Call it once the results are written. */
    public void finish() {
        resumption.map(JournalFolder::folder).ifPresent(folder -> {
            try {
                Journal.removeAll(folder);
            } catch (IOException e) {
                throw InputException.cannotWrite(folder, e);
            }
        });
    }

    public ResultStore perform(RunPlan plan, Progress progress) {
        ResultStore store = new ResultStore(plan);
        if (resumption.isEmpty()) {
            perform(plan, store, store::add, progress);
            return store;
        }
        Path folder = resumption.get().folder();
        try (Journal journal = Journal.open(folder, plan)) {
            journal.replay(store::add);
            long done = LongStream.range(0, plan.runs())
                    .filter(run -> !store.isPending(run))
                    .count();
            if (done > 0) {
                resumption
                        .get()
                        .notices()
                        .accept("resuming: " + done + " of " + plan.runs() + " runs were done before");
            }
            perform(plan, store, ((Consumer<RunOutcome>) journal::add).andThen(store::add), progress);
            return store;
        } catch (IOException e) {
            throw InputException.cannotWrite(folder.resolve("results.json"), e);
        }
    }

    private void perform(RunPlan plan, ResultStore store, Consumer<RunOutcome> outcomes, Progress progress) {
        if (cluster.isPresent()) {
            distribute(plan, store, outcomes, progress);
            return;
        }
        AtomicLong done = new AtomicLong();
        Progress overall = (activity, ofRun) -> progress.report(activity, (double) done.get() / plan.runs());
        WorkerPool.forEach(plan.runs(), threads, run -> {
            if (store.isPending(run)) {
                outcomes.accept(plan.perform(run, overall));
            }
            done.incrementAndGet();
        });
    }

    private void distribute(RunPlan plan, ResultStore store, Consumer<RunOutcome> outcomes, Progress progress) {
        int size = Math.clamp(plan.runs() / RANGES, 1, MAX_RUNS_PER_RANGE);
        List<Cluster.Range> ranges = LongStream.iterate(0, from -> from < plan.runs(), from -> from + size)
                .mapToObj(from -> new Cluster.Range(from, Math.min(from + size, plan.runs())))
                .filter(range -> LongStream.range(range.from(), range.to()).anyMatch(store::isPending))
                .toList();
        if (ranges.isEmpty()) {
            return;
        }
        AtomicInteger answered = new AtomicInteger();
        Runnable report = () -> progress.report(
                answered.get() == 0 ? "Waiting for the cluster" : "Running on the cluster",
                (double) answered.get() / ranges.size());
        cluster.orElseThrow()
                .run(
                        InstalledBundle.requiredBy(plan.estimators()).stream()
                                .flatMap(software -> software.file().stream())
                                .toList(),
                        ClusterWorker.work(plan),
                        ranges,
                        answer -> {
                            answer.lines()
                                    .map(RunOutcome::ofLine)
                                    .flatMap(Optional::stream)
                                    .forEach(outcomes);
                            answered.incrementAndGet();
                            report.run();
                        },
                        report);
        if (LongStream.range(0, plan.runs()).anyMatch(store::isPending)) {
            throw new InputException(
                    "the cluster left some runs undone", "Run the study again; with -o it resumes where it stopped.");
        }
    }
}
