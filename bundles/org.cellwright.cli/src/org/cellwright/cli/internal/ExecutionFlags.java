package org.cellwright.cli.internal;

import java.util.Optional;
import java.util.function.Function;
import org.cellwright.study.internal.execution.Execution;
import org.cellwright.study.internal.execution.SparkCluster;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Where the runs of a comparison are done. */
final class ExecutionFlags {
    private static final int MOST_THREADS = 1024;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description =
                    "Do the runs on Apache Spark, such as at spark://HOST:7077. This needs the optional Spark module.")
    private String master;

    private Execution execution = Execution.onAllCores();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many runs go at once; by default one for each core. The scores are the same.")
    void setThreads(int count) {
        if (count < 1 || count > MOST_THREADS) {
            throw new ParameterException(
                    spec.commandLine(), "--threads must be from 1 to " + MOST_THREADS + ", not " + count);
        }
        execution = execution.withThreads(count);
    }

    <T> T with(Terminal terminal, Function<Execution, T> work) {
        Optional<SparkCluster> spark = SparkCluster.submitted(terminal::notice)
                .or(() -> Optional.ofNullable(master).map(url -> SparkCluster.at(url, terminal::notice)));
        try {
            return work.apply(spark.map(execution::on).orElse(execution));
        } finally {
            spark.ifPresent(SparkCluster::close);
        }
    }
}
