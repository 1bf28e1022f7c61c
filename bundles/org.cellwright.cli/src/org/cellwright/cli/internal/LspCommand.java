package org.cellwright.cli.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import org.cellwright.language.ide.internal.lsp.ProtocolServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

@Command(
        name = "lsp",
        description = "Serve .cell files to an editor, by the Language Server Protocol on standard input and output.")
final class LspCommand extends Subcommand {
    @Option(names = "--stdio", description = "Changes nothing; some editors pass it.")
    boolean stdio;

    @Override
    public Integer call() {
        // The protocol asks for exit code 1 where the client did not announce the end.
        return ProtocolServer.serve(System.in, new FileOutputStream(FileDescriptor.out))
                ? ExitCode.OK
                : Cellwright.BAD_INPUT;
    }
}
