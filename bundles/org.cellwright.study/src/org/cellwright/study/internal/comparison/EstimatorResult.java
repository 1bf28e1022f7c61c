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
import org.cellwright.study.internal.scoring.ScorePool;
import org.cellwright.study.internal.scoring.Scores;
import org.cellwright.study.internal.scoring.StepCost;

/** How one estimator did on one log under one set of conditions. */
public final class EstimatorResult {
    private final CompiledEstimator contender;
    private final TestCase situation;
    private final SimulatorCache cells;
    private final ScorePool.Pooled pooled;
    private final double initialSoc;
    private final Optional<Problem> failure;
    private final boolean withheld;
    private final StepCost cost;
    private final boolean seenBefore;

    /** @param unscored why a score would mean nothing, if so */
    EstimatorResult(
            RunPlan plan,
            ResultStore ledger,
            int pairing,
            StepCost cost,
            boolean seenBefore,
            Optional<Problem> unscored) {
        contender = plan.contender(pairing);
        situation = plan.situation(pairing);
        cells = plan.cells();
        withheld = unscored.isPresent();
        pooled = withheld ? ScorePool.Pooled.NONE : ledger.pooled(pairing);
        initialSoc = ledger.initialSoc(pairing);
        failure = unscored.or(() -> ledger.failure(pairing));
        this.cost = cost;
        this.seenBefore = seenBefore;
    }

    public String estimator() {
        return contender.name();
    }

    /** The id of the estimator's kind. */
    public String kind() {
        return setup().getKind();
    }

    public EstimatorSetup setup() {
        return contender.setup();
    }

    public Dataset trial() {
        return situation.trial();
    }

    public Conditions conditions() {
        return situation.conditions();
    }

    /** Why there are no scores, if a run failed or they are withheld. */
    public Optional<Problem> failure() {
        return failure;
    }

    /** Whether the {@link #failure} is the log's and not the estimator's: a diagnostic says that scores would mean nothing. */
    public boolean isWithheld() {
        return withheld;
    }

    /** What a table shows in place of the scores after a {@link #failure}. */
    public String failureWord() {
        return withheld ? "not scored" : "failed";
    }

    /** Pooled over the repeats; all NaN after a {@link #failure}. */
    public Scores scores() {
        return pooled.scores();
    }

    /**
     * The lower ends of the intervals over repeats: of 95 % confidence, but for the largest error and the convergence, whose
     * interval is the range of the repeats. All NaN without repeats.
     */
    public Scores low() {
        return pooled.low();
    }

    /** The upper ends of the intervals of {@link #low}. */
    public Scores high() {
        return pooled.high();
    }

    /** What the estimator started from, in the first repeat. */
    public double initialSoc() {
        return initialSoc;
    }

    /** The sample at which the estimator started. */
    public int firstSample() {
        return situation.first();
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
        return seenBefore;
    }

    /** The true SOC of each sample. The array is shared. */
    public double[] reference() {
        return situation.reference();
    }

    /**
     * Runs the first repeat again, with the same outcome: results hold no curves, so that a large study stays small.
     *
     * @throws InputException if the run fails
     */
    public EstimateSeries estimate(Progress progress) {
        return contender.trace(situation, cells, false, progress);
    }
}
