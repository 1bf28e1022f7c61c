package org.cellwright.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.drawing.FigureCsv;
import org.cellwright.microgrid.MicrogridFigures;
import org.cellwright.microgrid.MicrogridRun;
import org.cellwright.microgrid.Outcome;
import org.cellwright.model.Cell;
import org.cellwright.model.DataSource;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Microgrid;
import org.cellwright.model.Parts;
import org.cellwright.model.Project;
import org.cellwright.report.MicrogridReport;
import org.cellwright.study.Lineup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "microgrid",
        description = "Run a solar micro-grid, with each estimator working its switch to the grid.")
final class MicrogridCommand extends Subcommand {
    private static final String REPORT = "report.html";
    private static final String RESULTS = "results.json";
    private static final String COURSE = "course.csv";

    @Parameters(paramLabel = "FILE", description = "A .cell file with a microgrid block.")
    private Path file;

    @Option(names = "--microgrid", paramLabel = "NAME", description = "The one to run, where the file has several.")
    private String name;

    @Option(
            names = "--weather",
            paramLabel = "DATA",
            description = "A table of time, irradiance and air temperature, in place of the file's weather.")
    private Path weather;

    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            split = ",",
            description = "Estimators of the file, or kinds, in place of those that the micro-grid lists.")
    private List<String> estimators = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "Write " + REPORT + ", " + RESULTS + " and " + COURSE + " into this folder.")
    private Path folder;

    @Option(names = "--json", description = "Print the results as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        Project project = ModelFile.load(file, terminal());
        Microgrid grid = chosen(project);
        requireWritable(project, grid);
        List<String> notices = new ArrayList<>();
        MicrogridRun run = MicrogridRun.of(
                grid,
                lineup(project, grid),
                Optional.ofNullable(weather),
                notices::add,
                terminal().progress());
        notices.forEach(terminal()::notice);
        if (folder != null) {
            FigureCsv.write(
                    MicrogridFigures.figure(run),
                    folder.resolve(COURSE),
                    terminal().progress());
            AtomicFile.writeText(folder.resolve(RESULTS), Terminal.json(toJson(run)));
            AtomicFile.writeText(folder.resolve(REPORT), MicrogridReport.html(run, notices));
        }
        if (json) {
            terminal().print(toJson(run));
        } else {
            print(run);
        }
        if (folder != null) {
            terminal().notice("the report is " + folder.resolve(REPORT));
        }
        return ExitCode.OK;
    }

    private Microgrid chosen(Project project) {
        List<Microgrid> all = project.getMicrogrids();
        List<String> names = all.stream().map(Microgrid::getName).toList();
        List<Microgrid> found = all.stream()
                .filter(grid ->
                        name == null ? !grid.isImported() : grid.getName().equals(name))
                .toList();
        if (found.size() == 1) {
            return found.getFirst();
        }
        Location at = Location.of(file);
        if (all.isEmpty()) {
            throw new InputException(
                    at,
                    "there is no micro-grid in this file",
                    "Add one, such as: microgrid Hut { battery MyCell  demand { power = 20 W } }");
        }
        throw name == null
                ? new InputException(
                        at, "name the micro-grid to run", "Use --microgrid with one of: " + String.join(", ", names))
                : new InputException(at, "there is no micro-grid '" + name + "'", Spelling.advice(name, names));
    }

    /** A kind is applied to the cell that the micro-grid's first estimator has, or else to the battery itself. */
    private List<EstimatorSetup> lineup(Project project, Microgrid grid) {
        List<EstimatorSetup> listed = grid.getEstimators();
        if (estimators.isEmpty()) {
            return listed;
        }
        List<EstimatorSetup> known =
                Stream.concat(listed.stream(), project.getEstimators().stream()).toList();
        Cell model = listed.isEmpty() ? grid.getBattery() : listed.getFirst().getCell();
        Lineup kinds = new Lineup(project, Location.of(file));
        return estimators.stream()
                .distinct()
                .map(wanted -> known.stream()
                        .filter(setup -> setup.getName().equals(wanted))
                        .findFirst()
                        .orElseGet(() -> kinds.estimators(List.of(wanted), Optional.of(model.getName()))
                                .getFirst()))
                .toList();
    }

    private void requireWritable(Project project, Microgrid grid) {
        if (folder == null) {
            return;
        }
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException(
                    Location.of(folder), "cannot write into this: it is a file", "Give -o the name of a folder.");
        }
        List<Path> inputs = new ArrayList<>(List.of(file));
        Optional.ofNullable(weather).ifPresent(inputs::add);
        Optional.ofNullable(grid.getWeatherPath()).map(Path::of).ifPresent(inputs::add);
        Parts.of(project, DataSource.class).forEach(data -> inputs.add(Path.of(data.getPath())));
        Stream.of(REPORT, RESULTS, COURSE).forEach(output -> Outputs.requireWritable(folder.resolve(output), inputs));
    }

    private void print(MicrogridRun run) {
        PrintWriter out = terminal().out();
        out.println(MicrogridFigures.caption(run));
        table(run, MicrogridFigures.HEADINGS, MicrogridFigures::row).print(out, "  ");
        out.println("\nEnergy balance");
        table(run, MicrogridFigures.BALANCE_HEADINGS, MicrogridFigures::balance).print(out, "  ");
    }

    private static TextTable table(MicrogridRun run, List<String> headings, Function<Outcome, List<String>> row) {
        TextTable table = new TextTable(1).row(headings);
        run.outcomes().stream().map(row).forEach(table::row);
        return table;
    }

    private static JsonObject toJson(MicrogridRun run) {
        JsonArray results = new JsonArray();
        for (Outcome outcome : run.outcomes()) {
            JsonObject entry = new JsonObject();
            entry.addProperty("estimator", outcome.name());
            MicrogridFigures.numbers(outcome).forEach(entry::addProperty);
            results.add(entry);
        }
        JsonObject whole = new JsonObject();
        whole.addProperty("version", 1);
        whole.addProperty("microgrid", run.name());
        whole.addProperty("weather", run.weather());
        whole.addProperty("duration_s", run.duration());
        whole.addProperty("tracked_share", run.trackedShare());
        whole.add("results", results);
        return whole;
    }
}
