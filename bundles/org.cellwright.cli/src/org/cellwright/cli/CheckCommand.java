package org.cellwright.cli;

import picocli.CommandLine.Command;

@Command(name = "check", hidden = true)
final class CheckCommand extends Subcommand {
    @Override
    public Integer call() {
        throw badUsage("this command is not available yet");
    }
}
