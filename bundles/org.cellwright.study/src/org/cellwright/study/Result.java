package org.cellwright.study;

import java.util.ArrayList;
import java.util.List;
import org.cellwright.core.Progress;

/** How one estimator did on one log under one set of conditions. */
public final class Result {
    private final Contender contender;
    private final Trial trial;
    private final double[] reference;
    private final Conditions conditions;
    private final Scores scores;
    private final double initialSoc;

    Result(Contender contender, Trial trial, double[] reference, Conditions conditions, Progress progress) {
        this.contender = contender;
        this.trial = trial;
        this.reference = reference;
        this.conditions = conditions;

        List<Scores> runs = new ArrayList<>();
        double start = Double.NaN;
        for (int repeat = 0; repeat < conditions.repeats(); repeat++) {
            Estimate estimate = run(repeat, progress.share(repeat, conditions.repeats()));
            start = repeat == 0 ? estimate.initialSoc() : start;
            runs.add(Scores.of(trial.log().time(), estimate.soc(), reference));
        }
        initialSoc = start;
        scores = Scores.pooled(runs);
    }

    public String estimator() {
        return contender.name();
    }

    /** The id of the estimator's kind. */
    public String kind() {
        return contender.kind();
    }

    public Trial trial() {
        return trial;
    }

    public Conditions conditions() {
        return conditions;
    }

    /** Pooled over the repeats. */
    public Scores scores() {
        return scores;
    }

    /** What the estimator started from, in the first repeat. */
    public double initialSoc() {
        return initialSoc;
    }

    /** The time of one step on this machine. */
    public double stepNanos() {
        return contender.stepNanos();
    }

    /** The true SOC of each sample. The array is shared. */
    public double[] reference() {
        return reference;
    }

    /** Runs the first repeat again, with the same outcome: results hold no curves, so that a large study stays small. */
    public Estimate estimate(Progress progress) {
        return run(0, progress);
    }

    private Estimate run(int repeat, Progress progress) {
        return contender.run(conditions.sensed(trial.log(), repeat), conditions.initialSoc(), progress);
    }
}
