package org.cellwright.api;

import com.google.gson.JsonElement;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.Blocks;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.run.LogReader;
import org.cellwright.api.internal.run.OutputGuard;
import org.cellwright.api.internal.text.SimulationOutput;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.Location;
import org.cellwright.data.Log;
import org.cellwright.model.Cell;
import org.cellwright.model.LoadPlan;
import org.cellwright.report.internal.cells.SimulationReport;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.EstimatorSelection;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.cell.SimulationTable;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.simulation.internal.cell.SimulatorCache;
import org.cellwright.simulation.internal.loads.Loads;
import org.cellwright.simulation.internal.output.Provenance;
import org.cellwright.study.internal.scoring.CsvFiles;

/** Computes the voltage of cells for loads, or for the current of logs. */
public final class SimulateRequest extends Request<SimulateRequest.Result> {
    public static final JobOption<LogInput> DATA = JobOption.log(
                    "data",
                    "DATA",
                    "Logs, names of loads or data blocks of FILE, and further .cell files whose cells are simulated too."
                            + LogInput.HELP)
            .repeatable()
            .with(Trait.POSITIONAL);
    /** Takes the place of {@link Request#CELL}, since several cells can be simulated. */
    public static final JobOption<String> CELL = JobOption.text(
                    "cell", "NAME", "A cell to simulate; may be repeated. By default all that the files declare.")
            .repeatable()
            .with(Trait.COMMA_SEPARATED);

    public static final JobOption<LogInput> LOAD =
            JobOption.log("load", "NAME", "A load of FILE, in place of DATA. By default its only load.");
    public static final JobOption<Double> SOC = JobOption.soc(
            "soc", "The SOC at the start, such as 100%. By default from the log's soc column or voltages; else full.");
    public static final JobOption<Path> OUTPUT = JobOption.outputFile(
            "output", "OUT.csv", "Write the simulated log, one row per sample. Only for one cell on one log or load.");
    public static final JobOption<Path> REPORT = JobOption.outputFile(
            "report", "OUT.html", "Write the errors, with plots of each cell beside the measurement.");

    SimulateRequest() {
        super(
                "simulate",
                "Compute the voltage of cells for loads, or for the current of logs and compare it with theirs.",
                FILE,
                DATA,
                CELL,
                LOAD,
                SOC,
                OUTPUT,
                REPORT);
    }

    /** Without data, the file's only load is run. */
    public SimulateRequest(Path file, LogInput... data) {
        this();
        set(FILE, file).setAll(DATA, List.of(data));
    }

    @Override
    void validate() {
        if (!inputs(false).isEmpty() && isSet(LOAD)) {
            throw new InvalidRequestException("Give either DATA or --load, not both.");
        }
    }

    @Override
    void configure(OutputGuard guard) {
        guard.allowLogsWithHeading("time_s,current_A,voltage_V,temperature_C,soc");
        inputs(true).forEach(input -> guard.addCellFile(input.file().orElseThrow()));
    }

    @Override
    Result perform(JobContext context) {
        Map<String, Cell> cells = cells(context);
        List<Function<Cell, Dataset>> sources = sources(context);
        int count = cells.size() * sources.size();
        if (count > 1 && isSet(OUTPUT)) {
            throw new InvalidRequestException("-o writes one simulation, but there "
                    + (cells.size() > 1
                            ? "are several cells: " + String.join(", ", cells.keySet())
                                    + ". Choose one with --cell NAME"
                            : "are several logs. Give one")
                    + ", or use --report.");
        }
        SimulatorCache simulators = new SimulatorCache();
        Provenance provenance = new Provenance();
        List<SimulationTable.Entry> entries = new ArrayList<>();
        for (Function<Cell, Dataset> source : sources) {
            cells.forEach((name, cell) -> {
                Dataset data = context.detail(source.apply(cell));
                Simulator simulator = context.detail(simulators.of(cell));
                // Before the run, as they may explain why it fails.
                context.diagnose(data.diagnostics(simulator).stream()
                        .filter(found -> !context.diagnostics().contains(found))
                        .toList());
                Simulation run = context.detail(simulator.run(
                        data.log(),
                        data.referenceSoc(),
                        context.progress().part((double) entries.size() / count, (entries.size() + 1.0) / count)));
                run.notices().forEach(notice -> context.notice(cells.size() > 1 ? name + " on " + notice : notice));
                entries.add(new SimulationTable.Entry(
                        name,
                        data.name(),
                        run,
                        simulator.model().states().rows(),
                        provenance.wasFittedTo(cell, data.log())));
            });
        }
        SimulationTable table = context.detail(new SimulationTable(entries));
        if (count == 1) {
            Simulation run = entries.getFirst().run();
            context.output(
                    OUTPUT,
                    (file, progress) ->
                            CsvFiles.write(CsvFiles.columns(run), run.log().size(), file, progress));
        }
        context.output(
                REPORT,
                (file, progress) -> AtomicFile.writeText(
                        file, SimulationReport.html(table, context.diagnostics(), context.notices())));
        return new Result(context, table);
    }

    /** The positional inputs that are .cell files, or those that are not. */
    private List<LogInput> inputs(boolean cellFiles) {
        return getAll(DATA).stream()
                .filter(input -> input.file().filter(OutputGuard::isCellFile).isPresent() == cellFiles)
                .toList();
    }

