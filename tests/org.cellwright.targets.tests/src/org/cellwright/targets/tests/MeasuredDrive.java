package org.cellwright.targets.tests;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.data.Log;
import org.cellwright.estimation.Estimator;

/** A measured drive, and the initial SOC for the estimator. */
record MeasuredDrive(Log log, double initialSoc) {
    /** The SOC, the number of samples, and the arguments of each step. */
    double[] input() {
        DoubleStream samples = IntStream.range(0, log.size())
                .boxed()
                .flatMapToDouble(k ->
                        DoubleStream.of(log.dt(k), log.current()[k], log.voltage()[k], log.temperatureAt(k) - 273.15));
        return DoubleStream.concat(DoubleStream.of(initialSoc, log.size()), samples)
                .toArray();
    }

    double[] inJava(Estimator estimator) {
        return run(estimator, DoubleUnaryOperator.identity());
    }

    private double[] run(Estimator estimator, DoubleUnaryOperator given) {
        estimator.init(given.applyAsDouble(initialSoc), log.temperatureAt(0));
        return IntStream.range(0, log.size())
                .mapToDouble(k -> {
                    estimator.step(
                            given.applyAsDouble(log.dt(k)),
                            given.applyAsDouble(log.current()[k]),
                            given.applyAsDouble(log.voltage()[k]),
                            log.temperatureAt(k));
                    return estimator.soc();
                })
                .toArray();
    }

    /**
     * The distance of float code from the Java run. Rounding the samples to float can alone move the SOC across a
     * table's knot, so the Java run on rounded samples is accepted too.
     */
    double floatError(double[] socs, double[] exact, Estimator estimator) {
        double error = greatestError(socs, exact);
        return error <= 1e-4 ? error : Math.min(error, greatestError(socs, run(estimator, value -> (float) value)));
    }

    static double greatestError(double[] socs, double[] expected) {
        return errors(socs, expected).max().orElseThrow();
    }

    static double rmsError(double[] socs, double[] expected) {
        return Math.sqrt(
                errors(socs, expected).map(error -> error * error).average().orElseThrow());
    }

    private static DoubleStream errors(double[] socs, double[] expected) {
        return IntStream.range(0, expected.length).mapToDouble(k -> Math.abs(socs[k] - expected[k]));
    }

    /** One of the columns of what a program wrote, a row for each sample. */
    double[] column(double[] rows, int index) {
        double[] column = new double[log.size()];
        Arrays.setAll(column, k -> rows[k * (rows.length / log.size()) + index]);
        return column;
    }
}
