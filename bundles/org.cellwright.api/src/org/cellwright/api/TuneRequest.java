package org.cellwright.api;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.internal.run.Blocks;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.run.LogReader;
import org.cellwright.api.internal.text.Plural;
import org.cellwright.api.internal.text.TextTable;
import org.cellwright.estimation.Estimators;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Study;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.study.internal.comparison.Conditions;
import org.cellwright.study.internal.scoring.Metric;
import org.cellwright.study.internal.scoring.ScoreLegend;
import org.cellwright.study.internal.tuning.Tuning;
import org.cellwright.study.internal.tuning.TuningObjective;

/** Chooses an estimator's options over logs and faults, and writes them into the .cell file. */
public final class TuneRequest extends LearningRequest<TuneRequest.Result> {
    public static final JobOption<String> ESTIMATOR = JobOption.text(
            "estimator",
            "NAME|KIND",
            "An estimator of the file, or a kind such as ukf, which is added to the file. By default the file's first.");
    public static final JobOption<String> OPTION = JobOption.text(
                    "option",
                    "NAME",
                    "An option of the estimator to tune; may be repeated. By default every option that is a quantity.")
            .repeatable()
            .with(Trait.COMMA_SEPARATED);
    public static final JobOption<String> STUDY = JobOption.text(
            "study",
            "NAME",
            "Take the scenarios from this study, and its data if no log is named. By default the robustness set.");
    public static final JobOption<Double> INITIAL_SOC = JobOption.soc(
            "initial_soc",
            "The SOC that the estimator starts from, where the robustness set has none. By default from the first voltage.");
    public static final JobOption<Integer> EVALUATIONS = JobOption.integer(
                    "evaluations",
                    1,
                    Integer.MAX_VALUE,
                    "The most settings to try. By default " + Tuning.DEFAULT_EVALUATIONS + ".")
            .withDefault(Integer.toString(Tuning.DEFAULT_EVALUATIONS));

    private record Row(String key, String label, TuningObjective.Score score) {}

    TuneRequest() {
        super(
                "tune",
                "Choose an estimator's options over logs and faults, and write them back.",
                FILE,
                DATA,
                CELL,
                ESTIMATOR,
                OPTION,
                STUDY,
                VALIDATE,
                INITIAL_SOC,
                REFERENCE_SOC,
                EVALUATIONS,
                OUTPUT);
    }

    public TuneRequest(Path file, LogInput... data) {
        this();
        set(FILE, file).setAll(DATA, List.of(data));
    }

    @Override
    void validate() {
        if (!isSet(STUDY) && !isSet(DATA)) {
            throw new InvalidRequestException("name the logs to tune on, or a --study");
        }
        if (isSet(STUDY) && isSet(INITIAL_SOC)) {
            throw new InvalidRequestException("a study's scenarios set the initial SOC; leave out --initial-soc");
        }
    }

    @Override
    Result perform(JobContext context) {
        EstimatorSetup setup = context.estimators(getAll(ESTIMATOR)).getFirst();
        Optional<Study> study = get(STUDY)
                .map(name -> Blocks.named("study", name, context.project().getStudies(), context.path()));
        List<Conditions> scenarios =
                study.map(Conditions::of).orElseGet(() -> Conditions.robustness("", number(INITIAL_SOC)));
        List<Dataset> logs = isSet(DATA)
                ? read(DATA, context)
                : study.orElseThrow().getData().stream()
                        .map(new LogReader(context)::read)
                        .toList();
        Optional<TuningObjective> validation = validation(setup.getCell(), scenarios, context);
        context.diagnose(Estimators.diagnostics(setup));
        TuningObjective objective = objective(setup.getCell(), logs, scenarios, context);
        int evaluations = get(EVALUATIONS).orElseThrow();
        Tuning.Result best = Tuning.run(setup, getAll(OPTION), objective, evaluations, context.progress());
        List<Row> rows = new ArrayList<>(List.of(
                new Row("before", "tuning logs, before", best.before()),
                new Row("after", "tuning logs, after", best.after())));
        validation.ifPresent(heldOut -> {
            rows.add(new Row("validation_before", "validation logs, before", heldOut.of(setup)));
            rows.add(new Row(
                    "validation_after",
                    "validation logs, after",
                    heldOut.of(best.values().appliedTo(setup))));
        });
        String newName = "Tuned" + setup.getName().substring(0, 1).toUpperCase(Locale.ROOT)
                + setup.getName().substring(1);
        boolean unchanged = best.values().values().isEmpty() && target().equals(context.path());
        String name = unchanged ? setup.getName() : write(setup, newName, best.values(), logs, context);
        if (best.exhausted()) {
            context.notice(
                    "the search had not converged after " + evaluations + " settings; allow more with --evaluations");
        }
        if (validation.isEmpty()) {
            context.notice("scores on the tuning logs are optimistic; check the result on another log with --validate");
        }
        return new Result(context, name, objective.cases(), best, rows);
    }

    /** The options that did best. */
    public static final class Result extends JobResult {
        private final String estimator;
        private final int cases;
        private final Tuning.Result best;
        private final List<Row> rows;

        private Result(JobContext context, String estimator, int cases, Tuning.Result best, List<Row> rows) {
            super(context);
            this.estimator = estimator;
            this.cases = cases;
            this.best = best;
            this.rows = rows;
        }

        /** Its name in the file that was written. */
        public String estimator() {
            return estimator;
        }

        /** The options that changed, as they are written in the file; empty if no setting was clearly better. */
        public Map<String, String> options() {
            return Collections.unmodifiableMap(best.values().values());
        }

        @Override
        void print(PrintWriter out) {
            String effort = best.evaluations() + " settings, each scored on " + Plural.of(cases, "test case");
            out.println(
                    options().isEmpty()
                            ? estimator + " is unchanged: no clear improvement among " + effort
                            : estimator + " in " + outputs().getFirst() + " now has the best of " + effort + ":");
            options().forEach((option, value) -> out.println("    " + option + " = " + value));
            List<String> headings = List.of("", ScoreLegend.MEAN_RMSE, Metric.COVERAGE.heading());
            TextTable table = new TextTable(1).row(headings);
            rows.forEach(row -> table.row(
                    row.label, Metric.RMSE.text(row.score.rmse()), Metric.COVERAGE.text(row.score.coverage())));
            table.print(out, "  ");
            TextTable.printLegend(ScoreLegend.of(headings), out);
        }

        @Override
        JsonElement toJson() {
            JsonObject values = new JsonObject();
            options().forEach(values::addProperty);
            JsonObject json = new JsonObject();
            json.addProperty("estimator", estimator);
            json.add("options", values);
            json.addProperty("evaluations", best.evaluations());
            rows.forEach(row -> json.add(row.key, scoreJson(row.score)));
            return withDiagnostics(json);
        }
    }
}
