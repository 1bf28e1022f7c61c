package org.cellwright.cli;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.data.Log;
import org.cellwright.model.Cell;
import org.cellwright.study.CsvFiles;
import org.cellwright.study.Figures;
import org.cellwright.study.Simulation;
import org.cellwright.study.Simulator;
import org.cellwright.study.Trial;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        description = "Compute a cell's voltage for a log's current, and compare it with the log's.")
final class SimulateCommand extends Subcommand {
    @Mixin
    private ModelFile model;

    @Parameters(index = "1", paramLabel = "DATA", description = "A log." + LogArgument.HELP)
    private LogArgument data;

    @Option(
            names = "--soc",
            paramLabel = "X",
            converter = Quantities.Soc.class,
            description =
                    "The SOC at the start, such as 100%%. By default from the log's soc column or first voltage; else full.")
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
        Outputs.requireWritable(output, List.of(model.path(), data.file()));
        Cell cell = model.cell(terminal());
        Trial trial = data.read(importFlags, soc, terminal());
        Log log = trial.log();
        Simulation run =
                Simulator.of(cell).run(log, trial.referenceSoc(), terminal().progress());
        run.notices().forEach(terminal()::notice);
        if (output != null) {
            CsvFiles.write(run, output, terminal().progress());
        }
        if (json) {
            terminal().print(toJson(run));
            return ExitCode.OK;
        }
        terminal().out().println(cell.getName() + " on " + log.name() + ", " + log.size() + " samples");
        TextTable table = new TextTable(2)
                .row(
                        "SOC",
                        Figures.percent(run.initialSoc(), 1) + " to " + Figures.percent(run.soc()[log.size() - 1], 1));
        if (log.hasVoltage()) {
            table.row("voltage RMSE", Figures.millivolts(run.voltageRmse()))
                    .row("max error", Figures.millivolts(run.voltageMaxError()));
        }
        table.print(terminal().out(), "  ");
        return ExitCode.OK;
    }

    static JsonObject toJson(Simulation run) {
        JsonObject result = new JsonObject();
        result.addProperty("data", run.log().name());
        result.addProperty("rows", run.log().size());
        result.addProperty("initial_soc", run.initialSoc());
        result.addProperty("final_soc", run.soc()[run.log().size() - 1]);
        result.addProperty("voltage_rmse_V", run.voltageRmse());
        result.addProperty("voltage_max_V", run.voltageMaxError());
        return result;
    }
}
