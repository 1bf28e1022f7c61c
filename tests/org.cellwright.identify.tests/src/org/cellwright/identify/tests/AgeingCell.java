package org.cellwright.identify.tests;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.data.Log;

/** Simulates a cell with one RC pair by its closed form, while its capacity and its resistances change. */
final class AgeingCell {
    static final double CAPACITY = 7200;

    private static final double[] SOCS = {0, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8, 0.97, 1};
    private static final double STEP = 2;

    private final double[] ocv;
    private final List<double[]> rows = new ArrayList<>();
    private Random random = new Random(0);
    private DoubleUnaryOperator ocvError = any -> 0;
    private double noise;
    private double soh = 1;
    private double ratio = 1;
    private double soc;
    private double pair;
    private double time;

    private AgeingCell(double soc, double... ocv) {
        this.soc = soc;
        this.ocv = ocv;
    }

    static AgeingCell nickel(double soc) {
        return new AgeingCell(soc, 3, 3.32, 3.42, 3.52, 3.63, 3.78, 3.97, 4.15, 4.19);
    }

    static AgeingCell ironPhosphate(double soc) {
        return new AgeingCell(soc, 2.6, 3.1, 3.2, 3.25, 3.29, 3.295, 3.33, 3.34, 3.55);
    }

    /** The cell when it was new. */
    String text() {
        return IntStream.range(0, SOCS.length)
                .mapToObj(i -> SOCS[i] + ": " + ocv[i] + " V")
                .collect(Collectors.joining(
                        ", ",
                        "cell C { capacity = 2 Ah circuit ocv + R0 + (R1 || C1) ocv = table(soc) { ",
                        " } R0 = 25 mOhm R1 = 15 mOhm C1 = 40 s / R1 model_error = 4 mV load_error = 4 % }"));
    }

    AgeingCell aged(double newSoh, double resistanceRatio) {
        soh = newSoh;
        ratio = resistanceRatio;
        return this;
    }

    /** Adds 2 mV of noise, and an error of the OCV with this standard deviation. */
    AgeingCell disturbed(double volts, Random source) {
        random = source;
        noise = 0.002;
        double[] waves = random.doubles(4, 0, 2 * Math.PI).toArray();
        ocvError = at -> IntStream.range(0, waves.length)
                        .mapToDouble(i -> Math.sin(waves[i] + 2 * Math.pow(2, i) * at))
                        .sum()
                * volts
                / Math.sqrt(waves.length / 2.0);
        return this;
    }

    /** After a minute's rest, a current that changes at random and is 1 C on average, in either direction. */
    AgeingCell driveTo(double target) {
        rest();
        double direction = Math.signum(soc - target);
        double current = 0;
        for (int k = 0; direction * (soc - target) > 0; k++) {
            current = k % 8 == 0 ? direction * random.nextDouble(k < 80 ? 0 : -1, 5) : current;
            step(STEP, current);
        }
        return this;
    }

    /** Ten days pass unlogged, and the first sample after them has the sensor's zero error. */
    AgeingCell parkedUntil(double newSoc) {
        soc = newSoc;
        step(864_000, 0);
        rows.getLast()[1] = 0.01;
        return this;
    }

    private void rest() {
        IntStream.range(0, 30).forEach(k -> step(STEP, 0));
    }

    private void step(double dt, double current) {
        time += dt;
        soc -= current * dt / (soh * CAPACITY);
        pair += (ratio * 0.015 * current - pair) * -Math.expm1(-dt / 40);
        int i = (int) IntStream.range(1, SOCS.length - 1)
                .filter(knot -> SOCS[knot] < soc)
                .count();
        double open = ocv[i] + (ocv[i + 1] - ocv[i]) * (soc - SOCS[i]) / (SOCS[i + 1] - SOCS[i]);
        double error = ocvError.applyAsDouble(soc) + noise * random.nextGaussian();
        rows.add(new double[] {time, current, open + error - ratio * 0.025 * current - pair});
    }

    Log log() {
        if (rows.isEmpty()) {
            rest();
        }
        return Log.of("simulated", column(0), column(1), column(2));
    }

    private double[] column(int index) {
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }
}
