package org.cellwright.study.internal.comparison;

import java.util.Optional;
import org.cellwright.core.Problem;
import org.cellwright.core.Progress;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.simulation.internal.cell.Dataset;
import org.cellwright.simulation.internal.cell.SimulatorCache;
import org.cellwright.simulation.internal.output.EstimateSeries;
import org.cellwright.study.internal.execution.ResultStore;
import org.cellwright.study.internal.execution.RunPlan;
import org.cellwright.study.internal.replay.CompiledEstimator;
import org.cellwright.study.internal.replay.RecordedRun;
import org.cellwright.study.internal.scoring.ScorePool;
import org.cellwright.study.internal.scoring.Scores;
import org.cellwright.study.internal.scoring.StepCost;

/** The result of one estimator on one log under one set of conditions. */
public final class EstimatorResult {
    private final CompiledEstimator estimator;
    private final TestCase testCase;
    private final SimulatorCache cells;
    private final ScorePool.Pooled pooled;
    private final double initialSoc;
    private final Optional<Problem> failure;
    private final boolean withheld;
    private final StepCost cost;
    private final boolean onTrainingData;

    /** @param reasonNotToScore present if a score would be meaningless */
    EstimatorResult(
            RunPlan plan,
            ResultStore store,
            int job,
            StepCost cost,
            boolean onTrainingData,
            Optional<Problem> reasonNotToScore) {
        estimator = plan.estimator(job);
        testCase = plan.testCase(job);
        cells = plan.cells();
        withheld = reasonNotToScore.isPresent();
        pooled = withheld ? ScorePool.Pooled.NONE : store.pooled(job);
        initialSoc = store.initialSoc(job);
        failure = reasonNotToScore.or(() -> store.failure(job));
        this.cost = cost;
        this.onTrainingData = onTrainingData;
    }

    public String estimator() {
        return estimator.name();
    }

    /** The id of the estimator's kind. */
    public String kind() {
        return setup().getKind();
    }

    public EstimatorSetup setup() {
        return estimator.setup();
    }

    public Dataset dataset() {
        return testCase.dataset();
    }

    public Conditions conditions() {
        return testCase.conditions();
    }

    /** Why there are no scores, if a run failed or they are withheld. */
    public Optional<Problem> failure() {
        return failure;
    }

    /**
     * Whether the {@link #failure} lies in the log and not in the estimator: a diagnostic shows that scores would be
     * meaningless.
     */
    public boolean isWithheld() {
        return withheld;
    }

    /** What a table shows in place of the scores after a {@link #failure}. */
    public String failureLabel() {
        return withheld ? "not scored" : "failed";
    }

    /** Pooled over the repeats; all NaN after a {@link #failure}. */
    public Scores scores() {
        return pooled.scores();
    }

    /**
     * The lower ends of the intervals over repeats; all NaN without repeats. They are 95 % confidence intervals, except
     * for the largest error and the convergence time, which have the range of the repeats.
     */
    public Scores low() {
        return pooled.low();
    }

    /** The upper ends of the intervals of {@link #low}. */
    public Scores high() {
        return pooled.high();
    }

    /** The estimator's initial SOC in the first repeat. */
    public double initialSoc() {
        return initialSoc;
    }

    /** The sample at which the estimator started. */
    public int firstSample() {
        return testCase.firstSample();
    }

    /** The time of one step on this machine; NaN if it could not be measured. */
    public double stepNanos() {
        return cost.nanos();
    }

    /** The arithmetic, comparisons, calls and table searches of one step; NaN for an estimator in plain Java. */
    public double stepOperations() {
        return cost.operations();
    }

    /** Whether the file records that the cell or the estimator was fitted, trained or tuned on this log. */
    public boolean isOnTrainingData() {
        return onTrainingData;
    }

    /** The true SOC of each sample. The array is shared. */
    public double[] reference() {
        return testCase.reference();
    }

    /**
     * Runs the first repeat again to get its curves. Results store no curves, so that a large study needs little
     * memory.
     *
     * @throws InputException if the run fails
     */
    public EstimateSeries estimate(Progress progress) {
        return estimator.trace(testCase, cells, false, progress);
    }

    /** As {@link #estimate}, with the further outputs. */
    public EstimateSeries estimateWithOutputs(Progress progress) {
        return estimator.trace(testCase, cells, true, progress);
    }

    /** Runs the first repeat again, with every signal. */
    public RecordedRun record(Progress progress) {
        return estimator.record(testCase, cells, progress);
    }
}
