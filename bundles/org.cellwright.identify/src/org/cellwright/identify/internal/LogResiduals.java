package org.cellwright.identify.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cellwright.data.Log;

/** The errors of a cell on logs. A log counts by the range of SOC that it covers, not by how densely it was sampled. */
final class LogResiduals implements Residuals {
    /**
     * Beside logs with a changing load, a slow test counts for this much. Its hysteresis would otherwise be taken for a
     * large, slow resistance.
     */
    private static final double WEIGHT_OF_SLOW_TEST = 0.1;

    /** The share of its log that a first voltage at rest counts for. Without it, a slow polarisation could stand in for a shift of the start. */
    private static final double WEIGHT_OF_FIRST_REST = 0.05;

    private static final double LEAST_WEIGHT = 0.05;

    private final Sensitivities model;
    private final List<Recording> recordings;
    private final List<Weighting> weightings;

    /** @param floats whether both the start of a log and the OCV are being fitted */
    LogResiduals(Sensitivities model, List<Recording> recordings, double capacity, double volts, IntPredicate floats) {
        this.model = model;
        this.recordings = recordings;
        double[] shares = recordings.stream()
                .mapToDouble(recording -> Math.clamp(recording.span() / capacity, LEAST_WEIGHT, 1)
                        * (recording.isSlow() ? WEIGHT_OF_SLOW_TEST : 1))
                .toArray();
        double total = Arrays.stream(shares).sum();
        boolean mixed = !recordings.stream().allMatch(Recording::isSlow);
        weightings = IntStream.range(0, shares.length)
                .mapToObj(i -> new Weighting(
                        shares[i] / total / recordings.get(i).measured().count(),
                        mixed && recordings.get(i).isSlow()
                                ? Recording.SLOW_TEST_DISAGREEMENT * volts
                                : Double.POSITIVE_INFINITY,
                        floats.test(i) && startsAtRest(recordings.get(i).log(), capacity)
                                ? Math.sqrt(1
                                        + WEIGHT_OF_FIRST_REST
                                                * recordings.get(i).log().size())
                                : 1))
                .toList();
    }

    private static boolean startsAtRest(Log log, double capacity) {
        return Math.abs(log.current()[0]) < capacity / 3600 / 20;
    }

    /** The weighted RMS error of the logs with a changing load, if there are any, or else of all. */
    double dynamicError(double[] values) {
        List<Integer> judged = IntStream.range(0, recordings.size())
                .filter(i -> weightings.get(i).tolerance() == Double.POSITIVE_INFINITY)
                .boxed()
                .toList();
        double squares = judged.stream()
                .mapToDouble(i -> weightings.get(i).weight()
                        * Arrays.stream(model.errors(recordings.get(i).load(), i, values))
                                .map(error -> error * error)
                                .sum())
                .sum();
        return Math.sqrt(squares
                / judged.stream()
                        .mapToDouble(i -> weightings.get(i).weight()
                                * recordings.get(i).measured().count())
                        .sum());
    }

    /** Every error, scaled so that their squares add up to the weighted mean. */
    double[] weighted(double[] values) {
        List<double[]> ofLogs = logs().mapToObj(
                        i -> model.errors(recordings.get(i).load(), i, values))
                .toList();
        double[] all = new double[(int) count()];
        for (int i = 0, at = 0; i < weightings.size(); i++) {
            double scale = Math.sqrt(weightings.get(i).weight());
            double[] errors = ofLogs.get(i);
            for (int k = 0; k < errors.length; k++) {
                all[at++] = scale * weightings.get(i).softened(k, errors[k]);
            }
        }
        return all;
    }

    @Override
    public double meanSquare(double[] values) {
        double sum = 0;
        for (double error : weighted(values)) {
            sum += error * error;
        }
        return sum;
    }

    @Override
    public List<NormalEquations> linearise(double[] values) {
        return logs().mapToObj(i -> model.of(recordings.get(i).load(), i, weightings.get(i), values))
                .toList();
    }

    @Override
    public long count() {
        return recordings.stream()
                .mapToLong(recording -> recording.log().size())
                .sum();
    }

    private IntStream logs() {
        return IntStream.range(0, recordings.size()).parallel();
    }
}
