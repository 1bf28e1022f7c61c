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

    /** The weight of a slow test beside other logs. It is small, since real use has no such load. */
    private static final double WEIGHT_OF_SLOW_TEST = 0.1;

    /**
     * The weight of a first voltage at rest, as a fraction of its log. Without it, a slow polarisation could be
     * mistaken for an error of the initial SOC.
     */
    private static final double WEIGHT_OF_FIRST_REST = 0.05;

    /**
     * Errors above this fraction of the voltage are down-weighted: at a knee, a small SOC error causes a large one.
     */
    private static final double LARGE_ERROR = 0.04;

    /** The OCV slope, relative to the voltage, at which a sample gets half its weight. */
    private static final double HALF_WEIGHT_SLOPE = 1;

    private static final double MIN_WEIGHT = 0.05;

    private final Sensitivities model;
    private final List<FitLog> logs;
    private final List<Weighting> weightings;

    private LogResiduals(Sensitivities model, List<FitLog> logs, List<Weighting> weightings) {
        this.model = model;
        this.logs = logs;
        this.weightings = weightings;
    }

    /**
     * @param logs the logs of the analysis, or decimated copies
     * @param hasOcvTable whether to down-weight the knees. An OCV formula has few coefficients, and needs the knees to
     *     determine them.
     * @param hasFreeStart whether both the initial SOC of a log and the OCV are fitted
     */
    public static LogResiduals of(
            Sensitivities model,
            LogAnalysis analysis,
            List<FitLog> logs,
            double capacity,
            boolean hasOcvTable,
            IntPredicate hasFreeStart) {
        double volts = analysis.meanVoltage();
        double[] shares = logs.stream()
                .mapToDouble(fitLog -> Math.clamp(fitLog.span() / capacity, MIN_WEIGHT, 1)
                        * (fitLog.isSlow() ? WEIGHT_OF_SLOW_TEST : 1))
                .toArray();
        double total = Arrays.stream(shares).sum();
        boolean mixed = !logs.stream().allMatch(FitLog::isSlow);
        double largeError = hasOcvTable ? LARGE_ERROR : Double.POSITIVE_INFINITY;
        List<Weighting> weightings = new ArrayList<>();
        for (int i = 0; i < shares.length; i++) {
            FitLog fitLog = logs.get(i);
            double[] weights = IntStream.range(0, fitLog.log().size())
                    .mapToDouble(fitLog::weight)
                    .toArray();
            double sum = Arrays.stream(weights).sum();
            if (hasFreeStart.test(i) && startsAtRest(fitLog.log(), capacity) && weights[0] > 0) {
                weights[0] += WEIGHT_OF_FIRST_REST * sum;
            }
            for (int k = 0; hasOcvTable && k < weights.length; k++) {
                double slope = analysis.roughSlope(i, fitLog.load().discharged()[k]) / volts;
                weights[k] /= 1 + Math.pow(slope / HALF_WEIGHT_SLOPE, 2);
            }
            // Factors of about one keep the estimates of uncertainty as they are for a log that was not decimated.
            long count = fitLog.measured().count();
            weightings.add(new Weighting(
                    shares[i] / total / count,
                    volts * (mixed && fitLog.isSlow() ? FitLog.SLOW_TEST_DISAGREEMENT : largeError),
                    Arrays.stream(weights)
                            .map(weight -> Math.sqrt(weight * count / sum))
                            .toArray()));
        }
        return new LogResiduals(model, logs, weightings);
    }

    private static boolean startsAtRest(Log log, double capacity) {
        return Math.abs(log.current()[0]) < capacity / 3600 / 20;
    }

    /** The same errors, of which only some count. */
    public LogResiduals only(Selection selection) {
        return new LogResiduals(
                model,
                logs,
                IntStream.range(0, logs.size())
                        .mapToObj(i -> {
                            Weighting all = weightings.get(i);
                            double[] factors = new double[all.factors().length];
                            Arrays.setAll(factors, k -> selection.includes(i, k) ? all.factors()[k] : 0);
                            return new Weighting(all.weight(), all.tolerance(), factors);
                        })
                        .toList());
    }

    public List<FitLog> logs() {
        return logs;
    }

    /** Modelled less measured voltage, for each sample of each log. */
    public List<double[]> errors(double[] values) {
        return logIndices()
                .mapToObj(i -> model.errors(logs.get(i).load(), i, values))
                .toList();
    }

    /** Every error, scaled so that their squares add up to the weighted mean. */
    public double[] weighted(double[] values) {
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
        return logIndices()
                .mapToObj(i -> model.of(logs.get(i).load(), i, weightings.get(i), values))
                .toList();
    }

    @Override
    public long count() {
        return logs.stream().mapToLong(fitLog -> fitLog.log().size()).sum();
    }

    private IntStream logIndices() {
        return IntStream.range(0, logs.size()).parallel();
    }
}
