package org.cellwright.identify.internal.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.cell.LoggedCurrent;

/**
 * Follows one RC pair through a log. With y the drop below the OCV and a step h, the pair gives exactly
 * {@code y[k] = a y[k-1] + b0 i[k] + b1 i[k-1] + c}, where {@code a = exp(-h / tau)}; c takes up an error of the OCV.
 */
public final class RecursiveLeastSquares {
    /** The estimate after a sample: R0, R1 and tau. */
    public record Reading(int sample, double[] values) {}

    private static final int SIZE = 4;
    private static final double FIRST_VARIANCE = 1e6;
    private static final double FIRST_FILTER_SECONDS = 10;
    private static final int PASSES = 4;

    private final Log log;
    private final double[] drop;
    private final double[] charge;
    private final double step;
    private final double forgetting;
    private final double memory;

    /**
     * @param drop the OCV less the voltage, for each sample
     * @param memory the seconds after which a sample counts 1/e; the forgetting factor follows from it at any sample time
     */
    public RecursiveLeastSquares(LoggedCurrent load, double[] drop, double memory) {
        log = load.log();
        charge = load.discharged();
        this.drop = drop;
        this.memory = memory;
        step = LoggedCurrent.usualStep(log);
        forgetting = Math.exp(-step / memory);
    }

    /**
     * One reading for each memory's length of time. Noise in y would bias a towards zero, the more so the shorter the step, so
     * both signals pass a filter with the pole that the pass before found (the method of Steiglitz and McBride).
     */
    public List<Reading> run() {
        List<Reading> readings = List.of();
        double tau = FIRST_FILTER_SECONDS;
        for (int pass = 0; pass < PASSES && step > 0; pass++) {
            readings = pass(Math.exp(-step / tau));
            double[] taus = readings.stream()
                    .mapToDouble(reading -> reading.values()[2])
                    .sorted()
                    .toArray();
            tau = taus.length == 0 ? tau : taus[taus.length / 2];
        }
        return readings;
    }

    private List<Reading> pass(double pole) {
        List<Reading> readings = new ArrayList<>();
        double[] theta = new double[SIZE];
        double[][] covariance = new double[SIZE][SIZE];
        IntStream.range(0, SIZE).forEach(i -> covariance[i][i] = FIRST_VARIANCE);
        double[] regressors = new double[SIZE];
        double lastCharge = 0;
        double activity = 0;
        long stepsBetween = Math.max(10, Math.round(memory / step));
        int k = 1;
        // An uneven log is put on an even grid: the mean current of each step, and the voltage at its end.
        for (long n = 1; log.time()[0] + n * step <= log.time()[log.size() - 1] + 1e-6 * step; n++) {
            double time = log.time()[0] + n * step;
            while (k + 1 < log.size() && log.time()[k] < time - 1e-6 * step) {
                k++;
            }
            double share = log.dt(k) > 0 ? Math.clamp((time - log.time()[k - 1]) / log.dt(k), 0, 1) : 1;
            double now = charge[k - 1] + share * (charge[k] - charge[k - 1]);
            double current = (now - lastCharge) / step;
            lastCharge = now;
            regressors[2] = regressors[1];
            regressors[1] = pole * regressors[1] + (1 - pole) * current;
            regressors[3] = pole * regressors[3] + (1 - pole);
            double y = drop[k - 1] + share * (drop[k] - drop[k - 1]);
            double filtered = Double.isFinite(y) ? pole * regressors[0] + (1 - pole) * y : dot(theta, regressors);
            update(theta, covariance, regressors, filtered);
            regressors[0] = filtered;
            activity += Math.abs(regressors[1] - regressors[2]);
            if (n % stepsBetween == 0 && activity > 0) {
                int sample = k;
                circuit(theta).ifPresent(values -> readings.add(new Reading(sample, values)));
                activity = 0;
            }
        }
        return readings;
    }

    private void update(double[] theta, double[][] covariance, double[] regressors, double observed) {
        double[] spread = new double[SIZE];
        Arrays.setAll(spread, i -> dot(covariance[i], regressors));
        // At rest there is no new information, and further forgetting would let the covariance grow without bound.
        double kept = IntStream.range(0, SIZE).anyMatch(i -> covariance[i][i] > FIRST_VARIANCE) ? 1 : forgetting;
        double variance = kept + dot(spread, regressors);
        double error = observed - dot(theta, regressors);
        for (int i = 0; i < SIZE; i++) {
            theta[i] += spread[i] * error / variance;
            for (int j = 0; j < SIZE; j++) {
                covariance[i][j] = (covariance[i][j] - spread[i] * spread[j] / variance) / kept;
            }
        }
    }

    private Optional<double[]> circuit(double[] theta) {
        double a = theta[0];
        double r0 = -theta[2] / a;
        double r1 = (theta[1] - r0) / (1 - a);
        return a > 0 && a < 1 && r0 > 0 && r1 > 0
                ? Optional.of(new double[] {r0, r1, -step / Math.log(a)})
                : Optional.empty();
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < SIZE; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
