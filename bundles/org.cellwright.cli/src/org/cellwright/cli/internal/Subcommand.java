package org.cellwright.cli.internal;

import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** What every command has. It returns its exit code, or throws an InputException for exit code 1. */
abstract class Subcommand implements Callable<Integer> {
    @ParentCommand
    private Cellwright parent;

    @Spec
    private CommandSpec spec;

    final Terminal terminal() {
        return parent.terminal();
    }

    /** The exception to throw for exit code 2. */
    final ParameterException badUsage(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
