package org.cellwright.study.internal.execution;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Other machines, which need nothing installed but Java: they are sent the code with the work. */
@FunctionalInterface
public interface Cluster {
    /** The runs from one number up to, but without, another. */
    record Range(long from, long to) {}

    /**
     * Has every range done, by a {@link ClusterWorker} that is loaded from the jars and made from the work.
     *
     * @param answers takes what the worker returns for each range, in any order
     * @param waiting is run now and then, and may throw to cancel
     * @throws InputException if the cluster cannot do the work
     */
    void run(List<Path> jars, byte[] work, List<Range> ranges, Consumer<String> answers, Runnable waiting);
}
