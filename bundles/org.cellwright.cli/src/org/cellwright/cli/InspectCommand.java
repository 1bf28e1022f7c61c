package org.cellwright.cli;

import picocli.CommandLine.Command;

@Command(name = "inspect", hidden = true)
final class InspectCommand extends Subcommand {
    @Override
    public Integer call() {
        throw badUsage("this command is not available yet");
    }
}
