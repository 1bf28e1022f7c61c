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
 * The training examples of the multilayer network, with the inputs in the estimator's order.
 *
 * @param inputs one row for each example
 */
record NetworkInputs(double[][] inputs, double[] soc) {
    private static final int MAX_EXAMPLES = 3000;

    /**
     * In kelvin. A cell warms as it discharges, so a network would read the SOC from a temperature that was scaled up
     * fully.
     */
    private static final double MIN_TEMPERATURE_SPREAD = 10;

    private static final int TEMPERATURE_INPUT = 2;

    /** Takes the same number of examples from each log, whatever its sample rate. */
    static NetworkInputs of(List<TrainingLog> trainingLogs, List<Double> averagingTimes) {
        List<double[]> inputs = new ArrayList<>();
        DoubleStream.Builder soc = DoubleStream.builder();
        for (TrainingLog trainingLog : trainingLogs) {
            Log log = trainingLog.log();
            if (!log.hasVoltage()) {
                throw new InputException(log.name() + " has no voltage, which the network needs", "Leave it out.");
            }
            int stride = Math.ceilDiv(log.size(), Math.max(1, MAX_EXAMPLES / trainingLogs.size()));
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

    /** The factor that gives an input unit variance; zero for a constant input. */
    double scale(int input) {
        double[] column = column(input);
        double spread = Math.sqrt(StatUtils.populationVariance(column));
        return StatUtils.max(column) == StatUtils.min(column)
                ? 0
                : 1 / (input == TEMPERATURE_INPUT ? Math.max(spread, MIN_TEMPERATURE_SPREAD) : spread);
    }

    private double[] column(int input) {
        return Arrays.stream(inputs).mapToDouble(row -> row[input]).toArray();
    }
}
