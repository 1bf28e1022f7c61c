package org.cellwright.api;

import com.google.gson.JsonElement;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.run.LogReader;
import org.cellwright.api.internal.text.TextTable;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.identify.internal.health.CellHealth;
import org.cellwright.identify.internal.health.HealthResult;
import org.cellwright.model.Cell;
import org.cellwright.report.internal.cells.HealthReport;
import org.cellwright.report.internal.cells.HealthTable;
import org.cellwright.simulation.internal.cell.Dataset;

/** Estimates the capacity and the resistance that each log or cycle shows, against a fitted cell. */
public final class HealthRequest extends Request<HealthRequest.Result> {
    public static final JobOption<LogInput> DATA = JobOption.log(
                    "data",
                    "DATA",
                    "Logs of the cell, oldest first. By default the file's data blocks." + LogInput.HELP)
            .repeatable()
            .with(Trait.POSITIONAL);
    public static final JobOption<Path> OUTPUT =
            JobOption.outputFile("output", "OUT.csv", "Also write the table as CSV.");
    public static final JobOption<Path> REPORT =
            JobOption.outputFile("report", "OUT.html", "Also write the table with plots of the trend.");

    HealthRequest() {
        super(
                "health",
                "Estimate the capacity and the resistance that each log or cycle shows.",
                FILE,
                DATA,
                CELL,
                OUTPUT,
                REPORT);
    }

    public HealthRequest(Path file, LogInput... data) {
        this();
        set(FILE, file).setAll(DATA, List.of(data));
    }

    @Override
    Result perform(JobContext context) {
        Cell cell = context.cell();
        HealthResult health =
                context.detail(CellHealth.estimate(new CellHealth.Request(cell, logs(context)), context.progress()));
        context.output(OUTPUT, (file, progress) -> AtomicFile.writeText(file, HealthTable.csv(health)));
        context.output(REPORT, (file, progress) -> AtomicFile.writeText(file, HealthReport.html(health)));
        health.notices().forEach(context::notice);
        context.diagnose(health.diagnostics());
        return new Result(context, health);
    }

    private List<Dataset> logs(JobContext context) {
        LogReader reader = new LogReader(context);
        if (isSet(DATA)) {
            return reader.read(getAll(DATA), OptionalDouble.empty());
        }
        if (context.project().getData().isEmpty()) {
            throw new InputException(
                    Location.of(context.path()),
                    "no log is given, and this file has no data block",
                    "Name the logs after the file.");
        }
        return context.project().getData().stream().map(reader::read).toList();
    }

    /** One value for each log or cycle; NaN where it cannot be known. */
    public static final class Result extends JobResult {
        private final HealthResult health;

        private Result(JobContext context, HealthResult health) {
            super(context);
            this.health = health;
        }

        /** The state of health: the capacity over that of the fitted cell. */
        public double[] soh() {
            return health.entries().stream()
                    .mapToDouble(entry -> entry.soh().value())
                    .toArray();
        }

        /** The resistance over that of the fitted cell. */
        public double[] resistanceRatio() {
            return health.entries().stream()
                    .mapToDouble(entry -> entry.resistanceRatio().value())
                    .toArray();
        }

        @Override
        void print(PrintWriter out) {
            out.println(health.title());
            boolean hasNotes =
                    health.entries().stream().anyMatch(entry -> !entry.note().isEmpty());
            int columns = HealthResult.HEADINGS.size() - (hasNotes ? 0 : 1);
            TextTable table = new TextTable(1).row(HealthResult.HEADINGS.subList(0, columns));
            health.entries().forEach(entry -> table.row(entry.row().subList(0, columns)));
            table.print(out, "  ");
        }

        @Override
        JsonElement toJson() {
            return HealthTable.json(health);
        }
    }
}
