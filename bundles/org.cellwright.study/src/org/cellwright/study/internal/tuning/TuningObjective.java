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
    /** A band that holds the error less often than this is paid for. */
    private static final double WANTED_COVERAGE = 0.95;

    /**
     * Means over all cases.
     *
     * @param coverage NaN for an estimator that claims no band
     */
    public record Verdict(double rmse, double coverage) {
        /** What tuning lowers: the error, and more where the band is too narrow. */
        double cost() {
            return rmse * (1 + (coverage < WANTED_COVERAGE ? WANTED_COVERAGE - coverage : 0));
        }
    }

    private final List<TestSuite> benches;

    /** @param cell whose capacity a reference SOC is counted with */
    public TuningObjective(Cell cell, List<Dataset> trials, List<Conditions> scenarios) {
        benches = trials.stream()
                .map(trial -> TestSuite.of(cell, List.of(trial), scenarios))
                .toList();
    }

    public List<String> notices() {
        return benches.stream().flatMap(bench -> bench.notices().stream()).toList();
    }

    /** Of the logs against the cell. */
    public List<Diagnostic> diagnostics() {
        return benches.stream().flatMap(bench -> bench.diagnostics().stream()).toList();
    }

    public int cases() {
        return benches.stream().mapToInt(bench -> bench.cases().size()).sum();
    }

    /** @throws InputException if the estimator cannot be made, or fails in any case */
    public Verdict of(EstimatorSetup setup) {
        CompiledEstimator contender = CompiledEstimator.of(setup);
        List<Scores> scores = benches.parallelStream()
                .flatMap(bench -> bench.score(contender, Progress.NONE).stream())
                .toList();
        return new Verdict(
                scores.stream().mapToDouble(Scores::rmse).average().orElseThrow(),
                scores.stream().mapToDouble(Scores::coverage).average().orElseThrow());
    }
}
