package org.cellwright.cli;

import java.util.function.Function;
import org.cellwright.study.Execution;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Where the runs of a comparison are done. */
final class ExecutionFlags {
    private static final int MOST_THREADS = 1024;

    @Spec
    private CommandSpec spec;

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
        return work.apply(execution);
    }
}
