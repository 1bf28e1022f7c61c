package org.cellwright.cli.internal;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.Diagnostic;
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
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code tune} and {@code train} share: the logs to learn from, those to check on, and writing the result. */
final class Adjustment {
    @Mixin
    private ModelFile model;

    @Parameters(index = "1..*", paramLabel = "DATA", description = "A log to learn from." + LogArgument.HELP)
    private List<LogArgument> data = List.of();

    @Option(
            names = "--validate",
            paramLabel = "DATA",
            description = "A log that is only scored, which shows what the result is worth; may be repeated.")
    private List<LogArgument> heldOut = List.of();

    @Option(
            names = "--reference-soc",
            paramLabel = "X",
            converter = Quantities.Soc.class,
            description = "The true SOC at the start. By default the log's soc column, or what its voltages say.")
    private Double referenceSoc;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT.cell",
            description = "The file to write. By default FILE is changed.")
    private Path output;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    private final List<Diagnostic> diagnostics = new ArrayList<>();

    /** Refuses, before any work is done, an output that is a log. */
    void check() {
        Outputs.requireWritable(
                output,
                Stream.concat(data.stream(), heldOut.stream())
                        .map(LogArgument::file)
                        .toList());
    }

    ModelFile model() {
        return model;
    }

    boolean namesLogs() {
        return !data.isEmpty();
    }

    List<Dataset> logs(ImportFlags flags, Terminal terminal) {
        return data.stream().map(log -> log.read(flags, referenceSoc, terminal)).toList();
    }

    /** Empty if no log is held out. */
    Optional<TuningObjective> validation(Cell cell, List<Conditions> scenarios, ImportFlags flags, Terminal terminal) {
        return heldOut.isEmpty()
                ? Optional.empty()
                : Optional.of(judge(
                        cell,
                        heldOut.stream()
                                .map(log -> log.read(flags, referenceSoc, terminal))
                                .toList(),
                        scenarios,
                        terminal));
    }

    TuningObjective judge(Cell cell, List<Dataset> trials, List<Conditions> scenarios, Terminal terminal) {
        TuningObjective judge = new TuningObjective(cell, trials, scenarios);
        judge.notices().forEach(terminal::notice);
        warn(judge.diagnostics(), terminal);
        return judge;
    }

    void warn(List<Diagnostic> found, Terminal terminal) {
        terminal.warn(found);
        diagnostics.addAll(found);
    }

    /** All that were warned of. */
    List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    /** Returns the estimator's name in the file that is written. */
    String write(EstimatorSetup setup, String wish, OptionValues choice, List<Dataset> sources) {
        EstimatorUpdate written = EstimatorUpdate.of(
                model.loaded(),
                model.path(),
                target(),
                setup,
                wish,
                choice,
                sources.stream().map(Dataset::log).toList());
        if (output == null
                && !CellFiles.load(model.path()).text().equals(model.loaded().text())) {
            throw new InputException(
                    Location.of(model.path()),
                    "this file was changed meanwhile, and is left as it is",
                    "Run the command again, or give it another file to write with -o.");
        }
        AtomicFile.writeText(target(), written.text());
        return written.estimator();
    }

    Path target() {
        return output == null ? model.path() : output;
    }

    boolean json() {
        return json;
    }

    static JsonObject toJson(TuningObjective.Verdict verdict) {
        JsonObject object = new JsonObject();
        object.addProperty(Metric.RMSE.key(), verdict.rmse());
        object.addProperty(Metric.COVERAGE.key(), verdict.coverage());
        return object;
    }
}
