package org.cellwright.study;

import java.util.List;

/**
 * How far an estimate of SOC is from the reference, as fractions, with every sample counting the same.
 *
 * @param convergence the seconds until the error comes within {@link #CONVERGED}, stays there for ten minutes (a fifth of a
 *     log shorter than fifty), and never again leaves for that long; NaN if it does not
 */
public record Scores(double rmse, double mae, double max, double convergence) {
    public static final double CONVERGED = 0.02;

    private static final double LONGEST_HOLD = 600;

    public static Scores of(double[] time, double[] estimate, double[] reference) {
        double hold = Math.min(LONGEST_HOLD, (time[time.length - 1] - time[0]) / 5);
        double squares = 0;
        double sum = 0;
        double max = 0;
        double convergence = Double.NaN;
        int since = 0;
        int lastWithin = 0;
        for (int k = 0; k < time.length; k++) {
            double error = Math.abs(estimate[k] - reference[k]);
            squares += error * error;
            sum += error;
            max = Math.max(max, error);
            if (error > CONVERGED) {
                since = k + 1;
                convergence = time[k] - time[lastWithin] >= hold ? Double.NaN : convergence;
                continue;
            }
            lastWithin = k;
            if (Double.isNaN(convergence) && time[k] - time[since] >= hold) {
                convergence = time[since] - time[0];
            }
        }
        return new Scores(Math.sqrt(squares / time.length), sum / time.length, max, convergence);
    }

    /** The errors of all samples of equally long runs, and the slowest convergence. */
    static Scores pooled(List<Scores> runs) {
        return new Scores(
                Math.sqrt(runs.stream()
                        .mapToDouble(run -> run.rmse * run.rmse)
                        .average()
                        .orElseThrow()),
                runs.stream().mapToDouble(Scores::mae).average().orElseThrow(),
                runs.stream().mapToDouble(Scores::max).max().orElseThrow(),
                runs.stream().mapToDouble(Scores::convergence).max().orElseThrow());
    }
}
