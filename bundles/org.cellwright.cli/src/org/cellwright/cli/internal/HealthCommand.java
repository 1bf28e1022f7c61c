package org.cellwright.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.identify.internal.health.CellHealth;
import org.cellwright.identify.internal.health.HealthResult;
import org.cellwright.model.Cell;
import org.cellwright.model.DataSource;
import org.cellwright.report.internal.cells.HealthReport;
import org.cellwright.report.internal.cells.HealthTable;
import org.cellwright.report.internal.manifest.InputFiles;
import org.cellwright.simulation.internal.cell.Dataset;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "health", description = "Estimate the capacity and the resistance that each log or cycle shows.")
final class HealthCommand extends Subcommand {
    @Mixin
    private ModelFile model;

    @Parameters(
            index = "1..*",
            paramLabel = "DATA",
            description = "Logs of the cell, oldest first. By default the file's data blocks." + LogArgument.HELP)
    private List<LogArgument> data = List.of();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT.csv",
            description = "Also write the table as CSV.")
    private Path output;

    @Option(names = "--report", paramLabel = "OUT.html", description = "Also write the table with plots of the trend.")
    private Path report;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Mixin
    private ImportFlags importFlags;

    @Override
    public Integer call() {
        Cell cell = model.cell(terminal());
        guardOutputs();
        HealthResult health = CellHealth.estimate(
                new CellHealth.Request(cell, logs()), terminal().progress());
        if (output != null) {
            AtomicFile.writeText(output, HealthTable.csv(health));
        }
        if (report != null) {
            AtomicFile.writeText(report, HealthReport.html(health));
        }
        health.notices().forEach(terminal()::notice);
        terminal().warn(health.diagnostics());
        if (json) {
            terminal().print(HealthTable.json(health));
        } else {
            print(health, terminal().out());
        }
        return ExitCode.OK;
    }

    private void guardOutputs() {
        InputFiles named = InputFiles.of(
                model.path(),
                List.of(model.loaded().project()),
                data.stream().map(LogArgument::file).toList());
        List<Path> taken = new ArrayList<>(named.sources());
        taken.addAll(named.data());
        Outputs.requireWritable(output, taken);
        if (output != null) {
            taken.add(output);
        }
        Outputs.requireWritable(report, taken);
    }

    private List<Dataset> logs() {
        if (!data.isEmpty()) {
            return data.stream()
                    .map(log -> log.read(importFlags, null, terminal()))
                    .toList();
        }
        List<DataSource> blocks = model.loaded().project().getData();
        if (blocks.isEmpty()) {
            throw new InputException(
                    Location.of(model.path()),
                    "no log is given, and this file has no data block",
                    "Name the logs after the file.");
        }
        return blocks.stream()
                .map(block -> Dataset.of(block, terminal()::notice, terminal().progress()))
                .toList();
    }

    private static void print(HealthResult health, PrintWriter out) {
        out.println(health.title());
        boolean noted =
                health.entries().stream().anyMatch(entry -> !entry.note().isEmpty());
        int columns = HealthResult.HEADINGS.size() - (noted ? 0 : 1);
        TextTable table = new TextTable(1).row(HealthResult.HEADINGS.subList(0, columns));
        health.entries().forEach(entry -> table.row(entry.row().subList(0, columns)));
        table.print(out, "  ");
    }
}
