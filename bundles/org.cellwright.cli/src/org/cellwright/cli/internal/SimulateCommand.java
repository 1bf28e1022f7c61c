package org.cellwright.cli.internal;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellwright.core.Decimals;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.data.Log;
import org.cellwright.model.Cell;
import org.cellwright.model.DataSource;
import org.cellwright.model.Declaration;
import org.cellwright.model.LoadPlan;
import org.cellwright.model.Parts;
import org.cellwright.model.Project;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.simulation.internal.loads.Loads;
import org.cellwright.simulation.internal.output.NumberText;
import org.cellwright.study.internal.scoring.CsvFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        description = "Compute a cell's voltage for a load, or for a log's current and compare it with the log's.")
final class SimulateCommand extends Subcommand {
    @Mixin
    private ModelFile model;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "DATA",
            description = "A log, or the name of a load or data block of FILE." + LogArgument.HELP)
    private LogArgument data;

    @Option(
            names = "--load",
            paramLabel = "NAME",
            description = "A load of FILE, in place of DATA. By default its only one.")
    private LogArgument load;

    @Option(
            names = "--soc",
            paramLabel = "X",
            converter = Quantities.Soc.class,
            description =
                    "The SOC at the start, such as 100%%. By default from the log's soc column or voltages; else full.")
    private Double soc;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT.csv",
            description = "Write the simulated log, one row per sample.")
    private Path output;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Mixin
    private ImportFlags importFlags;

    @Override
    public Integer call() {
        if (data != null && load != null) {
            throw badUsage("Give either DATA or --load, not both.");
        }
        Outputs.requireWritable(output, data == null ? List.of(model.path()) : List.of(model.path(), data.file()));
        Cell cell = model.cell(terminal());
        Project project = (Project) cell.eContainer();
        Outputs.requireWritable(
                output,
                Parts.of(project, DataSource.class).stream()
                        .map(block -> Path.of(block.getPath()))
                        .toList());
        Dataset trial = trial(cell, project);
        Log log = trial.log();
        Simulator simulator = Simulator.of(cell);
        // Before the run, as they may explain why it fails.
        List<Diagnostic> diagnostics = trial.diagnostics(simulator);
        terminal().warn(diagnostics);
        Simulation run = simulator.run(log, trial.referenceSoc(), terminal().progress());
        run.notices().forEach(terminal()::notice);
        if (output != null) {
            CsvFiles.write(run, output, terminal().progress());
        }
        if (json) {
            terminal().print(toJson(run), diagnostics);
            return ExitCode.OK;
        }
        terminal().out().println(cell.getName() + " on " + log.name() + ", " + log.size() + " samples");
        TextTable table = new TextTable(2)
                .row(
                        "SOC",
                        NumberText.percent(run.initialSoc(), 1) + " to "
                                + NumberText.percent(run.soc()[log.size() - 1], 1));
        if (!log.hasVoltage()) {
            DoubleSummaryStatistics voltage = Arrays.stream(run.voltage()).summaryStatistics();
            table.row("duration", Decimals.significant(log.duration(), 7) + " s")
                    .row(
                            "voltage",
                            Decimals.fixed(voltage.getMin(), 3) + " V to " + Decimals.fixed(voltage.getMax(), 3)
                                    + " V");
        }
        if (log.hasVoltage()) {
            table.row("voltage RMSE", NumberText.millivolts(run.voltageRmse()))
                    .row("max error", NumberText.millivolts(run.voltageMaxError()));
        }
        table.print(terminal().out(), "  ");
        return ExitCode.OK;
    }

    private Dataset trial(Cell cell, Project project) {
        List<LoadPlan> loads = project.getLoads();
        if (data == null && load == null) {
            List<LoadPlan> own =
                    loads.stream().filter(plan -> !plan.isImported()).toList();
            if (own.size() != 1) {
                throw badUsage("Missing DATA"
                        + (loads.isEmpty()
                                ? "."
                                : ", or --load with one of: " + String.join(", ", names(loads)) + "."));
            }
            return run(
                    cell,
                    own.getFirst(),
                    new LogArgument(model.path(), OptionalDouble.empty(), OptionalDouble.empty()));
        }
        if (load != null) {
            String name = load.file().toString();
            return run(
                    cell,
                    named(loads, load)
                            .orElseThrow(() -> new InputException(
                                    Location.of(model.path()),
                                    "there is no load '" + name + "'",
                                    loads.isEmpty()
                                            ? "Declare one, such as: load " + name + " { discharge 1 C until 3 V }"
                                            : Spelling.advice(name, names(loads)))),
                    load);
        }
        if (Files.isRegularFile(data.file())) {
            return data.read(importFlags, soc, terminal());
        }
        return named(loads, data)
                .map(plan -> run(cell, plan, data))
                .or(() -> named(project.getData(), data).map(this::read))
                .orElseGet(() -> data.read(importFlags, soc, terminal()));
    }

    /** The current that the load draws from the cell. Its voltage is no measurement, and is left out. */
    private Dataset run(Cell cell, LoadPlan plan, LogArgument notes) {
        double start = notes.soc().orElse(soc == null ? 1 : soc);
        Log log = Loads.run(
                cell,
                plan,
                start,
                notes.temperature(),
                terminal()::notice,
                terminal().progress());
        Arrays.fill(log.voltage(), Double.NaN);
        return new Dataset(plan.getName(), log, OptionalDouble.of(start));
    }

    private Dataset read(DataSource block) {
        Dataset trial = block.getCell() == null
                ? Dataset.of(block, terminal()::notice, terminal().progress())
                : new Dataset(
                        block.getName(),
                        Loads.simulate(block, terminal()::notice, terminal().progress()),
                        OptionalDouble.empty());
        OptionalDouble given = data.soc().isPresent() ? data.soc() : Quantities.optional(soc);
        return new Dataset(trial.name(), trial.log(), given.isPresent() ? given : trial.referenceSoc())
                .at(data.temperature());
    }

    private static <T extends Declaration> Optional<T> named(List<T> declarations, LogArgument name) {
        return declarations.stream()
                .filter(declaration -> declaration.getName().equals(name.file().toString()))
                .findFirst();
    }

    private static List<String> names(List<LoadPlan> loads) {
        return loads.stream().map(LoadPlan::getName).toList();
    }

    static JsonObject toJson(Simulation run) {
        JsonObject result = new JsonObject();
        result.addProperty("data", run.log().name());
        result.addProperty("rows", run.log().size());
        result.addProperty("duration_s", run.log().duration());
        result.addProperty("min_V", Arrays.stream(run.voltage()).min().orElseThrow());
        result.addProperty("max_V", Arrays.stream(run.voltage()).max().orElseThrow());
        result.addProperty("initial_soc", run.initialSoc());
        result.addProperty("final_soc", run.soc()[run.log().size() - 1]);
        result.addProperty("voltage_rmse_V", run.voltageRmse());
        result.addProperty("voltage_max_V", run.voltageMaxError());
        return result;
    }
}
