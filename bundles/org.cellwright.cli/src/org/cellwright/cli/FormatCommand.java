package org.cellwright.cli;

import picocli.CommandLine.Command;

@Command(name = "format", hidden = true)
final class FormatCommand extends Subcommand {
    @Override
    public Integer call() {
        throw badUsage("this command is not available yet");
    }
}
