package org.cellwright.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A cell with two RC pairs, simulated in closed form without the product.
 *
 * @param ocv at each of {@link #KNOTS}
 * @param resistance of R0 in ohms; each pair has half of it
 */
public record SimulatedCell(double[] ocv, double ampereHours, double resistance) {

    public static final SimulatedCell NMC =
            new SimulatedCell(new double[] {3.0, 3.33, 3.44, 3.56, 3.68, 3.88, 4.08, 4.15, 4.18}, 3, 0.02);

    public static final SimulatedCell LFP =
            new SimulatedCell(new double[] {2.5, 3.08, 3.2, 3.26, 3.29, 3.31, 3.335, 3.34, 3.5}, 3, 0.015);

    public static final SimulatedCell LEAD_ACID =
            new SimulatedCell(new double[] {11.4, 11.6, 11.7, 11.9, 12.2, 12.45, 12.65, 12.75, 12.8}, 60, 0.008);

    private static final double[] KNOTS = {0, 0.05, 0.1, 0.25, 0.5, 0.7, 0.9, 0.98, 1};
    private static final double[] TIME_CONSTANTS = {8, 120};

    /** Columns that a test may change. Temperature is in degrees Celsius. */
    public record Samples(double[] time, double[] current, double[] voltage, double[] celsius) {

        public Samples scaled(double ofTime, double ofCurrent, double ofVoltage) {
            return new Samples(times(time, ofTime), times(current, ofCurrent), times(voltage, ofVoltage), celsius.clone());
        }

        private static double[] times(double[] values, double factor) {
            return Arrays.stream(values).map(value -> value * factor).toArray();
        }

        public double ampereHours() {
            return IntStream.range(1, time.length).mapToDouble(k -> current[k] * (time[k] - time[k - 1])).sum() / 3600;
        }

        /** Sample k is on line k + 2. */
        public String csv() {
            StringBuilder text = new StringBuilder("time_s,current_A,voltage_V,temperature_C\n");
            for (int k = 0; k < time.length; k++) {
                text.append(time[k] + "," + current[k] + "," + voltage[k] + "," + celsius[k] + "\n");
            }
            return text.toString();
        }
    }

    /** The same cell with its capacity and its resistances multiplied. */
    public SimulatedCell scaled(double ofCapacity, double ofResistance) {
        return new SimulatedCell(ocv, ampereHours * ofCapacity, resistance * ofResistance);
    }

    /** A .cell file that declares it as {@code Model}, with further lines. */
    public String text(String further) {
        StringJoiner table = new StringJoiner(", ");
        for (int i = 0; i < KNOTS.length; i++) {
            table.add(KNOTS[i] + ": " + ocv[i] + " V");
        }
        return """
                cell Model {
                    capacity = %s Ah
                    circuit ocv + R0 + (R1 || C1) + (R2 || C2)
                    ocv = table(soc) { %s }
                    R0 = %s Ohm
                    R1 = R0 / 2  C1 = %s s / R1
                    R2 = R0 / 2  C2 = %s s / R2
                    %s
                }
                """.formatted(ampereHours, table, resistance, TIME_CONSTANTS[0], TIME_CONSTANTS[1], further);
    }

    /** A minute of rest at full, then random loads of 0.6 C on average that last some seconds, until about 90 % is used. */
    public Samples drive(long seed) {
        Random random = new Random(seed);
        double[] rates = new double[5460];
        for (int k = 60; k < rates.length; k++) {
            rates[k] = random.nextInt(8) == 0 ? random.nextDouble(-0.8, 2) : rates[k - 1];
        }
        double mean = Arrays.stream(rates).sum() / 5400;
        return run(1, 1, rates.length, k -> rates[k] * 0.6 / mean, 0.0005, random);
    }

    /**
     * A charger holds the voltage once it reaches the full OCV, so a steady charge becomes CC-CV.
     *
     * @param rate the C-rate of each sample, positive on discharge
     * @param noise of the voltage, in volts
     */
    public Samples run(double initialSoc, double dt, int count, IntToDoubleFunction rate, double noise, Random random) {
        Samples samples = new Samples(new double[count], new double[count], new double[count], new double[count]);
        double full = ocv[ocv.length - 1];
        double[] state = {initialSoc, 0, 0};
        for (int k = 0; k < count; k++) {
            double step = k == 0 ? 0 : dt;
            double current = rate.applyAsDouble(k) * ampereHours;
            boolean held = current < 0 && voltage(next(state, step, current), current) > full;
            if (held) {
                double high = 0;
                for (int i = 0; i < 50; i++) {
                    double middle = (current + high) / 2;
                    boolean over = voltage(next(state, step, middle), middle) > full;
                    current = over ? middle : current;
                    high = over ? high : middle;
                }
            }
            state = next(state, step, current);
            samples.time[k] = k * dt;
            samples.current[k] = current;
            samples.voltage[k] = (held ? full : voltage(state, current)) + noise * random.nextGaussian();
            samples.celsius[k] = 25;
        }
        return samples;
    }

    private double[] next(double[] state, double dt, double current) {
        double[] next = {state[0] - current * dt / (3600 * ampereHours), 0, 0};
        for (int i = 1; i <= 2; i++) {
            double settled = resistance / 2 * current;
            next[i] = settled + (state[i] - settled) * Math.exp(-dt / TIME_CONSTANTS[i - 1]);
        }
        return next;
    }

    private double voltage(double[] state, double current) {
        int i = 0;
        while (i < KNOTS.length - 2 && state[0] > KNOTS[i + 1]) {
            i++;
        }
        double open = ocv[i] + (ocv[i + 1] - ocv[i]) * (state[0] - KNOTS[i]) / (KNOTS[i + 1] - KNOTS[i]);
        return open - resistance * current - state[1] - state[2];
    }

    /**
     * A sound log of a cell like this one, as it might be met: of any age, load and start, through imperfect sensors.
     */
    public Samples anySoundLog(long seed) {
        Random random = new Random(seed * 7919 + 13);
        SimulatedCell aged = scaled(random.nextDouble(0.75, 1.05), random.nextDouble(0.7, 2.2));
        double[] levels = random.doubles(400, 0, 1).toArray();
        double noise = random.nextBoolean() ? 0 : random.nextDouble(0.001) * ocv[4];
        Samples log = switch ((int) (seed % 6)) {
            case 0 -> aged.drive(seed);
            case 1 -> aged.run(0.05, 5, 2000, k -> k < 10 ? 0 : -0.7, noise, random);
            case 2 -> aged.run(1, 60, 1150, k -> 0.05, noise, random);
            case 3 -> aged.run(1, 2, 9000, k -> k % 1000 > 820 ? 1 : 0, noise, random);
            case 4 -> aged.run(0.8, 10, 4000, k -> 0.1 * levels[k / 10] - 0.02, noise, random);
            default -> aged.run(0.7, 60, 3000, k -> k < 20 ? 1 : 0, noise, random);
        };
        double offset = ampereHours * 0.065 * random.nextInt(-1, 2);
        double volts = new double[] {1e-6, 0.001, 0.01}[random.nextInt(3)];
        double amperes = ampereHours * new double[] {1e-6, 0.001, 0.03}[random.nextInt(3)];
        int from = random.nextBoolean() ? 0 : random.nextInt(log.time.length * 3 / 4);
        int to = random.nextBoolean() ? log.time.length : random.nextInt(from + 20, log.time.length);
        return new Samples(
                Arrays.copyOfRange(log.time, from, to),
                Arrays.stream(log.current, from, to).map(value -> Math.rint((value + offset) / amperes) * amperes).toArray(),
                Arrays.stream(log.voltage, from, to).map(value -> Math.rint(value / volts) * volts).toArray(),
                Arrays.copyOfRange(log.celsius, from, to));
    }
}
