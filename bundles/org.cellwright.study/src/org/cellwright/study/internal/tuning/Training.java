package org.cellwright.study.internal.tuning;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import org.cellwright.core.Decimals;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.extensions.Settings;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.Simulator;

/** Fits the weights of the {@code ann} estimator to logs whose true SOC is known. */
public final class Training {
    public static final String KIND = "ann";

    private static final int DIGITS = 9;

    private Training() {}

    /** @param given options that override the estimator's own, and are part of the result */
    public static OptionValues run(
            EstimatorSetup setup, OptionValues given, List<Dataset> datasets, int seed, Progress progress) {
        if (!setup.getKind().equals(KIND)) {
            throw new InputException(
                    setup.getName() + " is not a neural network, so it has no weights to train",
                    "Name an estimator of the kind ann, or choose this one's options with 'cellwright tune'.");
        }
        Simulator cell = Simulator.of(setup.getCell());
        List<TrainingLog> trainingLogs = datasets.stream()
                .map(dataset -> new TrainingLog(dataset.log(), dataset.reference(cell, notice -> {})))
                .toList();
        DoubleSummaryStatistics range = trainingLogs.stream()
                .flatMapToDouble(trainingLog -> Arrays.stream(trainingLog.soc()))
                .summaryStatistics();
        if (!(range.getMax() > range.getMin())) {
            throw new InputException(
                    "the SOC never changes in these logs, so there is nothing to learn",
                    "Give a log in which the cell is discharged or charged.");
        }
        Settings options = given.settingsOf(setup);
        double[] weights = options.words("network").contains("multilayer")
                ? new MultilayerTraining(
                                trainingLogs, options.numbers("averaging_times"), (int) options.number("neurons"))
                        .train(seed, progress)
                : RecurrentTraining.train(trainingLogs, cell.capacity());
        return given.with(
                "weights",
                Arrays.stream(weights)
                        .mapToObj(weight -> Decimals.significant(weight, DIGITS))
                        .collect(Collectors.joining(", ")));
    }
}
