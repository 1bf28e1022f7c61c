package org.cellwright.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.identify.internal.fitting.CellFitting;
import org.cellwright.identify.internal.fitting.FitMethod;
import org.cellwright.identify.internal.fitting.FittedCell;
import org.cellwright.identify.internal.logs.PlettScripts;
import org.cellwright.language.CellFiles;
import org.cellwright.model.DataSource;
import org.cellwright.report.internal.cells.FitReport;
import org.cellwright.simulation.internal.cell.Dataset;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "fit", description = "Find a cell's capacity, OCV and circuit from slow, pulse and drive-cycle logs.")
final class FitCommand extends Subcommand {
    @Parameters(
            paramLabel = "DATA",
            arity = "1..*",
            description = "Logs of one cell, each starting at rest, or a .cell file whose data blocks name them."
                    + LogArgument.HELP)
    private List<LogArgument> data;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT.cell",
            required = true,
            description = "The file to write.")
    private Path output;

    @Option(
            names = "--model",
            paramLabel = "NAME|FILE",
            description =
                    "An installed model, or a .cell file with fit(...) values. By default one is chosen to suit the logs.")
    private String model;

    @Option(
            names = "--with",
            paramLabel = "NAME",
            split = ",",
            description = "An installed model to lay over the model, such as thermal or ocv_cubic; may be repeated.")
    private List<String> additions = List.of();

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description =
                    "lm (least squares, the default), pattern (pattern search), ocv (slow tests; ranks the forms of OCV), pulse (closed form), relaxation, or rls (recursive least squares).")
    private FitMethod method = FitMethod.LM;

    @Option(
            names = "--memory",
            paramLabel = "X",
            converter = Quantities.Duration.class,
            description = "For rls: the time after which a sample counts 1/e. By default 300s.")
    private double memory = CellFitting.USUAL_MEMORY;

    @Option(
            names = "--soc",
            paramLabel = "X",
            converter = Quantities.Soc.class,
            description = "The SOC at which every log starts. By default each is found from its voltage.")
    private Double soc;

    @Option(names = "--report", paramLabel = "OUT.html", description = "Also write plots of the fit and its residual.")
    private Path report;

    @Option(names = "--cell", paramLabel = "NAME", description = "The cell to fit, where the model's file has several.")
    private String cell;

    @Option(
            names = "--capacity",
            paramLabel = "X",
            converter = Quantities.Capacity.class,
            description = "Such as 2.9Ah. By default the charge between the fullest and the emptiest moment logged.")
    private Double capacity;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Mixin
    private ImportFlags importFlags;

    @Override
    public Integer call() {
        List<Path> inputs = Stream.concat(
                        data.stream().map(LogArgument::file),
                        Stream.ofNullable(model).map(Path::of))
                .toList();
        Outputs.requireWritable(output, inputs);
        Outputs.requireWritable(
                report, Stream.concat(inputs.stream(), Stream.of(output)).toList());
        List<Dataset> logs = data.stream().flatMap(this::read).toList();
        FittedCell fitted = CellFitting.fit(
                new CellFitting.Request(
                        logs,
                        Optional.ofNullable(model),
                        additions,
                        Optional.ofNullable(cell),
                        Quantities.optional(capacity),
                        method,
                        memory,
                        output),
                terminal().progress());
        AtomicFile.writeText(output, fitted.text());
        if (report != null) {
            AtomicFile.writeText(report, FitReport.html(fitted));
        }
        fitted.notices().forEach(terminal()::notice);
        terminal().warn(fitted.diagnostics());
        if (json) {
            terminal().print(new FitOutput(fitted).toJson(), fitted.diagnostics());
        } else {
            new FitOutput(fitted).print(output, terminal().out());
        }
        return ExitCode.OK;
    }

    private Stream<Dataset> read(LogArgument argument) {
        if (!argument.file().toString().endsWith(".cell")) {
            return PlettScripts.read(
                    argument.file(),
                    importFlags.settings(),
                    argument.soc().isPresent() ? argument.soc() : Quantities.optional(soc),
                    argument.temperature(),
                    terminal()::notice,
                    terminal().progress())
                    .stream();
        }
        List<DataSource> sources = CellFiles.load(argument.file()).project().getData();
        if (sources.isEmpty()) {
            throw new InputException(
                    Location.of(argument.file()),
                    "this file has no data block, so it names no logs",
                    "To fit its cell, give it as --model.");
        }
        return sources.stream()
                .map(source -> Dataset.of(source, terminal()::notice, terminal().progress()));
    }
}
