package org.cellwright.releng.plugins;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.cellwright.circuit.StateSpace;
import org.cellwright.data.Importer;
import org.cellwright.data.LogSource;
import org.cellwright.data.Rows;
import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.EstimatorFactory;
import org.cellwright.estimation.Recipe;
import org.cellwright.estimation.RunningCell;
import org.cellwright.extensions.Settings;

/** The classes of plug-ins that misbehave. */
public final class Faults {
    private Faults() {}

    /** Ignores interruption, as a real hang would. */
    static boolean hang() {
        while (true) {
            Thread.interrupted();
            LockSupport.park();
        }
    }

    static boolean fail() {
        throw new IllegalStateException("on purpose");
    }

    /** Keeps its initial SOC, and prints to standard output, where it would corrupt results. */
    public static class Steady implements EstimatorFactory {
        @Override
        public Estimator create(RunningCell cell, Settings options) {
            System.out.println("chatter");
            return new Estimator() {
                private double soc;

                @Override
                public void init(double initialSoc, double temperature) {
                    soc = initialSoc;
                }

                @Override
                public void step(double dt, double current, double voltage, double temperature) {
                    sample();
                }

                @Override
                public double soc() {
                    return soc;
                }

                @Override
                public double socSigma() {
                    return Double.NaN;
                }
            };
        }

        boolean sample() {
            return true;
        }
    }

    public static final class ThrowingStep extends Steady {
        @Override
        boolean sample() {
            return fail();
        }
    }

    public static final class HangingStep extends Steady {
        @Override
        boolean sample() {
            return hang();
        }
    }

    public static final class ThrowingRecipe implements Recipe {
        @Override
        public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
            fail();
        }
    }

    public static final class HangingRecipe implements Recipe {
        @Override
        public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
            hang();
        }
    }

    /** Claims the files that start with its name, and throws on reading them. */
    public static class ThrowingReader extends Steady implements Importer {
        @Override
        public boolean recognizes(byte[] start) {
            return new String(start, StandardCharsets.UTF_8)
                    .startsWith(getClass().getName().replaceFirst(".*\\$", ""));
        }

        @Override
        public void read(LogSource source, Rows rows) throws IOException {
            throw new AssertionError("on purpose");
        }
    }

    public static final class HangingReader extends ThrowingReader {
        @Override
        public void read(LogSource source, Rows rows) {
            hang();
        }
    }

    /** Takes longer than the timeout, but never stops giving rows. */
    public static final class SlowReader extends ThrowingReader {
        @Override
        public void read(LogSource source, Rows rows) {
            List.of("time_s", "current_A", "voltage_V").forEach(rows::text);
            rows.endRow(1);
            for (int row = 0; row < 40; row++) {
                LockSupport.parkNanos(100_000_000);
                List.of(row * 1.0, 1.0, 3.7).forEach(rows::number);
                rows.endRow(row + 2);
            }
        }
    }

    public static final class ThrowingRecognizer extends ThrowingReader {
        @Override
        public boolean recognizes(byte[] start) {
            return fail();
        }
    }

    public static final class HangingRecognizer extends ThrowingReader {
        @Override
        public boolean recognizes(byte[] start) {
            return hang();
        }
    }

    public static final class ThrowingInitialiser extends ThrowingReader {
        static {
            fail();
        }
    }

    public static final class HangingInitialiser extends ThrowingReader {
        static {
            hang();
        }
    }
}
