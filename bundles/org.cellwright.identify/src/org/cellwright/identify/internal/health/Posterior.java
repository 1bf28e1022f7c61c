package org.cellwright.identify.internal.health;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.identify.internal.health.HealthResult.Interval;
import org.cellwright.identify.internal.health.VoltageLikelihood.Evaluation;

/**
 * The distribution of the state of health under one likelihood, integrated over the initial SOC. A search for its peak would
 * not do: on a flat OCV it has ridges and several peaks, and the interval must cover them all.
 */
final class Posterior {
    // The prior of the logarithm of the state of health, which matters where a log tells little.
    private static final double PRIOR_SIGMA_OF_LOSS = 0.35;
    private static final double PRIOR_SIGMA_OF_GAIN = 0.2;

    private static final double MIN_SOH = 0.1;
    private static final double GREATEST_SOH = 3;
    private static final int FIRST_POINTS = 16;
    private static final double Z_95 = 1.959964;

    /** The posterior at one capacity. */
    private record Slice(double logDensity, double initialSoc, double ratio) {}

    private final VoltageLikelihood likelihood;
    private final ObservedCycle log;
    private final OptionalDouble knownSoc;
    private final VoltageLikelihood.OperatingPoint near;
    private final Map<Double, Slice> slices = new HashMap<>();
    private final SampledDensity logSoh;

    Posterior(
            VoltageLikelihood likelihood,
            ObservedCycle log,
            OptionalDouble knownSoc,
            VoltageLikelihood.OperatingPoint near) {
        this.likelihood = likelihood;
        this.log = log;
        this.knownSoc = knownSoc;
        this.near = near;
        double least = Math.log(Math.max(MIN_SOH, log.depth / (1 + 1.99 * OcvCurve.MARGIN)));
        logSoh = new SampledDensity(
                at -> slices.computeIfAbsent(at, any -> slice(Math.exp(at))).logDensity
                        - Math.pow(at / (at < 0 ? PRIOR_SIGMA_OF_LOSS : PRIOR_SIGMA_OF_GAIN), 2) / 2,
                grid(least, Math.max(Math.log(GREATEST_SOH), least + 1), Math.log(near.soh())),
                0.08);
    }

    /** Whether any capacity gives the model a finite voltage. */
    boolean exists() {
        return Double.isFinite(logSoh.logMass());
    }

    /** The median, with its interval. */
    Interval soh() {
        return new Interval(
                Math.exp(logSoh.quantile(0.5)), Math.exp(logSoh.quantile(0.025)), Math.exp(logSoh.quantile(0.975)));
    }

    Interval resistanceRatio() {
        double mean = logSoh.mean(at -> slices.get(at).ratio);
        double variance = logSoh.mean(at -> Math.pow(slices.get(at).ratio - mean, 2)) + likelihood.ratioVariance();
        double halfWidth = Z_95 * Math.sqrt(variance);
        return mean > halfWidth ? new Interval(mean, mean - halfWidth, mean + halfWidth) : Interval.UNKNOWN;
    }

    VoltageLikelihood.OperatingPoint peak() {
        return likelihood.pointAt(Math.exp(logSoh.mode()), slices.get(logSoh.mode()).initialSoc);
    }

    /** The prior gives half of the probability to the half cycle reaching full. */
    private Slice slice(double soh) {
        if (knownSoc.isPresent()) {
            return sliceAt(soh, knownSoc.getAsDouble());
        }
        Map<Double, Evaluation> tried = new HashMap<>();
        DoubleUnaryOperator density = soc ->
                tried.computeIfAbsent(soc, any -> likelihood.evaluate(soh, soc)).logLikelihood();
        double least = log.socToReachEmpty(soh) - OcvCurve.MARGIN;
        double full = log.socToReachFull(soh);
        SampledDensity overSoc =
                new SampledDensity(density, grid(least, full + OcvCurve.MARGIN, near.initialSoc()), 0.35);
        Slice anywhere = new Slice(overSoc.logMass(), overSoc.mode(), overSoc.mean(soc -> tried.get(soc)
                .resistanceRatio()));
        Slice fromFull = sliceAt(soh, full);
        if (full < least || !Double.isFinite(fromFull.logDensity)) {
            return anywhere;
        }
        Slice likelier = fromFull.logDensity > anywhere.logDensity ? fromFull : anywhere;
        double odds = Math.exp(-Math.abs(fromFull.logDensity - anywhere.logDensity));
        return new Slice(likelier.logDensity + Math.log1p(odds), likelier.initialSoc, likelier.ratio);
    }

    private Slice sliceAt(double soh, double initialSoc) {
        Evaluation evaluation = likelihood.evaluate(soh, initialSoc);
        return new Slice(evaluation.logLikelihood(), initialSoc, evaluation.resistanceRatio());
    }

    private static double[] grid(double from, double to, double likely) {
        return DoubleStream.concat(
                        IntStream.rangeClosed(0, FIRST_POINTS).mapToDouble(i -> from + (to - from) * i / FIRST_POINTS),
                        DoubleStream.of(Math.clamp(likely, from, to)))
                .toArray();
    }
}
