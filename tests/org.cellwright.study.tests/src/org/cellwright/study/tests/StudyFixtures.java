package org.cellwright.study.tests;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Project;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.study.internal.comparison.Comparison;
import org.cellwright.study.internal.comparison.Conditions;
import org.cellwright.study.internal.comparison.EstimatorResult;
import org.cellwright.study.internal.execution.Execution;

/** A linear cell on a steady discharge, for which every error has a closed form. */
final class StudyFixtures {
    /** At 1 A it loses a tenth of its charge, and so 0.1 V, in 360 s. */
    static final String CELL = "cell C { capacity = 1 Ah circuit ocv + R0 ocv = (3 + soc) V R0 = 100 mOhm }\n";

    /** Half an hour at 1 A, from 90 to 40 %. */
    static final Dataset DISCHARGE = new Dataset(
            "D",
            Log.of("log.csv", samples(t -> t), samples(t -> 1), samples(t -> 3.8 - t / 3600.0)),
            OptionalDouble.of(0.9));

    private StudyFixtures() {}

    private static double[] samples(IntToDoubleFunction value) {
        return IntStream.rangeClosed(0, 1800).mapToDouble(value).toArray();
    }

    static Project parse(String text) {
        return CellFiles.parse(text, Path.of("study.cell")).project();
    }

    static Comparison compare(String cell, String estimators, String scenarios, Execution execution) {
        var study = parse(cell + "data D = \"log.csv\" study S { data D estimators " + estimators + " " + scenarios
                        + " }")
                .getStudies()
                .getFirst();
        return Comparison.run(
                study.getEstimators(), List.of(DISCHARGE), Conditions.of(study), execution, Progress.NONE);
    }

    static Comparison compare(String estimators, String scenarios) {
        return compare(CELL, estimators, scenarios, Execution.onAllCores());
    }

    static EstimatorResult result(String estimator, String options) {
        return compare(estimator, "scenario X { " + options + " }").results().getFirst();
    }
}
