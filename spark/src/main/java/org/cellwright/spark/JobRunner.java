package org.cellwright.spark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/** Runs jobs in one Spark context. Each range is a task, which Spark repeats elsewhere if its executor is lost. */
final class JobRunner implements AutoCloseable {
    private static final int SECONDS_BEFORE_NOTICE = 30;

    private final JavaSparkContext spark;
    private final JarDistributor distributor;
    private volatile boolean taskStarted;
    private volatile boolean running;

    JobRunner(Consumer<String> notices) throws IOException {
        spark = new JavaSparkContext(
                new SparkConf().setIfMissing("spark.app.name", "Cellwright").setIfMissing("spark.ui.enabled", "false"));
        distributor = new JarDistributor(file -> spark.addFile(file.toUri().toString()));
        spark.sc().addSparkListener(new SparkListener() {
            @Override
            public void onTaskStart(SparkListenerTaskStart task) {
                taskStarted = true;
            }

            @Override
            public void onExecutorRemoved(SparkListenerExecutorRemoved executor) {
                if (running) {
                    notices.accept("Spark lost executor " + executor.executorId() + "; others take over its runs");
                }
            }
        });
        CompletableFuture.delayedExecutor(SECONDS_BEFORE_NOTICE, TimeUnit.SECONDS)
                .execute(() -> {
                    if (!taskStarted) {
                        notices.accept("still waiting for Spark to give this study an executor");
                    }
                });
    }

    /** Passes results on as they arrive, without collecting them, so that memory does not grow with their number. */
    void run(List<Path> jars, byte[] work, List<long[]> ranges, Consumer<String> answers) throws IOException {
        List<String> names = distributor.send(jars);
        Broadcast<byte[]> shared = spark.broadcast(work);
        running = true;
        try {
            spark.sc()
                    .runJob(
                            spark.parallelize(ranges, ranges.size()).rdd(),
                            new RangeTask(names, shared),
                            (Object partition, String answer) -> {
                                answers.accept(answer);
                                return BoxedUnit.UNIT;
                            },
                            ClassTag.apply(String.class));
        } finally {
            running = false;
        }
        shared.unpersist();
    }

    @Override
    public void close() {
        running = false;
        spark.close();
        distributor.close();
    }
}
