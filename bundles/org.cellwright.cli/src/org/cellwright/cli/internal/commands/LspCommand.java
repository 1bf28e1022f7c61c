package org.cellwright.cli.internal.commands;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.concurrent.Callable;
import org.cellwright.api.CellwrightRuntime;
import org.cellwright.cli.internal.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

@Command(
        name = "lsp",
        description = "Serve .cell files to an editor, by the Language Server Protocol on standard input and output.")
public final class LspCommand implements Callable<Integer> {
    @Option(names = "--stdio", description = "Changes nothing; some editors pass it.")
    boolean stdio;

    @Override
    public Integer call() {
        // The protocol asks for exit code 1 where the client did not announce the end.
        return CellwrightRuntime.serveLanguage(System.in, new FileOutputStream(FileDescriptor.out))
                ? ExitCode.OK
                : Terminal.BAD_INPUT;
    }
}
