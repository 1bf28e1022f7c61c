package org.cellwright.cli.internal;

import java.nio.file.Path;
import org.cellwright.identify.internal.exchange.PybammExport;
import org.cellwright.model.Cell;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Write a cell as the tables of PyBaMM's Thevenin model.")
final class ExportCommand extends Subcommand {
    @Mixin
    private ModelFile model;

    @Option(names = "--format", paramLabel = "FORMAT", description = "pybamm, which is the default.")
    private String format = "pybamm";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            required = true,
            description = "The folder to write into.")
    private Path folder;

    @Override
    public Integer call() {
        if (!format.equals("pybamm")) {
            throw badUsage("unknown format '" + format + "'. Choose from: pybamm.");
        }
        Cell cell = model.cell(terminal());
        PybammExport.write(cell, folder).forEach(terminal()::notice);
        terminal().out().println("Wrote the tables of " + cell.getName() + " into " + folder + ".");
        return ExitCode.OK;
    }
}