    /** By the names that results give them. Cells of one name in several files get their file's name too. */
    private Map<String, Cell> cells(JobContext context) {
        List<EstimatorSelection> files = new ArrayList<>(List.of(context.selection()));
        inputs(true).stream()
                .map(input -> input.file().orElseThrow())
                .forEach(file -> files.add(new EstimatorSelection(context.load(file), Location.of(file))));
        List<Cell> cells = new ArrayList<>();
        for (String name : getAll(CELL)) {
            List<Cell> found = files.stream()
                    .flatMap(file -> file.project().getCells().stream())
                    .filter(cell -> cell.getName().equals(name))
                    .toList();
            cells.addAll(found.isEmpty() ? List.of(context.selection().cell(Optional.of(name))) : found);
        }
        if (!isSet(CELL)) {
            files.forEach(file -> cells.addAll(file.cells()));
        }
        Map<String, Cell> named = new LinkedHashMap<>();
        for (Cell cell : cells) {
            boolean ambiguous = cells.stream()
                    .anyMatch(other -> other.getName().equals(cell.getName())
                            && !other.getOrigin().equals(cell.getOrigin()));
            named.putIfAbsent(
                    cell.getName() + (ambiguous ? " (" + cell.getOrigin().file() + ")" : ""), cell);
        }
        return named;
    }

    /** For each log or load, what gives the data for a cell. A log is read once. */
    private List<Function<Cell, Dataset>> sources(JobContext context) {
        List<LoadPlan> loads = context.project().getLoads();
        if (isSet(LOAD)) {
            LogInput input = get(LOAD).orElseThrow();
            LoadPlan load = Blocks.named(
                    "load",
                    input.block().or(() -> input.file().map(Path::toString)).orElse(""),
                    loads,
                    context.path());
            return List.of(cell -> currentOf(load, cell, input, context));
        }
        if (!inputs(false).isEmpty()) {
            return inputs(false).stream().map(input -> source(input, context)).toList();
        }
        if (Blocks.own(loads).size() != 1) {
            throw new InvalidRequestException(
                    "Missing DATA" + (loads.isEmpty() ? "." : ", or --load with one of: " + Blocks.names(loads) + "."));
        }
        return List.of(source(LogInput.ofBlock(Blocks.own(loads).getFirst().getName()), context));
    }

    private Function<Cell, Dataset> source(LogInput input, JobContext context) {
        Optional<LoadPlan> load = LogReader.find(context.project().getLoads(), input);
        if (load.isPresent()) {
            return cell -> currentOf(load.get(), cell, input, context);
        }
        Dataset data = new LogReader(context).read(input, number(SOC));
        return cell -> data;
    }

    /** The current that a load draws from the cell. Its voltage is no measurement, and is left out. */
    private Dataset currentOf(LoadPlan load, Cell cell, LogInput conditions, JobContext context) {
        double start = conditions.soc().orElse(get(SOC).orElse(1.0));
        Log log = Loads.run(cell, load, start, conditions.temperature(), context::notice, context.progress());
        Arrays.fill(log.voltage(), Double.NaN);
        return new Dataset(load.getName(), log, OptionalDouble.of(start));
    }

    /** The outcome of one cell on one log or load. The errors are NaN where nothing was measured or modelled. */
    public record Score(String cell, String data, double voltageRmse, double voltageMaxError, double temperatureRmse) {}

    /** The scores of all simulations. The values for each sample are available if there was only one. */
    public static final class Result extends JobResult {
        private final SimulationTable table;

        private Result(JobContext context, SimulationTable table) {
            super(context);
            this.table = table;
        }

        /** For each log or load in turn, those of all cells. */
        public List<Score> scores() {
            return table.entries().stream()
                    .map(entry -> new Score(
                            entry.cell(),
                            entry.data(),
                            entry.run().voltageRmse(),
                            entry.run().voltageMaxError(),
                            entry.run().temperatureRmse()))
                    .toList();
        }

        private boolean isSingle() {
            return table.entries().size() == 1;
        }

        private Simulation run() {
            if (!isSingle()) {
                throw new InvalidRequestException(
                        "this result has several simulations: use scores(), or simulate one cell on one log");
            }
            return table.entries().getFirst().run();
        }

        public double[] time() {
            return run().log().time().clone();
        }

        public double[] voltage() {
            return run().voltage().clone();
        }

        public double[] soc() {
            return run().soc().clone();
        }

        /** Against the measured voltage; NaN if there is none. */
        public double voltageRmse() {
            return run().voltageRmse();
        }

        @Override
        public Map<String, double[]> columns() {
            return isSingle() ? evaluate(CsvFiles.columns(run()), run().log().size()) : Map.of();
        }

        @Override
        void print(PrintWriter out) {
            if (isSingle()) {
                SimulationOutput.print(table.entries().getFirst().cell(), run(), out);
            } else {
                SimulationOutput.print(table, out);
            }
        }

        @Override
        JsonElement toJson() {
            return withDiagnostics(isSingle() ? SimulationOutput.toJson(run()) : SimulationOutput.toJson(table));
        }
    }
}
