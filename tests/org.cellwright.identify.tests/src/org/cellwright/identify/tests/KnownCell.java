package org.cellwright.identify.tests;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.cellwright.data.Log;

/** A cell of 2 Ah with two RC pairs, simulated here in plain Java, and the tests that a lab would run on it. */
final class KnownCell {
    static final double CAPACITY = 7200;

    private KnownCell() {}

    static double ocv(double soc) {
        return 3.3 + 0.5 * soc + 0.4 * soc * soc * soc - 0.3 * Math.exp(-15 * soc);
    }

    static double r0(double soc) {
        return 0.05 - 0.02 * soc;
    }

    static Log run(String name, double soc, double dt, int samples, DoubleUnaryOperator load, double noise) {
        Random random = new Random(name.hashCode());
        double[][] columns = new double[3][samples];
        double fast = 0;
        double slow = 0;
        double now = soc;
        for (int k = 0; k < samples; k++) {
            double current = k == 0 ? 0 : load.applyAsDouble(k * dt);
            now -= current * dt / CAPACITY;
            fast += (0.015 * current - fast) * -Math.expm1(-dt / 8);
            slow += (0.025 * current - slow) * -Math.expm1(-dt / 150);
            columns[0][k] = k * dt;
            columns[1][k] = current;
            columns[2][k] = ocv(now) - r0(now) * current - fast - slow + noise * random.nextGaussian();
        }
        return Log.of(name, columns[0], columns[1], columns[2]);
    }

    static Log slow(double noise) {
        return run("slow", 1, 60, 1201, t -> 0.1, noise);
    }

    /** Sets of a short pulse and a tenth of the charge, each followed by a rest. */
    static Log pulses(double noise) {
        return run(
                "pulses",
                1,
                1,
                9 * 1800,
                t -> t % 1800 > 100 && t % 1800 <= 110 ? 6 : t % 1800 > 500 && t % 1800 <= 830 ? 2 : 0,
                noise);
    }

    static Log drive(int seed, double soc, int seconds, double noise) {
        double[] pedal = new Random(seed).doubles(seconds, -2.5, 5).toArray();
        return run("drive" + seed, soc, 1, seconds, t -> pedal[(int) t / 12] * (1 + 0.5 * Math.sin(t / 90)), noise);
    }
}
