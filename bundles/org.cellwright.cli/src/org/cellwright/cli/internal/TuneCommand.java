package org.cellwright.cli.internal;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.estimation.Estimators;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Study;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.study.internal.comparison.Conditions;
import org.cellwright.study.internal.scoring.Metric;
import org.cellwright.study.internal.tuning.Tuning;
import org.cellwright.study.internal.tuning.TuningObjective;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "tune", description = "Choose an estimator's options over logs and faults, and write them back.")
final class TuneCommand extends Subcommand {
    @Mixin
    private Adjustment adjustment;

    @Option(
            names = "--estimator",
            paramLabel = "NAME|KIND",
            description =
                    "One declared in the file, or a kind such as ukf, which is added to it. By default the file's first.")
    private String estimator;

    @Option(
            names = "--option",
            paramLabel = "NAME",
            split = ",",
            description = "An option to choose; may be repeated. By default every one that is a quantity.")
    private List<String> options = List.of();

    @Option(
            names = "--study",
            paramLabel = "NAME",
            description =
                    "Take the scenarios from this study, and its data if no log is named. By default the robustness set.")
    private String study;

    @Option(
            names = "--initial-soc",
            paramLabel = "X",
            converter = Quantities.Soc.class,
            description =
                    "What the estimator is told where the robustness set does not say. By default the first voltage.")
    private Double initialSoc;

    @Option(
            names = "--evaluations",
            paramLabel = "N",
            description = "The most settings to try. By default ${DEFAULT-VALUE}.")
    private int evaluations = Tuning.USUAL_EVALUATIONS;

    @Mixin
    private ImportFlags importFlags;

    private record Row(String key, String label, TuningObjective.Verdict verdict) {}

    @Override
    public Integer call() {
        if (evaluations < 1) {
            throw badUsage("--evaluations must be at least 1");
        }
        if (study == null ? !adjustment.namesLogs() : initialSoc != null) {
            throw badUsage(
                    study == null
                            ? "name the logs to tune on, or a --study"
                            : "a study's scenarios say what the estimator is told; leave out --initial-soc");
        }
        adjustment.check();
        EstimatorSetup setup = adjustment
                .model()
                .estimators(Stream.ofNullable(estimator).toList(), terminal())
                .getFirst();
        List<Conditions> scenarios = study == null
                ? Conditions.robustness("", Quantities.optional(initialSoc))
                : Conditions.of(namedStudy());
        List<Dataset> logs = adjustment.namesLogs()
                ? adjustment.logs(importFlags, terminal())
                : namedStudy().getData().stream()
                        .map(source -> Dataset.of(
                                source, terminal()::notice, terminal().progress()))
                        .toList();
        Optional<TuningObjective> validation =
                adjustment.validation(setup.getCell(), scenarios, importFlags, terminal());
        adjustment.warn(Estimators.diagnostics(setup), terminal());
        TuningObjective judge = adjustment.judge(setup.getCell(), logs, scenarios, terminal());
        Tuning.Result result =
                Tuning.run(setup, options, judge, evaluations, terminal().progress());
        List<Row> rows = new ArrayList<>(List.of(
                new Row("before", "tuned on, before", result.before()),
                new Row("after", "tuned on, after", result.after())));
        validation.ifPresent(other -> {
            rows.add(new Row("validation_before", "held out, before", other.of(setup)));
            rows.add(new Row(
                    "validation_after",
                    "held out, after",
                    other.of(result.choice().appliedTo(setup))));
        });
        String wish = "Tuned" + setup.getName().substring(0, 1).toUpperCase(Locale.ROOT)
                + setup.getName().substring(1);
        boolean untouched = result.choice().values().isEmpty()
                && adjustment.target().equals(adjustment.model().path());
        String name = untouched ? setup.getName() : adjustment.write(setup, wish, result.choice(), logs);
        if (result.exhausted()) {
            terminal()
                    .notice("the search was still going after " + evaluations
                            + " settings; allow more with --evaluations");
        }
        if (validation.isEmpty()) {
            terminal().notice("scores on the logs that were tuned on flatter; hold one out with --validate");
        }
        if (adjustment.json()) {
            terminal().print(toJson(name, result, rows), adjustment.diagnostics());
        } else {
            print(name, judge.cases(), result, rows);
        }
        return ExitCode.OK;
    }

    private Study namedStudy() {
        List<Study> studies = adjustment.model().loaded().project().getStudies();
        return studies.stream()
                .filter(candidate -> candidate.getName().equals(study))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        Location.of(adjustment.model().path()),
                        "there is no study '" + study + "'",
                        Spelling.advice(
                                study, studies.stream().map(Study::getName).toList())));
    }

    private static JsonObject toJson(String name, Tuning.Result result, List<Row> rows) {
        JsonObject options = new JsonObject();
        result.choice().values().forEach(options::addProperty);
        JsonObject object = new JsonObject();
        object.addProperty("estimator", name);
        object.add("options", options);
        object.addProperty("evaluations", result.evaluations());
        rows.forEach(row -> object.add(row.key(), Adjustment.toJson(row.verdict())));
        return object;
    }

    private void print(String name, int cases, Tuning.Result result, List<Row> rows) {
        PrintWriter out = terminal().out();
        String effort = result.evaluations() + " settings in " + Terminal.count(cases, "case");
        out.println(
                result.choice().values().isEmpty()
                        ? name + " stays as it is: none of " + effort + " is clearly better"
                        : name + " in " + adjustment.target() + " now has the best of " + effort + ":");
        result.choice().values().forEach((option, value) -> out.println("    " + option + " = " + value));
        TextTable table = new TextTable(1).row("", "mean RMSE", Metric.COVERAGE.heading());
        rows.forEach(row -> table.row(
                row.label(),
                Metric.RMSE.text(row.verdict().rmse()),
                Metric.COVERAGE.text(row.verdict().coverage())));
        table.print(out, "  ");
    }
}
