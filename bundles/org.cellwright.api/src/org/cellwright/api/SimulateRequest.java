package org.cellwright.api;

import com.google.gson.JsonElement;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.Blocks;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.run.LogReader;
import org.cellwright.api.internal.run.OutputGuard;
import org.cellwright.api.internal.text.SimulationOutput;
import org.cellwright.data.Log;
import org.cellwright.model.Cell;
import org.cellwright.model.LoadPlan;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.simulation.internal.loads.Loads;
import org.cellwright.study.internal.scoring.CsvFiles;

/** Computes a cell's voltage for a load, or for a log's current. */
public final class SimulateRequest extends Request<SimulateRequest.Result> {
    public static final JobOption<LogInput> DATA = JobOption.log(
                    "data", "DATA", "A log, or the name of a load or data block of FILE." + LogInput.HELP)
            .with(Trait.POSITIONAL);
    public static final JobOption<LogInput> LOAD =
            JobOption.log("load", "NAME", "A load of FILE, in place of DATA. By default its only load.");
    public static final JobOption<Double> SOC = JobOption.soc(
            "soc", "The SOC at the start, such as 100%. By default from the log's soc column or voltages; else full.");
    public static final JobOption<Path> OUTPUT =
            JobOption.outputFile("output", "OUT.csv", "Write the simulated log, one row per sample.");

    SimulateRequest() {
        super(
                "simulate",
                "Compute a cell's voltage for a load, or for a log's current and compare it with the log's.",
                FILE,
                DATA,
                CELL,
                LOAD,
                SOC,
                OUTPUT);
    }

    /** Without data, the file's only load is run. */
    public SimulateRequest(Path file, LogInput... data) {
        this();
        set(FILE, file).setAll(DATA, List.of(data));
    }

    @Override
    void validate() {
        if (isSet(DATA) && isSet(LOAD)) {
            throw new InvalidRequestException("Give either DATA or --load, not both.");
        }
    }

    @Override
    void configure(OutputGuard guard) {
        guard.allowLogsWithHeading("time_s,current_A,voltage_V,temperature_C,soc");
    }

    @Override
    Result perform(JobContext context) {
        Cell cell = context.cell();
        Dataset data = context.detail(dataset(cell, context));
        Simulator simulator = Simulator.of(cell);
        // Before the run, as they may explain why it fails.
        context.diagnose(data.diagnostics(simulator));
        Simulation run = context.detail(simulator.run(data.log(), data.referenceSoc(), context.progress()));
        run.notices().forEach(context::notice);
        context.output(
                OUTPUT,
                (file, progress) ->
                        CsvFiles.write(CsvFiles.columns(run), run.log().size(), file, progress));
        return new Result(context, cell.getName(), run);
    }

    private Dataset dataset(Cell cell, JobContext context) {
        List<LoadPlan> loads = context.project().getLoads();
        if (isSet(LOAD)) {
            LogInput load = get(LOAD).orElseThrow();
            String name = load.block().or(() -> load.file().map(Path::toString)).orElse("");
            return currentOf(Blocks.named("load", name, loads, context.path()), cell, load, context);
        }
        if (isSet(DATA)) {
            LogInput data = get(DATA).orElseThrow();
            return LogReader.find(loads, data)
                    .map(load -> currentOf(load, cell, data, context))
                    .orElseGet(() -> new LogReader(context).read(data, number(SOC)));
        }
        if (Blocks.own(loads).size() != 1) {
            throw new InvalidRequestException(
                    "Missing DATA" + (loads.isEmpty() ? "." : ", or --load with one of: " + Blocks.names(loads) + "."));
        }
        LoadPlan only = Blocks.own(loads).getFirst();
        return currentOf(only, cell, LogInput.ofBlock(only.getName()), context);
    }

    /** The current that a load draws from the cell. Its voltage is no measurement, and is left out. */
    private Dataset currentOf(LoadPlan load, Cell cell, LogInput conditions, JobContext context) {
        double start = conditions.soc().orElse(get(SOC).orElse(1.0));
        Log log = Loads.run(cell, load, start, conditions.temperature(), context::notice, context.progress());
        Arrays.fill(log.voltage(), Double.NaN);
        return new Dataset(load.getName(), log, OptionalDouble.of(start));
    }

    /** One value for each sample. */
    public static final class Result extends JobResult {
        private final String cell;
        private final Simulation run;

        private Result(JobContext context, String cell, Simulation run) {
            super(context);
            this.cell = cell;
            this.run = run;
        }

        public double[] time() {
            return run.log().time().clone();
        }

        public double[] voltage() {
            return run.voltage().clone();
        }

        public double[] soc() {
            return run.soc().clone();
        }

        /** Against the measured voltage; NaN if there is none. */
        public double voltageRmse() {
            return run.voltageRmse();
        }

        @Override
        public Map<String, double[]> columns() {
            return evaluate(CsvFiles.columns(run), run.log().size());
        }

        @Override
        void print(PrintWriter out) {
            SimulationOutput.print(cell, run, out);
        }

        @Override
        JsonElement toJson() {
            return withDiagnostics(SimulationOutput.toJson(run));
        }
    }
}
