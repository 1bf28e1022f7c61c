package org.cellwright.cli.internal.commands;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import org.cellwright.cli.internal.server.JobServer;
import org.cellwright.cli.internal.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

/** Keeps one process for many jobs. */
@Command(
        name = "serve",
        description = "Run jobs that come as lines of JSON on standard input. The Python package uses this.")
public record ServeCommand(Terminal terminal) implements Callable<Integer> {
    @Override
    public Integer call() throws IOException, InterruptedException {
        new JobServer(terminal.out())
                .serve(new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)));
        return ExitCode.OK;
    }
}
