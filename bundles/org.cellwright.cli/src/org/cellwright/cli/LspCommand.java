package org.cellwright.cli;

import picocli.CommandLine.Command;

@Command(name = "lsp", hidden = true)
final class LspCommand extends Subcommand {
    @Override
    public Integer call() {
        throw badUsage("this command is not available yet");
    }
}
