package org.cellwright.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.report.internal.manifest.InputFiles;
import org.cellwright.report.internal.manifest.Manifest;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.study.internal.comparison.Comparison;
import org.cellwright.study.internal.comparison.Conditions;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "compare", description = "Rank estimators by their error in SOC on logs.")
final class CompareCommand extends Subcommand {
    @Mixin
    private ModelFile model;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "DATA", description = "A log." + LogArgument.HELP)
    private List<LogArgument> data;

    @Option(
            names = "--estimator",
            paramLabel = "NAME|KIND",
            split = ",",
            description =
                    "One declared in the file, or a kind such as ekf with its defaults; may be repeated. By default all of the file's.")
    private List<String> estimators = List.of();

    @Option(
            names = "--initial-soc",
            paramLabel = "X",
            converter = Quantities.Soc.class,
            description = "What the estimators are told, such as 50%%. By default they start from the first voltage.")
    private Double initialSoc;

    @Option(
            names = "--reference-soc",
            paramLabel = "X",
            converter = Quantities.Soc.class,
            description = "The true SOC at the start. By default the log's soc column, or what its voltages say.")
    private Double referenceSoc;

    @Option(
            names = "--robustness",
            description =
                    "Also start from, and join at, 90, 60 and 30 %% SOC, and offset the current by up to 0.065 C.")
    private boolean robustness;

    @Spec
    private CommandSpec spec;

    @Mixin
    private ComparisonOutput output;

    @Mixin
    private ImportFlags importFlags;

    @Override
    public Integer call() throws IOException {
        output.check();
        boolean namesDiffer =
                data.stream().map(log -> log.file().getFileName()).distinct().count() == data.size();
        List<String> names = data.stream()
                .map(log -> String.valueOf(namesDiffer ? log.file().getFileName() : log.file()))
                .toList();
        output.perform(job(names, terminal()), terminal());
        return ExitCode.OK;
    }

    /** @param names what the results call each log */
    Job job(List<String> names, Terminal terminal) {
        List<EstimatorSetup> setups = model.estimators(estimators, terminal);
        OptionalDouble told = Quantities.optional(initialSoc);
        List<String> written = spec.positionalParameters().getLast().originalStringValues();
        List<Manifest.NamedLog> logs = IntStream.range(0, data.size())
                .mapToObj(i -> {
                    String path = data.get(i).file().toString();
                    return new Manifest.NamedLog(
                            path, Path.of(written.get(i)).toString().substring(path.length()), names.get(i));
                })
                .toList();
        return new Job(
                model.path(),
                logs,
                InputFiles.of(
                        model.path(),
                        setups,
                        data.stream().map(LogArgument::file).toList()),
                execution -> {
                    List<Dataset> trials = new ArrayList<>();
                    for (LogArgument log : data) {
                        Dataset trial = log.read(importFlags, referenceSoc, terminal);
                        trials.add(new Dataset(names.get(trials.size()), trial.log(), trial.referenceSoc()));
                    }
                    return List.of(Comparison.run(
                            setups,
                            trials,
                            robustness ? Conditions.robustness("", told) : List.of(Conditions.startingAt(told)),
                            execution,
                            terminal.progress()));
                });
    }
}
