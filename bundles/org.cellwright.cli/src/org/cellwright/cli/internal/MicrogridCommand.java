package org.cellwright.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.model.Cell;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Microgrid;
import org.cellwright.model.Project;
import org.cellwright.report.internal.microgrid.MicrogridFigures;
import org.cellwright.report.internal.microgrid.MicrogridFolder;
import org.cellwright.simulation.internal.cell.EstimatorSelection;
import org.cellwright.study.internal.microgrid.MicrogridRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "microgrid",
        description = "Run a solar micro-grid, with each estimator working its switch to the grid.")
final class MicrogridCommand extends Subcommand {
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
            description = "Write " + MicrogridFolder.PAGE + ", " + MicrogridFolder.RESULTS + " and "
                    + MicrogridFolder.COURSE + " into this folder.")
    private Path folder;

    @Option(names = "--json", description = "Print the results as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        Project project = ModelFile.load(file, terminal());
        Microgrid grid = chosen(project);
        if (folder != null) {
            MicrogridFolder.requireFree(folder, MicrogridFolder.inputs(file, project, Optional.ofNullable(weather)));
        }
        List<String> notices = new ArrayList<>();
        MicrogridRun run = MicrogridRun.of(
                grid,
                lineup(project, grid),
                Optional.ofNullable(weather),
                notices::add,
                terminal().progress());
        notices.forEach(terminal()::notice);
        terminal().warn(run.diagnostics());
        if (folder != null) {
            MicrogridFolder.write(folder, run, notices, terminal().progress());
        }
        if (json) {
            terminal().print(MicrogridFolder.json(run));
        } else {
            print(run);
        }
        if (folder != null) {
            terminal().notice("the report is " + folder.resolve(MicrogridFolder.PAGE));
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
        EstimatorSelection kinds = new EstimatorSelection(project, Location.of(file));
        return estimators.stream()
                .distinct()
                .map(wanted -> known.stream()
                        .filter(setup -> setup.getName().equals(wanted))
                        .findFirst()
                        .orElseGet(() -> kinds.estimators(List.of(wanted), Optional.of(model.getName()))
                                .getFirst()))
                .toList();
    }

    private void print(MicrogridRun run) {
        PrintWriter out = terminal().out();
        out.println(MicrogridFigures.caption(run));
        table(run, MicrogridFigures.COSTS).print(out, "  ");
        out.println("\nEnergy balance");
        table(run, MicrogridFigures.BALANCE).print(out, "  ");
    }

    private static TextTable table(MicrogridRun run, List<MicrogridFigures.Measure> measures) {
        TextTable table = new TextTable(1).row(MicrogridFigures.headings(measures));
        run.outcomes().forEach(outcome -> table.row(MicrogridFigures.row(measures, outcome)));
        return table;
    }
}
