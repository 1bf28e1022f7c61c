package org.cellwright.study.internal.scoring;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How far an estimate of SOC is from the reference, as fractions, with every sample counting the same. NaN stands for none.
 *
 * @param convergence the seconds until the error comes within {@link #CONVERGED}, stays there for ten minutes (a fifth of a
 *     log shorter than fifty), and never again leaves for that long
 * @param settledRmse the RMSE from the moment of convergence on
 * @param coverage the share of samples whose error is within the band of three claimed standard deviations
 * @param bandHalfWidth how far that band reaches to each side, on average
 * @param voltageRmse of the expected voltage against the log's own, in volts
 */
public record Scores(
        double rmse,
        double mae,
        double max,
        double convergence,
        double settledRmse,
        double coverage,
        double bandHalfWidth,
        double voltageRmse) {
    public static final double CONVERGED = 0.02;

    /** How many standard deviations the band reaches to each side. */
    public static final double SIGMAS = 3;

    static final int COUNT = 8;
    static final Scores NONE = of(i -> Double.NaN);

    public static Scores of(double[] time, double[] estimate, double[] reference) {
        ScoreAccumulator accumulator = new ScoreAccumulator(time[0], time[time.length - 1]);
        for (int k = 0; k < time.length; k++) {
            accumulator.add(time[k], estimate[k] - reference[k], Double.NaN, Double.NaN);
        }
        return accumulator.scores();
    }

    /** From the value at each place of {@link #toArray}. */
    public static Scores of(IntToDoubleFunction value) {
        double[] all = IntStream.range(0, COUNT).mapToDouble(value).toArray();
        return new Scores(all[0], all[1], all[2], all[3], all[4], all[5], all[6], all[7]);
    }

    public double[] toArray() {
        return new double[] {rmse, mae, max, convergence, settledRmse, coverage, bandHalfWidth, voltageRmse};
    }
}
