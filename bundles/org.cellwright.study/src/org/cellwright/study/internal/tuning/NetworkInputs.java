package org.cellwright.study.internal.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cellwright.core.InputException;
import org.cellwright.core.Unit;
import org.cellwright.data.Log;

/**
 * What the multilayer network sees at some samples of its lessons, in the order in which the estimator takes its inputs.
 *
 * @param inputs one row for each example
 */
record NetworkInputs(double[][] inputs, double[] soc) {
    private static final int MOST = 3000;

    /** A cell warms as it empties; with its temperature scaled up like the rest, a network would read the SOC off that. */
    private static final double LEAST_KELVINS = 10;

    private static final int TEMPERATURE_INPUT = 2;

    /** Each lesson gives as many, however finely it was sampled. */
    static NetworkInputs of(List<TrainingLog> trainingLogs, List<Double> averagingTimes) {
        List<double[]> inputs = new ArrayList<>();
        DoubleStream.Builder soc = DoubleStream.builder();
        for (TrainingLog trainingLog : trainingLogs) {
            Log log = trainingLog.log();
            if (!log.hasVoltage()) {
                throw new InputException(log.name() + " has no voltage, which the network needs", "Leave it out.");
            }
            int stride = Math.ceilDiv(log.size(), Math.max(1, MOST / trainingLogs.size()));
            double[] row = new double[TEMPERATURE_INPUT + 1 + 2 * averagingTimes.size()];
            int measured = 0;
            for (int k = 0; k < log.size(); k++) {
                advance(row, log, k, averagingTimes, measured > 0);
                if (Double.isFinite(row[0]) && measured++ % stride == 0) {
                    inputs.add(row.clone());
                    soc.add(trainingLog.soc()[k]);
                }
            }
        }
        return new NetworkInputs(inputs.toArray(double[][]::new), soc.build().toArray());
    }

    private static void advance(double[] row, Log log, int k, List<Double> averagingTimes, boolean started) {
        row[0] = log.voltage()[k];
        row[1] = log.current()[k];
        row[TEMPERATURE_INPUT] = log.temperatureAt(k) - Unit.ROOM_TEMPERATURE;
        int i = TEMPERATURE_INPUT + 1;
        for (double time : averagingTimes) {
            double gain = -Math.expm1(-log.dt(k) / time);
            row[i] += Double.isFinite(row[0]) ? (started ? gain : 1) * (row[0] - row[i]) : 0;
            row[i + 1] += gain * (row[1] - row[i + 1]);
            i += 2;
        }
    }

    int width() {
        return inputs[0].length;
    }

    double mean(int input) {
        return StatUtils.mean(column(input));
    }

    /** What gives an input a spread of one; zero for one that never changes, of which nothing can be learnt. */
    double scale(int input) {
        double[] column = column(input);
        double spread = Math.sqrt(StatUtils.populationVariance(column));
        return StatUtils.max(column) == StatUtils.min(column)
                ? 0
                : 1 / (input == TEMPERATURE_INPUT ? Math.max(spread, LEAST_KELVINS) : spread);
    }

    private double[] column(int input) {
        return Arrays.stream(inputs).mapToDouble(row -> row[input]).toArray();
    }
}
