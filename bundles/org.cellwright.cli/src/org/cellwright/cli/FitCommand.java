package org.cellwright.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;
import org.cellwright.identify.CellFitting;
import org.cellwright.identify.FittedCell;
import org.cellwright.study.Figures;
import org.cellwright.study.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "fit", description = "Find a cell's capacity, OCV and circuit from slow, pulse and drive-cycle logs.")
final class FitCommand extends Subcommand {
    @Parameters(paramLabel = "DATA", arity = "1..*", description = "Logs of one cell, each starting at rest.")
    private List<Path> data;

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
                    "An installed model, or a .cell file with fit(...) values. By default as many RC pairs, up to three, as the logs show.")
    private String model;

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
        Outputs.requireWritable(
                output,
                Stream.concat(data.stream(), Stream.ofNullable(model).map(Path::of))
                        .toList());
        List<Log> logs =
                data.stream().map(file -> importFlags.read(file, terminal())).toList();
        FittedCell fitted = CellFitting.fit(
                new CellFitting.Request(
                        logs,
                        Optional.ofNullable(model),
                        Optional.ofNullable(cell),
                        Quantities.optional(capacity),
                        output),
                terminal().progress());
        AtomicFile.writeText(output, fitted.text());
        fitted.notices().forEach(terminal()::notice);
        if (json) {
            terminal().print(toJson(fitted));
        } else {
            print(fitted);
        }
        return ExitCode.OK;
    }

    private void print(FittedCell fitted) {
        terminal()
                .out()
                .println("Wrote " + output + ": the cell " + fitted.name() + " (" + fitted.model() + "), "
                        + Unit.of("Ah").format(fitted.capacity(), 4) + ".");
        terminal()
                .out()
                .println("Voltage RMSE on the fitted logs: " + SimulateCommand.millivolts(fitted.voltageRmse()) + "\n");
        TextTable table = new TextTable(1).row("log", "starts at", "RMSE", "max error");
        for (Simulation run : fitted.runs()) {
            table.row(
                    run.log().name(),
                    Figures.percent(run.initialSoc(), 1),
                    SimulateCommand.millivolts(run.voltageRmse()),
                    SimulateCommand.millivolts(run.voltageMaxError()));
        }
        table.print(terminal().out(), "  ");
    }

    private JsonObject toJson(FittedCell fitted) {
        JsonObject result = new JsonObject();
        result.addProperty("cell", fitted.name());
        result.addProperty("model", fitted.model());
        result.addProperty("capacity_Ah", Unit.of("Ah").fromSi(fitted.capacity()));
        result.addProperty("voltage_rmse_V", fitted.voltageRmse());
        JsonArray logs = new JsonArray();
        fitted.runs().forEach(run -> logs.add(SimulateCommand.toJson(run)));
        result.add("logs", logs);
        return result;
    }
}
