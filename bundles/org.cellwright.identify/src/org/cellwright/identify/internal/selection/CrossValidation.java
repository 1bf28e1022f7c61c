package org.cellwright.identify.internal.selection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cellwright.core.Progress;
import org.cellwright.identify.internal.logs.FitLog;
import org.cellwright.identify.internal.optimisation.LevenbergMarquardt;
import org.cellwright.identify.internal.optimisation.Objective;
import org.cellwright.identify.internal.residuals.LogResiduals;

/**
 * The errors of a model on data that was left out of its fit. Each log is cut into segments of equal charge
 * throughput, which are left out in turn. Single samples would test nothing, because neighbouring errors are
 * correlated. The folds of the logs are staggered, so that a segment is predicted from the other logs at its SOC.
 *
 * @param logs the decimated logs that the errors belong to
 * @param errors for each log and sample, the modelled minus the measured voltage, from the fit that left the sample
 *     out
 * @param rmse of those errors, weighted as in the fit
 */
public record CrossValidation(List<FitLog> logs, List<double[]> errors, double rmse) {
    private static final int FOLDS = 3;
    private static final int SEGMENTS = 9;

    /** A fold starts from the optimum of all data, and needs only a few iterations. */
    private static final int ITERATIONS = 6;

    /**
     * @param objective what was minimised, over {@link LogResiduals}
     * @param scored the errors that the result is taken over
     */
    public static CrossValidation of(Objective objective, double[] optimum, LogResiduals scored, Progress progress) {
        LogResiduals fitted = (LogResiduals) objective.residuals();
        List<FitLog> logs = fitted.logs();
        List<int[]> folds = IntStream.range(0, logs.size())
                .mapToObj(i -> folds(logs.get(i), i))
                .toList();
        List<double[]> errors =
                folds.stream().map(log -> new double[log.length]).toList();
        for (int fold = 0; fold < FOLDS; fold++) {
            progress.report("Cross-validating", (double) fold / FOLDS);
            int leftOut = fold;
            Objective rest = objective.over(fitted.only((log, sample) -> folds.get(log)[sample] != leftOut));
            double[] at = new LevenbergMarquardt(rest, ITERATIONS)
                    .from(rest.linearise(optimum), done -> {})
                    .point()
                    .at();
            List<double[]> predicted = fitted.errors(objective.unknowns().values(at));
            for (int i = 0; i < errors.size(); i++) {
                for (int k = 0; k < folds.get(i).length; k++) {
                    if (Math.max(0, folds.get(i)[k]) == leftOut) {
                        errors.get(i)[k] = predicted.get(i)[k];
                    }
                }
            }
        }
        return new CrossValidation(logs, errors, Math.sqrt(StatUtils.sumSq(scored.weighted(errors))));
    }

    /** The fold that leaves out each sample. The two ends of a log are in none, since they would test extrapolation of the OCV. */
    private static int[] folds(FitLog fitLog, int index) {
        double[] charge = fitLog.load().discharged();
        double[] throughput = new double[charge.length];
        for (int k = 1; k < charge.length; k++) {
            throughput[k] = throughput[k - 1] + Math.abs(charge[k] - charge[k - 1]);
        }
        double total = throughput[charge.length - 1];
        return Arrays.stream(throughput)
                .map(moved -> (moved / total - 0.04) / 0.92)
                .mapToInt(share -> share > 0 && share < 1 ? ((int) (share * SEGMENTS) + index) % FOLDS : -1)
                .toArray();
    }
}
