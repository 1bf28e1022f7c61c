package org.cellwright.library.tests;

import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Cell;
import org.cellwright.simulation.internal.cell.Simulation;
import org.cellwright.simulation.internal.cell.Simulator;

/** Runs library models on a load of discharge, rest and charge, and integrates hand-written equations on the same. */
final class Bench {
    static final double START = 0.8;
    static final double CAPACITY = 9000;
    static final double TEMPERATURE = 283.15;

    /** Replaces the flat guess. */
    static final String OCV = "ocv = (3.2 + soc) V ";

    private static final double STEP = 0.25;
    private static final int SAMPLES = 2401;

    /** A right-hand side, or with one entry an output, of the states and the current. */
    interface Formula {
        double[] of(double[] x, double current);
    }

    private Bench() {}

    static double current(int sample) {
        return sample == 0 ? 0 : new double[] {5, 0, -3, 0, 8}[(sample - 1) / 480];
    }

    static Simulation simulate(String declaration) {
        Cell cell = CellFiles.parse("cell Test extends " + declaration, Path.of("test.cell"))
                .project()
                .getCells()
                .getFirst();
        Log load = new Log(
                "load",
                IntStream.range(0, SAMPLES).mapToDouble(k -> k * STEP).toArray(),
                IntStream.range(0, SAMPLES).mapToDouble(Bench::current).toArray(),
                new double[SAMPLES],
                DoubleStream.generate(() -> TEMPERATURE).limit(SAMPLES).toArray(),
                Log.ABSENT,
                Log.ABSENT);
        return Simulator.of(cell).run(load, OptionalDouble.of(START), Progress.NONE);
    }

    static double[] integrate(double[] start, Formula rates, Formula output) {
        double[] x = start.clone();
        double[] outputs = new double[SAMPLES];
        for (int k = 0; k < SAMPLES; k++) {
            double current = current(k);
            if (k > 0) {
                new DormandPrince853Integrator(1e-9, STEP, 1e-12, 1e-12)
                        .integrate(
                                new FirstOrderDifferentialEquations() {
                                    @Override
                                    public int getDimension() {
                                        return x.length;
                                    }

                                    @Override
                                    public void computeDerivatives(double time, double[] state, double[] rate) {
                                        System.arraycopy(rates.of(state, current), 0, rate, 0, x.length);
                                    }
                                },
                                0,
                                x,
                                STEP,
                                x);
            }
            outputs[k] = output.of(x, current)[0];
        }
        return outputs;
    }

    static double[] of(double... values) {
        return values;
    }

    static double arrhenius(double joulesPerMole) {
        return Math.exp(joulesPerMole / 8.314462618 * (1 / TEMPERATURE - 1 / 298.15));
    }
}
