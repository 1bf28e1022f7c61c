package org.cellwright.cli.internal;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.core.Diagnostic;
import org.cellwright.data.Log;
import org.cellwright.live.internal.recording.Replay;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.simulation.internal.diagnostics.Diagnostics;
import org.cellwright.simulation.internal.output.EstimateSeries;
import org.cellwright.simulation.internal.output.NumberText;
import org.cellwright.study.internal.replay.CompiledEstimator;
import org.cellwright.study.internal.scoring.CsvFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "estimate", description = "Run one estimator on a log, and write its SOC for every sample.")
final class EstimateCommand extends Subcommand {
    @Mixin
    private ModelFile model;

    @Parameters(index = "1", paramLabel = "DATA", description = "A log. Add @5degC for its temperature.")
    private LogArgument data;

    @Option(
            names = "--estimator",
            paramLabel = "NAME|KIND",
            description =
                    "One declared in the file, or a kind such as ekf with its defaults. By default the file's first.")
    private String estimator;

    @Option(
            names = "--initial-soc",
            paramLabel = "X",
            converter = Quantities.Soc.class,
            description = "What the estimator is told, such as 50%%. By default it starts from the first voltage.")
    private Double initialSoc;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT.csv",
            required = true,
            description = "The file to write.")
    private Path output;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Mixin
    private ImportFlags importFlags;

    @Override
    public Integer call() {
        Outputs.requireWritable(output, List.of(model.path(), data.file()));
        EstimatorSetup setup = model.estimators(Stream.ofNullable(estimator).toList(), terminal())
                .getFirst();
        Log log = data.read(importFlags, null, terminal()).log();
        if (!log.hasVoltage()) {
            terminal().notice(log.name() + " has no voltage, so an estimator can only count charge");
        }
        List<Diagnostic> diagnostics = Diagnostics.of(setup, log);
        terminal().warn(diagnostics);
        Optional<EstimateSeries> replayed = initialSoc == null ? Replay.of(data.file(), log, setup) : Optional.empty();
        EstimateSeries estimate = replayed.orElseGet(() -> CompiledEstimator.of(setup)
                .run(log, Quantities.optional(initialSoc), terminal().progress().part(0, 0.2)));
        CsvFiles.write(log, estimate, output, terminal().progress().part(0.2, 1));
        double finalSoc = estimate.soc()[log.size() - 1];
        if (json) {
            JsonObject result = new JsonObject();
            result.addProperty("estimator", setup.getName());
            result.addProperty("data", log.name());
            result.addProperty("rows", log.size());
            result.addProperty("initial_soc", estimate.initialSoc());
            result.addProperty("final_soc", finalSoc);
            terminal().print(result, diagnostics);
        } else {
            terminal()
                    .out()
                    .println("Wrote " + output + ": " + setup.getName() + " on " + log.name() + ", " + log.size()
                            + " samples, SOC from " + NumberText.percent(estimate.initialSoc(), 1) + " to "
                            + NumberText.percent(finalSoc, 1) + ".");
        }
        return ExitCode.OK;
    }
}
