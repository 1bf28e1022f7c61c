package org.cellwright.study.internal.scoring;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How far an estimate of SOC is from the reference, as fractions, with every sample counting the same. NaN stands for
 * none.
 *
 * @param convergence the seconds until the error falls within {@link #CONVERGED} and stays there for the hold time,
 *     without later leaving for that long. The hold time is ten minutes, or a fifth of a shorter log.
 * @param settledRmse the RMSE from the moment of convergence on
 * @param coverage the fraction of samples whose error is within the band of three reported standard deviations
 * @param bandHalfWidth the mean half-width of that band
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

    /** The half-width of the band, in standard deviations. */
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
