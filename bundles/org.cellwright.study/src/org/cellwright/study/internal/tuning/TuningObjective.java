package org.cellwright.study.internal.tuning;

import java.util.List;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Progress;
import org.cellwright.model.Cell;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.study.internal.comparison.Conditions;
import org.cellwright.study.internal.comparison.TestSuite;
import org.cellwright.study.internal.replay.CompiledEstimator;
import org.cellwright.study.internal.scoring.Scores;

/** Scores estimators on logs under conditions, on all cores. */
public final class TuningObjective {
    /** A lower band coverage is penalised. */
    private static final double TARGET_COVERAGE = 0.95;

    /**
     * Means over all cases.
     *
     * @param coverage NaN for an estimator that reports no standard deviation
     */
    public record Score(double rmse, double coverage) {
        /** The objective: the RMSE, with a penalty if the band is too narrow. */
        double cost() {
            return rmse * (1 + (coverage < TARGET_COVERAGE ? TARGET_COVERAGE - coverage : 0));
        }
    }

    private final List<TestSuite> suites;

    /** @param cell whose capacity a reference SOC is counted with */
    public TuningObjective(Cell cell, List<Dataset> datasets, List<Conditions> scenarios) {
        suites = datasets.stream()
                .map(dataset -> TestSuite.of(cell, List.of(dataset), scenarios))
                .toList();
    }

    public List<String> notices() {
        return suites.stream().flatMap(suite -> suite.notices().stream()).toList();
    }

    /** Of the logs against the cell. */
    public List<Diagnostic> diagnostics() {
        return suites.stream().flatMap(suite -> suite.diagnostics().stream()).toList();
    }

    public int cases() {
        return suites.stream().mapToInt(suite -> suite.cases().size()).sum();
    }

    /** @throws InputException if the estimator cannot be made, or fails in any case */
    public Score of(EstimatorSetup setup) {
        CompiledEstimator estimator = CompiledEstimator.of(setup);
        List<Scores> scores = suites.parallelStream()
                .flatMap(suite -> suite.score(estimator, Progress.NONE).stream())
                .toList();
        return new Score(
                scores.stream().mapToDouble(Scores::rmse).average().orElseThrow(),
                scores.stream().mapToDouble(Scores::coverage).average().orElseThrow());
    }
}
