package org.cellwright.api;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.run.LogReader;
import org.cellwright.api.internal.run.OutputGuard;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.live.internal.recording.Replay;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.simulation.internal.cell.SimulatorCache;
import org.cellwright.simulation.internal.diagnostics.Diagnostics;
import org.cellwright.simulation.internal.output.EstimateSeries;
import org.cellwright.simulation.internal.output.NumberText;
import org.cellwright.study.internal.comparison.TestCase;
import org.cellwright.study.internal.replay.CompiledEstimator;
import org.cellwright.study.internal.replay.RecordedRun;
import org.cellwright.study.internal.scoring.CsvFiles;

/** Runs one estimator on a log. */
public final class EstimateRequest extends Request<EstimateRequest.Result> {
    public static final JobOption<LogInput> DATA = JobOption.log(
                    "data", "DATA", "A log, or the name of a data block of FILE. Add @5degC for its temperature.")
            .with(Trait.POSITIONAL, Trait.REQUIRED);
    public static final JobOption<String> ESTIMATOR = JobOption.text(
            "estimator",
            "NAME|KIND",
            "An estimator of the file, or a kind such as ekf with its defaults. By default the file's first.");
    public static final JobOption<Double> INITIAL_SOC = JobOption.soc(
            "initial_soc", "The SOC that the estimator starts from, such as 50%. By default from the first voltage.");
    public static final JobOption<Boolean> SIGNALS = JobOption.flag(
            "signals",
            "Add columns for the estimator's states, its innovation and the expected size of the innovation.");
    public static final JobOption<Path> OUTPUT = JobOption.outputFile(
                    "output", "OUT.csv", "Write the estimate, one row per sample.")
            .with(Trait.REQUIRED_ON_COMMAND_LINE);

    EstimateRequest() {
        super(
                "estimate",
                "Run one estimator on a log, and write its SOC for every sample.",
                FILE,
                DATA,
                CELL,
                ESTIMATOR,
                INITIAL_SOC,
                SIGNALS,
                OUTPUT);
    }

    public EstimateRequest(Path file, LogInput data) {
        this();
        set(FILE, file).set(DATA, data);
    }

    @Override
    void configure(OutputGuard guard) {
        // A further output of an estimator, such as a current limit, could pass for a logged current.
        guard.allowLogsWithHeading("time_s,soc(,(?!current_A|voltage_V).*)?");
    }

    @Override
    Result perform(JobContext context) {
        EstimatorSetup setup = context.estimators(getAll(ESTIMATOR)).getFirst();
        LogInput data = get(DATA).orElseThrow();
        Log log = new LogReader(context).read(data, OptionalDouble.empty()).log();
        if (!log.hasVoltage()) {
            context.notice(log.name() + " has no voltage, so an estimator can only count charge");
        }
        context.diagnose(Diagnostics.of(setup, log));
        Optional<EstimateSeries> replayed = data.file()
                .filter(file -> !isSet(INITIAL_SOC) && Files.exists(file))
                .flatMap(file -> Replay.of(file, log, setup));
        Progress running = context.progress().part(0, 0.2);
        Optional<RecordedRun> recorded =
                isOn(SIGNALS) ? Optional.of(record(setup, log, replayed, context)) : Optional.empty();
        EstimateSeries estimate = context.detail(
                recorded.map(RecordedRun::estimate).or(() -> replayed).orElseGet(() -> CompiledEstimator.of(setup)
                        .run(log, number(INITIAL_SOC), running)));
        Map<String, IntToDoubleFunction> columns = CsvFiles.columns(log, estimate);
        recorded.ifPresent(run -> run.columns()
                .forEach((name, values) ->
                        columns.put(columns.containsKey(name) ? "signal:" + name : CsvFiles.text(name), values)));
        context.output(OUTPUT, (file, progress) -> CsvFiles.write(columns, log.size(), file, progress.part(0.2, 1)));
        return new Result(context, setup.getName(), log, estimate, columns);
    }

    private RecordedRun record(EstimatorSetup setup, Log log, Optional<EstimateSeries> replayed, JobContext context) {
        replayed.ifPresent(
                any -> context.notice(
                        log.name()
                                + ": for its signals, the estimator starts at rest from the first recorded SOC, and not from the recorded states"));
        OptionalDouble start =
                replayed.map(live -> OptionalDouble.of(live.initialSoc())).orElse(number(INITIAL_SOC));
        RecordedRun run = new CompiledEstimator(setup)
                .record(
                        TestCase.plain(log, start),
                        new SimulatorCache(),
                        context.progress().part(0, 0.2));
        if (run.failure().isPresent()) {
            throw new InputException(List.of(run.failure().get()));
        }
        return run;
    }

    /** One value for each sample. */
    public static final class Result extends JobResult {
        private final String estimator;
        private final Log log;
        private final EstimateSeries estimate;
        private final Map<String, IntToDoubleFunction> columns;

        private Result(
                JobContext context,
                String estimator,
                Log log,
                EstimateSeries estimate,
                Map<String, IntToDoubleFunction> columns) {
            super(context);
            this.estimator = estimator;
            this.log = log;
            this.estimate = estimate;
            this.columns = columns;
        }

        public double[] time() {
            return log.time().clone();
        }

        public double[] soc() {
            return estimate.soc().clone();
        }

        /** The standard deviation that the estimator claims; NaN if it claims none. */
        public double[] socSigma() {
            return estimate.sigma().clone();
        }

        @Override
        public Map<String, double[]> columns() {
            return evaluate(columns, log.size());
        }

        private double finalSoc() {
            return estimate.soc()[log.size() - 1];
        }

        @Override
        void print(PrintWriter out) {
            out.println((outputs().isEmpty() ? "" : "Wrote " + outputs().getFirst() + ": ") + estimator + " on "
                    + log.name() + ", "
                    + log.size() + " samples, SOC from " + NumberText.percent(estimate.initialSoc(), 1) + " to "
                    + NumberText.percent(finalSoc(), 1) + ".");
        }

        @Override
        JsonElement toJson() {
            JsonObject json = new JsonObject();
            json.addProperty("estimator", estimator);
            json.addProperty("data", log.name());
            json.addProperty("rows", log.size());
            json.addProperty("initial_soc", estimate.initialSoc());
            json.addProperty("final_soc", finalSoc());
            return withDiagnostics(json);
        }
    }
}
