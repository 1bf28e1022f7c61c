package org.cellwright.cli.internal;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.study.internal.comparison.Conditions;
import org.cellwright.study.internal.scoring.Metric;
import org.cellwright.study.internal.tuning.OptionValues;
import org.cellwright.study.internal.tuning.Training;
import org.cellwright.study.internal.tuning.TuningObjective;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "train", description = "Fit the weights of a neural network to logs, and write them back.")
final class TrainCommand extends Subcommand {
    enum Network {
        RECURRENT,
        MULTILAYER
    }

    @Mixin
    private Adjustment adjustment;

    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            description = "An ann of the file, or ann for a new one. By default the file's first, or else a new one.")
    private String estimator;

    @Option(
            names = "--network",
            paramLabel = "KIND",
            description = "recurrent or multilayer. By default as declared; a new one is multilayer.")
    private Network network;

    @Option(names = "--seed", paramLabel = "N", description = "Picks the weights to start from. By default 1.")
    private int seed = 1;

    @Mixin
    private ImportFlags importFlags;

    @Override
    public Integer call() {
        if (!adjustment.namesLogs()) {
            throw badUsage("name the logs to train on");
        }
        adjustment.check();
        EstimatorSetup setup = adjustment
                .model()
                .estimators(Stream.ofNullable(estimator).toList(), terminal())
                .stream()
                .filter(candidate -> estimator != null || candidate.getKind().equals(Training.KIND))
                .findFirst()
                .orElseGet(() -> adjustment
                        .model()
                        .estimators(List.of(Training.KIND), terminal())
                        .getFirst());
        OptionValues given = Optional.ofNullable(
                        network == null && setup.eContainer() == null ? Network.MULTILAYER : network)
                .map(kind -> OptionValues.NONE.with("network", kind.name().toLowerCase(Locale.ROOT)))
                .orElse(OptionValues.NONE);
        List<Dataset> logs = adjustment.logs(importFlags, terminal());
        List<Conditions> clean = List.of(Conditions.startingAt(OptionalDouble.empty()));
        Optional<TuningObjective> validation = adjustment.validation(setup.getCell(), clean, importFlags, terminal());
        TuningObjective judge = adjustment.judge(setup.getCell(), logs, clean, terminal());
        OptionValues choice = Training.run(setup, given, logs, seed, terminal().progress());
        EstimatorSetup trained = choice.appliedTo(setup);
        TuningObjective.Verdict learnt = judge.of(trained);
        Optional<TuningObjective.Verdict> heldOut = validation.map(other -> other.of(trained));
        String name = adjustment.write(setup, "Network", choice, logs);
        if (heldOut.isEmpty()) {
            terminal().notice("the score on the logs that were trained on flatters; hold one out with --validate");
        }
        if (adjustment.json()) {
            JsonObject object = new JsonObject();
            object.addProperty("estimator", name);
            object.add("training", Adjustment.toJson(learnt));
            heldOut.ifPresent(verdict -> object.add("validation", Adjustment.toJson(verdict)));
            terminal().print(object, adjustment.diagnostics());
        } else {
            terminal().out().println(name + " in " + adjustment.target() + " has its weights.");
            TextTable table = new TextTable(1).row("", "mean RMSE").row("trained on", Metric.RMSE.text(learnt.rmse()));
            heldOut.ifPresent(verdict -> table.row("held out", Metric.RMSE.text(verdict.rmse())));
            table.print(terminal().out(), "  ");
        }
        return ExitCode.OK;
    }
}
