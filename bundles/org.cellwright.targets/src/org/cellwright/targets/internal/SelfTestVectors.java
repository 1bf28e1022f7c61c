package org.cellwright.targets.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.cellwright.codegen.internal.java.JavaBackEnd;
import org.cellwright.core.Decimals;
import org.cellwright.core.InputException;
import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.RunningCell;
import org.cellwright.generation.Subject;
import org.cellwright.symbolic.Precision;
import org.cellwright.symbolic.Program;

/**
 * The vectors of a self-test: a simulated drive, and the results of the Java code on it.
 *
 * @param expected after each sample: an estimator's SOC, or a cell's voltage
 * @param tolerance the largest allowed difference from the expected values
 */
record SelfTestVectors(
        double initialSoc, List<Sample> samples, double[] expected, double tolerance, double defaultTolerance) {
    record Sample(double dt, double current, double voltage, double celsius) {
        double kelvin() {
            return celsius + 273.15;
        }
    }

    private static final int SAMPLES = 120;
    private static final int SAMPLES_IN_A_PULSE = 10;
    private static final double[] PULSE_C_RATES = {0, 1, 2, 0, -1, 0.5, 1.5, -0.5, 1, 0.05, 2, 0};

    private static final double TRUE_SOC = 0.83;
    private static final double INITIAL_SOC = 0.72;
    private static final int PERTURBED_RUNS = 16;

    static SelfTestVectors of(Subject subject, Precision precision) {
        double defaultTolerance = precision == Precision.DOUBLE ? 1e-9 : 1e-4;
        List<Sample> samples = new ArrayList<>();
        double[] voltages = drive(subject, samples);
        if (!subject.isEstimator()) {
            return checked(
                    subject,
                    new SelfTestVectors(
                            TRUE_SOC,
                            samples,
                            voltages,
                            defaultTolerance * Math.max(1, Math.abs(voltages[0]) / 4),
                            Double.POSITIVE_INFINITY));
        }
        Supplier<Estimator> code = JavaBackEnd.load(subject.program(), Estimator.class);
        double[] expected = run(code.get(), samples, () -> 1);
        // A switching observer or a particle filter amplifies rounding errors. Runs with perturbed inputs show by how
        // much.
        Supplier<Estimator> rounding = precision == Precision.DOUBLE ? code : inFloat(subject.program());
        Random random = new Random(1);
        double spread = 0;
        for (int i = 0; i < PERTURBED_RUNS; i++) {
            double[] other = run(rounding.get(), samples, () -> 1 + 2 * precision.epsilon() * random.nextGaussian());
            for (int k = 0; k < SAMPLES; k++) {
                spread = Math.max(spread, Math.abs(other[k] - expected[k]));
            }
        }
        return checked(
                subject,
                new SelfTestVectors(
                        INITIAL_SOC, samples, expected, Math.max(defaultTolerance, 3 * spread), defaultTolerance));
    }

    private static SelfTestVectors checked(Subject subject, SelfTestVectors vectors) {
        if (!Double.isFinite(vectors.tolerance)
                || !Arrays.stream(vectors.expected).allMatch(Double::isFinite)) {
            throw new InputException(
                    subject.name() + " has no finite result on the simulated drive of the self-test",
                    "The formulas of " + subject.cell().name()
                            + " must be finite from 0 to 100 % SOC: keep roots and logarithms away from zero with min(...) and max(...).");
        }
        return vectors;
    }

    /** Fills in the samples, which have uneven steps, noise and a missing voltage, and returns the true voltages. */
    private static double[] drive(Subject subject, List<Sample> samples) {
        RunningCell cell = RunningCell.compile(subject.cell()).get();
        Random random = new Random(0);
        double[] voltages = new double[SAMPLES];
        for (int k = 0; k < SAMPLES; k++) {
            double dt = k == 0 ? 0 : k < SAMPLES / 3 ? 1 : k < 2 * SAMPLES / 3 ? 20 : random.nextInt(1, 50) / 10.0;
            double current = rounded(PULSE_C_RATES[k / SAMPLES_IN_A_PULSE] * cell.capacity() / 3600, 4);
            Sample load = new Sample(dt, current, Double.NaN, 18 + k / SAMPLES_IN_A_PULSE);
            if (k == 0) {
                cell.rest(TRUE_SOC, load.kelvin());
            }
            cell.step(dt, current, load.kelvin());
            voltages[k] = cell.voltage(current, load.kelvin());
            double measured = rounded(voltages[k] * (1 + 3e-4 * random.nextGaussian()), 5);
            samples.add(k == SAMPLES / 2 ? load : new Sample(dt, current, measured, load.celsius()));
        }
        return voltages;
    }

    private static double rounded(double value, int digits) {
        return Double.parseDouble(Decimals.significant(value, digits));
    }

    private static double[] run(Estimator estimator, List<Sample> samples, DoubleSupplier perturbation) {
        estimator.init(INITIAL_SOC, samples.getFirst().kelvin());
        return samples.stream()
                .mapToDouble(sample -> {
                    estimator.step(
                            sample.dt(),
                            sample.current() * perturbation.getAsDouble(),
                            sample.voltage() * perturbation.getAsDouble(),
                            sample.kelvin());
                    return estimator.soc();
                })
                .toArray();
    }

    private static Supplier<Estimator> inFloat(Program program) {
        FloatEstimator single =
                JavaBackEnd.load(program, FloatEstimator.class, Precision.FLOAT).get();
        return () -> new Estimator() {
            @Override
            public void init(double soc, double temperature) {
                single.init((float) soc, (float) temperature);
            }

            @Override
            public void step(double dt, double current, double voltage, double temperature) {
                single.step((float) dt, (float) current, (float) voltage, (float) temperature);
            }

            @Override
            public double soc() {
                return single.soc();
            }

            @Override
            public double socSigma() {
                return Double.NaN;
            }
        };
    }

    Optional<String> notice() {
        return tolerance > defaultTolerance
                ? Optional.of("this estimator amplifies rounding, so its self-test allows "
                        + Decimals.significant(tolerance, 2) + " in SOC, not "
                        + Decimals.significant(defaultTolerance, 2))
                : Optional.empty();
    }
}
