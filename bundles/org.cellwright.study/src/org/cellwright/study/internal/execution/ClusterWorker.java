package org.cellwright.study.internal.execution;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.cellwright.core.Progress;
import org.cellwright.extensions.internal.PluginTimeout;

/**
 * Does ranges of runs for a {@link Cluster}, on any number of threads. Its interface has only types of the JDK, so that it can
 * be called across class loaders.
 */
public final class ClusterWorker implements BiFunction<Long, Long, String> {
    private final RunPlan plan;

    public ClusterWorker(byte[] work) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(work));
        System.setProperty(PluginTimeout.PROPERTY, Integer.toString(in.readInt()));
        plan = RunPlanFormat.read(in);
    }

    /** The bytes from which a worker for this plan is constructed. */
    static byte[] work(RunPlan plan) {
        ByteArrayOutputStream work = new ByteArrayOutputStream();
        try {
            new DataOutputStream(work).writeInt(PluginTimeout.seconds());
            RunPlanFormat.write(plan, work);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return work.toByteArray();
    }

    @Override
    public String apply(Long from, Long to) {
        return LongStream.range(from, to)
                .mapToObj(run -> plan.perform(run, Progress.NONE).toLine())
                .collect(Collectors.joining("\n"));
    }
}
