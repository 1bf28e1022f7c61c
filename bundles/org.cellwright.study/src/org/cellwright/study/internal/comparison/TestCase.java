package org.cellwright.study.internal.comparison;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cellwright.core.InputException;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.Simulator;

/**
 * One log under one set of conditions.
 *
 * @param reference the true SOC of each sample
 * @param capacity what a C-rate refers to, in coulombs
 * @param firstSample the sample at which estimators start
 */
public record TestCase(Dataset dataset, double[] reference, double capacity, Conditions conditions, int firstSample) {
    /** Every log under every set of conditions, except where join_at is a SOC that the log never reaches. */
    static List<TestCase> combinations(
            Simulator cell, List<Dataset> datasets, List<Conditions> scenarios, Consumer<String> notices) {
        List<TestCase> all = new ArrayList<>();
        for (Dataset dataset : datasets) {
            double[] reference = dataset.reference(cell, notices);
            Set<String> missed = new LinkedHashSet<>();
            for (Conditions conditions : scenarios) {
                OptionalDouble soc = conditions.joinAt();
                OptionalInt first =
                        soc.isPresent() ? firstSampleReaching(reference, soc.getAsDouble()) : OptionalInt.of(0);
                first.ifPresentOrElse(
                        sample -> all.add(new TestCase(dataset, reference, cell.capacity(), conditions, sample)),
                        () -> missed.add(Simulator.percent(soc.getAsDouble())));
            }
            if (!missed.isEmpty()) {
                notices.accept(dataset.name() + ": the reference SOC never reaches " + String.join(" or ", missed)
                        + ", so those join_at scenarios are left out");
            }
        }
        if (all.isEmpty()) {
            throw new InputException(
                    "no log reaches a SOC that join_at names", "Join at a SOC that a log passes through.");
        }
        return all;
    }

    /** The last sample is excluded, because no samples would be left to score. */
    private static OptionalInt firstSampleReaching(double[] reference, double soc) {
        double side = Math.signum(reference[0] - soc);
        return IntStream.range(0, reference.length - 1)
                .filter(k -> side * (reference[k] - soc) <= 0)
                .findFirst();
    }

    /** A log without faults and without a reference. */
    public static TestCase plain(Log log, OptionalDouble initialSoc) {
        return new TestCase(
                new Dataset(log.name(), log, OptionalDouble.empty()),
                Log.ABSENT,
                0,
                Conditions.startingAt(initialSoc),
                0);
    }

    public Log log() {
        return dataset.log();
    }
}
