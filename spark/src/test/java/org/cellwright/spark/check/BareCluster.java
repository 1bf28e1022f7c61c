package org.cellwright.spark.check;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.ExternalClusterManager;
import org.apache.spark.scheduler.SchedulerBackend;
import org.apache.spark.scheduler.TaskScheduler;
import org.apache.spark.scheduler.TaskSchedulerImpl;
import org.apache.spark.scheduler.cluster.CoarseGrainedSchedulerBackend;

/**
 * The master "spark-bare", for releng/checks/spark: the scheduler that all of Spark's clusters share, for executors that
 * the check starts itself. Spark's standalone master and workers would each open a web page, which cannot be turned off.
 */
public final class BareCluster implements ExternalClusterManager {
    @Override
    public boolean canCreate(String master) {
        return master.equals("spark-bare");
    }

    @Override
    public TaskScheduler createTaskScheduler(SparkContext context, String master) {
        return new TaskSchedulerImpl(context);
    }

    @Override
    public SchedulerBackend createSchedulerBackend(SparkContext context, String master, TaskScheduler scheduler) {
        return new CoarseGrainedSchedulerBackend(
                (TaskSchedulerImpl) scheduler, context.env().rpcEnv()) {
            @Override
            public void start() {
                super.start();
                try {
                    Path draft = Files.writeString(
                            Path.of("driver-port.tmp"), context.getConf().get("spark.driver.port"));
                    Files.move(draft, Path.of("driver-port"), StandardCopyOption.ATOMIC_MOVE);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };
    }

    @Override
    public void initialize(TaskScheduler scheduler, SchedulerBackend backend) {
        ((TaskSchedulerImpl) scheduler).initialize(backend);
    }
}
