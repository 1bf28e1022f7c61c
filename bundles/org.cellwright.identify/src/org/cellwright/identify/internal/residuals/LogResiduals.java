package org.cellwright.identify.internal.residuals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.cellwright.data.Log;
import org.cellwright.identify.internal.logs.FitLog;
import org.cellwright.identify.internal.logs.LogAnalysis;
import org.cellwright.identify.internal.optimisation.NormalEquations;

/** The errors of a cell on logs. A log counts by the range of SOC that it covers, not by how densely it was sampled. */
public final class LogResiduals implements Residuals {
    /** Says whether a sample of a log counts. */
    @FunctionalInterface
    public interface Selection {
        boolean includes(int log, int sample);
    }

    /** Beside logs with a changing load, a slow test counts for this much, since it shows no load of real use. */
    private static final double WEIGHT_OF_SLOW_TEST = 0.1;

    /** The share of its log that a first voltage at rest counts for. Without it, a slow polarisation could stand in for a shift of the start. */
    private static final double WEIGHT_OF_FIRST_REST = 0.05;

    /** Beyond this share of the voltage an error counts less and less: at a knee, a small error in SOC makes a large one. */
    private static final double LARGE_ERROR = 0.04;

    /** Where the OCV changes by this multiple of itself over the whole charge, a sample counts half. */
    private static final double STEEP = 1;

    private static final double LEAST_WEIGHT = 0.05;

    private final Sensitivities model;
    private final List<FitLog> recordings;
    private final List<Weighting> weightings;

    private LogResiduals(Sensitivities model, List<FitLog> recordings, List<Weighting> weightings) {
        this.model = model;
        this.recordings = recordings;
        this.weightings = weightings;
    }

    /**
     * @param recordings those of the survey, perhaps decimated
     * @param hasOcvTable whether the knees count less. A formula has few coefficients, and needs the knees to settle them.
     * @param floats whether both the start of a log and the OCV are being fitted
     */
    public static LogResiduals of(
            Sensitivities model,
            LogAnalysis survey,
            List<FitLog> recordings,
            double capacity,
            boolean hasOcvTable,
            IntPredicate floats) {
        double volts = survey.meanVoltage();
        double[] shares = recordings.stream()
                .mapToDouble(recording -> Math.clamp(recording.span() / capacity, LEAST_WEIGHT, 1)
                        * (recording.isSlow() ? WEIGHT_OF_SLOW_TEST : 1))
                .toArray();
        double total = Arrays.stream(shares).sum();
        boolean mixed = !recordings.stream().allMatch(FitLog::isSlow);
        double largeError = hasOcvTable ? LARGE_ERROR : Double.POSITIVE_INFINITY;
        List<Weighting> weightings = new ArrayList<>();
        for (int i = 0; i < shares.length; i++) {
            FitLog recording = recordings.get(i);
            double[] weights = IntStream.range(0, recording.log().size())
                    .mapToDouble(recording::weight)
                    .toArray();
            double sum = Arrays.stream(weights).sum();
            if (floats.test(i) && startsAtRest(recording.log(), capacity) && weights[0] > 0) {
                weights[0] += WEIGHT_OF_FIRST_REST * sum;
            }
            for (int k = 0; hasOcvTable && k < weights.length; k++) {
                double slope = survey.roughSlope(i, recording.load().discharged()[k]) / volts;
                weights[k] /= 1 + Math.pow(slope / STEEP, 2);
            }
            // Factors of about one keep the estimates of uncertainty as they are for a log that was not decimated.
            long count = recording.measured().count();
            weightings.add(new Weighting(
                    shares[i] / total / count,
                    volts * (mixed && recording.isSlow() ? FitLog.SLOW_TEST_DISAGREEMENT : largeError),
                    Arrays.stream(weights)
                            .map(weight -> Math.sqrt(weight * count / sum))
                            .toArray()));
        }
        return new LogResiduals(model, recordings, weightings);
    }

    private static boolean startsAtRest(Log log, double capacity) {
        return Math.abs(log.current()[0]) < capacity / 3600 / 20;
    }

    /** The same errors, of which only some count. */
    public LogResiduals only(Selection selection) {
        return new LogResiduals(
                model,
                recordings,
                IntStream.range(0, recordings.size())
                        .mapToObj(i -> {
                            Weighting all = weightings.get(i);
                            double[] factors = new double[all.factors().length];
                            Arrays.setAll(factors, k -> selection.includes(i, k) ? all.factors()[k] : 0);
                            return new Weighting(all.weight(), all.tolerance(), factors);
                        })
                        .toList());
    }

    public List<FitLog> recordings() {
        return recordings;
    }

    /** Modelled less measured voltage, for each sample of each log. */
    public List<double[]> errors(double[] values) {
        return logs().mapToObj(i -> model.errors(recordings.get(i).load(), i, values))
                .toList();
    }

    /** Every error, scaled so that their squares add up to the weighted mean. */
    double[] weighted(double[] values) {
        return weighted(errors(values));
    }

    public double[] weighted(List<double[]> ofLogs) {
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
        return StatUtils.sumSq(weighted(values));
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
