package org.cellwright.api;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.text.TextTable;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.study.internal.comparison.Conditions;
import org.cellwright.study.internal.scoring.Metric;
import org.cellwright.study.internal.scoring.ScoreLegend;
import org.cellwright.study.internal.tuning.OptionValues;
import org.cellwright.study.internal.tuning.Training;
import org.cellwright.study.internal.tuning.TuningObjective;

/** Fits the weights of a neural network to logs, and writes them into the .cell file. */
public final class TrainRequest extends LearningRequest<TrainRequest.Result> {
    public static final JobOption<String> ESTIMATOR = JobOption.text(
            "estimator",
            "NAME",
            "An ann estimator of the file, or ann for a new one. By default the file's first ann, or else a new one.");
    public static final JobOption<String> NETWORK = JobOption.choice(
            "network",
            "KIND",
            List.of("recurrent", "multilayer"),
            "The kind of network: recurrent or multilayer. By default as declared; a new one is multilayer.");
    public static final JobOption<Integer> SEED = JobOption.integer(
                    "seed",
                    Integer.MIN_VALUE,
                    Integer.MAX_VALUE,
                    "The seed of the random weights that training starts from. By default 1.")
            .withDefault("1");

    TrainRequest() {
        super(
                "train",
                "Fit the weights of a neural network to logs, and write them back.",
                FILE,
                DATA,
                CELL,
                ESTIMATOR,
                NETWORK,
                SEED,
                VALIDATE,
                REFERENCE_SOC,
                OUTPUT);
    }

    public TrainRequest(Path file, LogInput... data) {
        this();
        set(FILE, file).setAll(DATA, List.of(data));
    }

    @Override
    void validate() {
        if (!isSet(DATA)) {
            throw new InvalidRequestException("name the logs to train on");
        }
    }

    @Override
    Result perform(JobContext context) {
        EstimatorSetup setup = context.estimators(getAll(ESTIMATOR)).stream()
                .filter(candidate -> isSet(ESTIMATOR) || candidate.getKind().equals(Training.KIND))
                .findFirst()
                .orElseGet(() -> context.estimators(List.of(Training.KIND)).getFirst());
        boolean isNew = setup.eContainer() == null;
        OptionValues given = get(NETWORK)
                .or(() -> isNew ? Optional.of("multilayer") : Optional.empty())
                .map(network -> OptionValues.NONE.with("network", network))
                .orElse(OptionValues.NONE);
        List<Dataset> logs = read(DATA, context);
        List<Conditions> faultless = List.of(Conditions.startingAt(OptionalDouble.empty()));
        Optional<TuningObjective> validation = validation(setup.getCell(), faultless, context);
        TuningObjective objective = objective(setup.getCell(), logs, faultless, context);
        OptionValues weights = Training.run(setup, given, logs, get(SEED).orElseThrow(), context.progress());
        EstimatorSetup trained = weights.appliedTo(setup);
        TuningObjective.Score onTraining = objective.of(trained);
        Optional<TuningObjective.Score> onValidation = validation.map(heldOut -> heldOut.of(trained));
        String name = write(setup, "Network", weights, logs, context);
        if (validation.isEmpty()) {
            context.notice(
                    "the score on the training logs is optimistic; check the result on another log with --validate");
        }
        return new Result(context, name, onTraining, onValidation);
    }

    /** The trained network's scores. */
    public static final class Result extends JobResult {
        private final String estimator;
        private final TuningObjective.Score training;
        private final Optional<TuningObjective.Score> validation;

        private Result(
                JobContext context,
                String estimator,
                TuningObjective.Score training,
                Optional<TuningObjective.Score> validation) {
            super(context);
            this.estimator = estimator;
            this.training = training;
            this.validation = validation;
        }

        /** Its name in the file that was written. */
        public String estimator() {
            return estimator;
        }

        /** The mean RMSE of the SOC on the logs that were held out; NaN if there were none. */
        public double validationRmse() {
            return validation.map(TuningObjective.Score::rmse).orElse(Double.NaN);
        }

        @Override
        void print(PrintWriter out) {
            out.println("Wrote the weights of " + estimator + " to " + outputs().getFirst() + ".");
            TextTable table = new TextTable(1)
                    .row("", ScoreLegend.MEAN_RMSE)
                    .row("training logs", Metric.RMSE.text(training.rmse()));
            validation.ifPresent(score -> table.row("validation logs", Metric.RMSE.text(score.rmse())));
            table.print(out, "  ");
            TextTable.printLegend(ScoreLegend.of(List.of(ScoreLegend.MEAN_RMSE)), out);
        }

        @Override
        JsonElement toJson() {
            JsonObject json = new JsonObject();
            json.addProperty("estimator", estimator);
            json.add("training", scoreJson(training));
            validation.ifPresent(score -> json.add("validation", scoreJson(score)));
            return withDiagnostics(json);
        }
    }
}
