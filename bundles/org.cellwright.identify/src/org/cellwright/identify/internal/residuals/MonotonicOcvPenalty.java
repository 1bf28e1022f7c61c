package org.cellwright.identify.internal.residuals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cellwright.identify.internal.optimisation.NormalEquations;

/**
 * A heavy penalty on each step of a grid of SOC where the OCV rises too little. It works for any form of OCV.
 *
 * @param temperatures where the OCV must rise, in kelvin
 * @param volts the approximate size of the OCV
 */
public record MonotonicOcvPenalty(Sensitivities model, double[] socs, double[] temperatures, double volts) {
    /** The least slope, as a share of the OCV over the whole range of SOC; it leaves room for rounding. */
    private static final double MIN_SLOPE = 2e-3;

    public static MonotonicOcvPenalty at(double[] temperatures, Sensitivities model, double volts) {
        double[] socs =
                IntStream.rangeClosed(0, 200).mapToDouble(i -> i / 200.0).toArray();
        return new MonotonicOcvPenalty(
                model, socs, Arrays.stream(temperatures).distinct().toArray(), volts);
    }

    public NormalEquations shortfalls(double[] values) {
        NormalEquations sum = new NormalEquations(values.length, socs.length * temperatures.length, 1);
        for (double temperature : temperatures) {
            double[] before = new double[values.length];
            double lower = model.atRest(socs[0], temperature, values, before);
            for (int i = 1; i < socs.length; i++) {
                double[] here = new double[values.length];
                double upper = model.atRest(socs[i], temperature, values, here);
                double least = MIN_SLOPE * volts * (socs[i] - socs[i - 1]);
                if (upper - lower < least) {
                    double[] earlier = before;
                    sum.add(
                            (upper - lower) / least - 1,
                            IntStream.range(0, here.length)
                                    .mapToDouble(j -> (here[j] - earlier[j]) / least)
                                    .toArray());
                }
                before = here;
                lower = upper;
            }
        }
        return sum;
    }
}
