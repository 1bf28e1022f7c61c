package org.cellwright.benchmark;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The cell and the noise of two-rc.cell, as the matrices that a library's filter needs. */
final class Model {
    static final double CAPACITY = 2.9 * 3600;
    static final double TAU1 = 8;
    static final double TAU2 = 150;
    static final double VOLTAGE_VARIANCE = 1e-4;
    static final double CURRENT_NOISE = 0.03;
    static final double DRIFT_PER_SECOND = 1e-6 / 3600;
    static final double SOC_VARIANCE = 0.09;
    static final double POLARISATION_VARIANCE = 1e-4;

    static final Table OCV = Table.of(
            3.0, 3.26, 3.35, 3.41, 3.46, 3.51, 3.55, 3.58, 3.605, 3.635, 3.67, 3.715, 3.77, 3.82, 3.865, 3.905, 3.95,
            4.0, 4.055, 4.1, 4.18);
    static final Table R0 = Table.of(0.04, 0.031, 0.027, 0.025, 0.024, 0.0235, 0.023, 0.0232, 0.0236, 0.0245, 0.026);
    static final Table R1 = Table.of(0.03, 0.016, 0.011, 0.009, 0.0085, 0.008, 0.009, 0.0095, 0.0092, 0.009, 0.01);
    static final Table R2 = Table.of(0.045, 0.025, 0.018, 0.016, 0.015, 0.016, 0.02, 0.021, 0.018, 0.016, 0.015);

    /** Values at even steps of SOC from 0 to 1. Within a segment, a value is offset + slope * soc. */
    record Table(double[] knots, double[] offsets, double[] slopes) {
        static Table of(double... values) {
            int count = values.length - 1;
            double[] knots = IntStream.rangeClosed(0, count)
                    .mapToDouble(k -> (double) k / count)
                    .toArray();
            double[] slopes = IntStream.range(0, count)
                    .mapToDouble(k -> count * (values[k + 1] - values[k]))
                    .toArray();
            double[] offsets = IntStream.range(0, count)
                    .mapToDouble(k -> values[k] - slopes[k] * knots[k])
                    .toArray();
            return new Table(knots, offsets, slopes);
        }

        int segment(double soc, boolean direct) {
            if (direct) {
                return Math.max(0, Math.min((int) (soc * slopes.length), slopes.length - 1));
            }
            int found = Arrays.binarySearch(knots, 1, slopes.length, soc);
            return found >= 0 ? found : -found - 2;
        }

        double value(int segment, double soc) {
            return offsets[segment] + slopes[segment] * soc;
        }
    }

    /** Row by row. */
    final double[] transition = {1, 0, 0, 0, 0, 0, 0, 0, 0};

    final double[] noiseGain = new double[3];
    final double[] tangent = {0, -1, -1};
    double expectedVoltage;

    private final boolean tuned;
    private double lastDt = -1;

    /** @param tuned whether it indexes its tables directly and keeps its exponentials, or searches and computes them */
    Model(boolean tuned) {
        this.tuned = tuned;
    }

    /** Steps the states in place, and linearises there. */
    void predict(double[] x, double dt, double current) {
        if (!tuned || dt != lastDt) {
            lastDt = dt;
            transition[4] = Math.exp(-dt / TAU1);
            transition[8] = Math.exp(-dt / TAU2);
        }
        double perAmpere = dt * (1 / CAPACITY);
        x[0] = limited(x[0] - perAmpere * current, -0.05, 1.05);
        double inside = limited(x[0], 0, 1);
        double sloped = inside == x[0] ? current : 0;
        noiseGain[0] = -CURRENT_NOISE * perAmpere;
        for (int i = 1; i <= 2; i++) {
            Table table = i == 1 ? R1 : R2;
            int segment = table.segment(inside, tuned);
            double decay = transition[4 * i];
            double perCurrent = (1 - decay) * table.value(segment, inside);
            x[i] = decay * x[i] + perCurrent * current;
            transition[3 * i] = (1 - decay) * sloped * table.slopes[segment];
            noiseGain[i] = CURRENT_NOISE * perCurrent + noiseGain[0] * transition[3 * i];
        }
        int k = OCV.segment(x[0], tuned);
        int j = R0.segment(inside, tuned);
        tangent[0] = OCV.slopes[k] - R0.slopes[j] * sloped;
        expectedVoltage = OCV.value(k, x[0]) - x[1] - x[2] - R0.value(j, inside) * current;
    }

    static double limited(double x, double least, double greatest) {
        return x < least ? least : x > greatest ? greatest : x;
    }
}
