package org.cellwright.study.internal.execution;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Other machines that execute runs. They need only Java, because the code is sent with the work. */
@FunctionalInterface
public interface Cluster {
    /** Run numbers, with {@code to} exclusive. */
    record Range(long from, long to) {}

    /**
     * Executes every range with a {@link ClusterWorker}, which is loaded from the jars and constructed from the work.
     *
     * @param answers takes what the worker returns for each range, in any order
     * @param waiting is run now and then, and may throw to cancel
     * @throws InputException if the cluster cannot do the work
     */
    void run(List<Path> jars, byte[] work, List<Range> ranges, Consumer<String> answers, Runnable waiting);
}
