package org.cellwright.cli;

import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Gives the workbench its help and its usage errors. The launcher starts it, as an application of its own. */
@Command(name = "ide", description = "Open the workbench.")
final class IdeCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "FOLDER", description = "A folder to open as a project.")
    private Path folder;

    @Override
    public Integer call() {
        throw badUsage("only the launcher opens the workbench: cellwright ide " + Objects.toString(folder, "[FOLDER]"));
    }
}
