package org.cellwright.api;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.run.LogReader;
import org.cellwright.api.internal.run.OutputGuard;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Cell;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.study.internal.comparison.Conditions;
import org.cellwright.study.internal.scoring.Metric;
import org.cellwright.study.internal.tuning.EstimatorUpdate;
import org.cellwright.study.internal.tuning.OptionValues;
import org.cellwright.study.internal.tuning.TuningObjective;

/**
 * What {@link TuneRequest} and {@link TrainRequest} share: logs to learn from, logs to validate on, and writing what was
 * learnt into the .cell file.
 *
 * @param <R> the result
 */
public abstract class LearningRequest<R extends JobResult> extends Request<R> {
    public static final JobOption<LogInput> DATA = JobOption.log("data", "DATA", "A log to learn from." + LogInput.HELP)
            .repeatable()
            .with(Trait.POSITIONAL);
    public static final JobOption<LogInput> VALIDATE = JobOption.log(
                    "validate",
                    "DATA",
                    "A log that is only scored, to show how the result does on new data; may be repeated.")
            .repeatable();
    public static final JobOption<Double> REFERENCE_SOC = CompareRequest.REFERENCE_SOC;
    public static final JobOption<Path> OUTPUT =
            JobOption.outputFile("output", "OUT.cell", "The .cell file to write. By default FILE is changed.");

    LearningRequest(String job, String help, JobOption<?>... options) {
        super(job, help, options);
    }

    @Override
    final void configure(OutputGuard guard) {
        guard.allowUpdateOf(get(FILE).orElseThrow());
    }

    final List<Dataset> read(JobOption<LogInput> logs, JobContext context) {
        return new LogReader(context).read(getAll(logs), number(REFERENCE_SOC));
    }

    /** Empty if no log is held out. */
    final Optional<TuningObjective> validation(Cell cell, List<Conditions> scenarios, JobContext context) {
        return isSet(VALIDATE)
                ? Optional.of(objective(cell, read(VALIDATE, context), scenarios, context))
                : Optional.empty();
    }

    static TuningObjective objective(Cell cell, List<Dataset> logs, List<Conditions> scenarios, JobContext context) {
        TuningObjective objective = new TuningObjective(cell, logs, scenarios);
        objective.notices().forEach(context::notice);
        context.diagnose(objective.diagnostics());
        return objective;
    }

    final Path target() {
        return get(OUTPUT).or(() -> get(FILE)).orElseThrow();
    }

    /**
     * Returns the estimator's name in the file that is written.
     *
     * @param newName for an estimator that the file does not declare
     */
    final String write(
            EstimatorSetup setup, String newName, OptionValues values, List<Dataset> sources, JobContext context) {
        Path file = context.path();
        EstimatorUpdate update = EstimatorUpdate.of(
                context.file(),
                file,
                target(),
                setup,
                newName,
                values,
                sources.stream().map(Dataset::log).toList());
        if (OutputGuard.isSame(file, target())
                && !CellFiles.load(file).text().equals(context.file().text())) {
            throw new InputException(
                    Location.of(file),
                    "this file was changed meanwhile, and is left as it is",
                    "Run the command again, or give it another file to write with -o.");
        }
        AtomicFile.writeText(target(), update.text());
        context.wrote(target());
        return update.estimator();
    }

    static JsonObject scoreJson(TuningObjective.Score score) {
        JsonObject json = new JsonObject();
        json.addProperty(Metric.RMSE.key(), score.rmse());
        json.addProperty(Metric.COVERAGE.key(), score.coverage());
        return json;
    }
}
