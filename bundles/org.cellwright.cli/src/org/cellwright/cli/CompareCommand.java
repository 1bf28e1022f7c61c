package org.cellwright.cli;

import java.util.ArrayList;
import java.util.List;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.study.Comparison;
import org.cellwright.study.Conditions;
import org.cellwright.study.Trial;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
            description = "The true SOC at the start. By default the log's soc column, or what its first voltage says.")
    private Double referenceSoc;

    @Mixin
    private ComparisonOutput output;

    @Mixin
    private ImportFlags importFlags;

    @Override
    public Integer call() {
        output.check();
        List<EstimatorSetup> setups = model.estimators(estimators, terminal());
        boolean namesDiffer =
                data.stream().map(log -> log.file().getFileName()).distinct().count() == data.size();
        List<Trial> trials = new ArrayList<>();
        for (LogArgument log : data) {
            Trial trial = log.read(importFlags, referenceSoc, terminal());
            trials.add(namesDiffer ? trial : new Trial(log.file().toString(), trial.log(), trial.referenceSoc()));
        }
        Comparison comparison = Comparison.run(
                setups,
                trials,
                List.of(Conditions.startingAt(Quantities.optional(initialSoc))),
                terminal().progress());
        output.give(model.path().getFileName().toString(), List.of(comparison), terminal());
        return ExitCode.OK;
    }
}
