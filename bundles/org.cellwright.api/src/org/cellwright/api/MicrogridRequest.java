package org.cellwright.api;

import com.google.gson.JsonElement;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.Blocks;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.text.TextTable;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.model.Cell;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Microgrid;
import org.cellwright.report.internal.microgrid.MicrogridFigures;
import org.cellwright.report.internal.microgrid.MicrogridFolder;
import org.cellwright.study.internal.microgrid.MicrogridRun;

/** Runs a solar micro-grid, with each estimator controlling its switch to the grid. */
public final class MicrogridRequest extends Request<MicrogridRequest.Result> {
    public static final JobOption<String> MICROGRID =
            JobOption.text("microgrid", "NAME", "The micro-grid to run, where the file has several.");
    public static final JobOption<Path> WEATHER = JobOption.input(
            "weather", "DATA", "A table of time, irradiance and air temperature, in place of the file's weather.");
    public static final JobOption<String> ESTIMATOR = JobOption.text(
                    "estimator",
                    "NAME",
                    "Estimators of the file, or kinds, in place of those that the micro-grid lists.")
            .repeatable()
            .with(Trait.COMMA_SEPARATED);
    public static final JobOption<Path> OUTPUT = JobOption.outputFolder("Write " + MicrogridFolder.PAGE + ", "
            + MicrogridFolder.RESULTS + " and " + MicrogridFolder.COURSE + " into this folder.");

    private static final List<String> FILES =
            List.of(MicrogridFolder.PAGE, MicrogridFolder.RESULTS, MicrogridFolder.COURSE);

    MicrogridRequest() {
        super(
                "microgrid",
                "Run a solar micro-grid, with each estimator controlling its switch to the grid.",
                FILE,
                MICROGRID,
                WEATHER,
                ESTIMATOR,
                OUTPUT);
    }

    public MicrogridRequest(Path file) {
        this();
        set(FILE, file);
    }

    @Override
    Result perform(JobContext context) {
        Microgrid grid = chosen(context.project().getMicrogrids(), context.path());
        get(OUTPUT).ifPresent(folder -> context.guard().checkFolder(folder, FILES));
        MicrogridRun run = context.detail(
                MicrogridRun.of(grid, estimators(grid, context), get(WEATHER), context::notice, context.progress()));
        context.diagnose(run.diagnostics());
        List<String> notices = context.notices();
        context.output(OUTPUT, (folder, progress) -> {
            context.guard().checkFolder(folder, FILES);
            MicrogridFolder.write(folder, run, notices, progress);
        });
        get(OUTPUT).ifPresent(folder -> context.notice("the report is " + folder.resolve(MicrogridFolder.PAGE)));
        return new Result(context, run);
    }

    private Microgrid chosen(List<Microgrid> all, Path file) {
        if (all.isEmpty()) {
            throw new InputException(
                    Location.of(file),
                    "there is no micro-grid in this file",
                    "Add one, such as: microgrid Hut { battery MyCell  demand { power = 20 W } }");
        }
        if (!isSet(MICROGRID) && Blocks.own(all).size() != 1) {
            throw new InputException(
                    Location.of(file),
                    "name the micro-grid to run",
                    "Use --microgrid with one of: " + Blocks.names(all));
        }
        return get(MICROGRID)
                .map(name -> Blocks.named("micro-grid", name, all, file))
                .orElseGet(() -> Blocks.own(all).getFirst());
    }

    /** A kind is applied to the cell of the micro-grid's first estimator, or else to the battery itself. */
    private List<EstimatorSetup> estimators(Microgrid grid, JobContext context) {
        List<EstimatorSetup> listed = grid.getEstimators();
        if (!isSet(ESTIMATOR)) {
            return listed;
        }
        List<EstimatorSetup> known = Stream.concat(listed.stream(), context.project().getEstimators().stream())
                .toList();
        Cell model = listed.isEmpty() ? grid.getBattery() : listed.getFirst().getCell();
        return getAll(ESTIMATOR).stream()
                .distinct()
                .map(wanted -> known.stream()
                        .filter(setup -> setup.getName().equals(wanted))
                        .findFirst()
                        .orElseGet(() -> context.selection()
                                .estimators(List.of(wanted), Optional.of(model.getName()))
                                .getFirst()))
                .toList();
    }

    /** What each estimator cost the micro-grid. */
    public static final class Result extends JobResult {
        private final MicrogridRun run;

        private Result(JobContext context, MicrogridRun run) {
            super(context);
            this.run = run;
        }

        /** For the true SOC and then each estimator, the figures under their JSON keys. */
        public Map<String, Map<String, Number>> figures() {
            Map<String, Map<String, Number>> figures = new LinkedHashMap<>();
            run.outcomes()
                    .forEach(outcome ->
                            figures.put(outcome.name(), new LinkedHashMap<>(MicrogridFigures.numbers(outcome))));
            return figures;
        }

        @Override
        void print(PrintWriter out) {
            out.println(MicrogridFigures.caption(run));
            print(MicrogridFigures.COSTS, out);
            out.println("\nEnergy balance");
            print(MicrogridFigures.BALANCE, out);
            TextTable.printLegend(
                    MicrogridFigures.legend(
                            Stream.concat(MicrogridFigures.COSTS.stream(), MicrogridFigures.BALANCE.stream())
                                    .toList()),
                    out);
        }

        private void print(List<MicrogridFigures.Measure> measures, PrintWriter out) {
            TextTable table = new TextTable(1).row(MicrogridFigures.headings(measures));
            run.outcomes().forEach(outcome -> table.row(MicrogridFigures.row(measures, outcome)));
            table.print(out, "  ");
        }

        @Override
        JsonElement toJson() {
            return MicrogridFolder.json(run);
        }
    }
}
