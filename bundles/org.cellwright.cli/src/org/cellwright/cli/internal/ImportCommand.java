package org.cellwright.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.core.AtomicFile;
import org.cellwright.identify.internal.exchange.ConvertedModel;
import org.cellwright.identify.internal.exchange.PlettModel;
import org.cellwright.identify.internal.exchange.PybammImport;
import org.cellwright.identify.internal.fitting.CellFitting;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Make a .cell file of a model of Plett's ESC toolbox, or of PyBaMM's ECM tables.")
final class ImportCommand extends Subcommand {
    @Parameters(paramLabel = "MODEL.mat|FOLDER", description = "Plett's model file, or a folder of PyBaMM's tables.")
    private Path source;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT.cell",
            required = true,
            description = "The file to write.")
    private Path output;

    @Option(
            names = "--capacity",
            paramLabel = "X",
            converter = Quantities.Capacity.class,
            description = "For PyBaMM's tables, which do not hold it; such as 100Ah.")
    private Double capacity;

    @Override
    public Integer call() {
        Outputs.requireWritable(output, List.of(source));
        if (capacity != null && Files.isRegularFile(source)) {
            throw badUsage("--capacity is for PyBaMM's tables; Plett's model has its own");
        }
        String name = CellFitting.cellName(output);
        ConvertedModel converted = Files.isDirectory(source)
                ? PybammImport.read(source, Quantities.optional(capacity), name, output)
                : PlettModel.read(source, name);
        // Written first, since its tables are found from its folder.
        AtomicFile.writeText(output, converted.text());
        converted.notices().forEach(terminal()::notice);
        ModelFile.load(output, terminal());
        terminal().out().println("Wrote " + output + ": the cell " + name + ".");
        return ExitCode.OK;
    }
}
