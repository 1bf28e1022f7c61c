package org.cellwright.identify.internal.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.data.Log;
import org.cellwright.estimation.RunningCell;
import org.cellwright.identify.internal.logs.FitLog;
import org.cellwright.identify.internal.logs.LogAnalysis;

/**
 * How far a fitted cell's voltage is off on data that it was not fitted to, from which estimators take their defaults. The
 * variance of the error is the sum of the squares of three parts.
 *
 * @param atRest in volts
 * @param underLoad a share of the overpotential
 * @param inSoc a shift along the OCV, which makes the error large where that is steep
 */
public record ValidationError(double atRest, double underLoad, double inSoc) {
    /** Lower limits for the variation between cells of one type. The first is a fraction of the voltage. */
    private static final double MIN_AT_REST = 0.001;

    private static final double MIN_UNDER_LOAD = 0.04;
    private static final double MIN_IN_SOC = 0.002;

    /** The load error if no log shows the resistance. It is halved for constant currents, or for spectra. */
    private static final double UNKNOWN_UNDER_LOAD = 0.5;

    /** A factor on the errors if the logs have only short pulses, or only constant currents. */
    private static final double UNREALISTIC_LOAD_FACTOR = 2.5;

    /** Below this SOC errors grow quickly, which estimators allow for themselves. */
    private static final double NEAR_EMPTY = 0.15;

    /** Errors are averaged over this time, which removes those of the timing of samples. */
    private static final double AVERAGING_SECONDS = 10;

    private static final double SLOPE_HALF_WIDTH = 0.01;
    private static final int ROUNDS = 200;

    /** @param squares the regressors of the variance: 1, and the squares of the overpotential and of the OCV slope */
    private record Sample(double weight, double error, double[] squares) {}

    /** @param initialSoc the initial SOC of each log of the validation */
    public static ValidationError of(
            StateSpace cell,
            LogAnalysis analysis,
            boolean hasSpectra,
            CrossValidation validation,
            IntToDoubleFunction initialSoc) {
        RunningCell running = RunningCell.compile(cell).get();
        boolean allSlow = validation.logs().stream().allMatch(FitLog::isSlow);
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < validation.logs().size(); i++) {
            FitLog fitLog = validation.logs().get(i);
            if (allSlow || !fitLog.isSlow()) {
                samples.addAll(samples(fitLog, validation.errors().get(i), running, initialSoc.applyAsDouble(i)));
            }
        }
        double volts = Math.abs(analysis.meanVoltage());
        double[] variances = maximumLikelihoodVariances(samples, new double[] {Math.pow(0.003 * volts, 2), 0.01, 1e-4});
        double factor = analysis.hasRealisticLoads() ? 1 : UNREALISTIC_LOAD_FACTOR;
        return new ValidationError(
                Math.hypot(Math.sqrt(variances[0]), factor * MIN_AT_REST * volts),
                analysis.showsResistance()
                        ? Math.clamp(
                                factor * Math.hypot(Math.sqrt(variances[1]), MIN_UNDER_LOAD),
                                analysis.hasOnlySteadyLoads() ? UNKNOWN_UNDER_LOAD / 2 : 0,
                                UNKNOWN_UNDER_LOAD)
                        : UNKNOWN_UNDER_LOAD / (hasSpectra ? 2 : 1),
                factor * Math.hypot(Math.sqrt(variances[2]), MIN_IN_SOC));
    }

    /** A log is weighted by the charge that it spans, and a sample by its duration. */
    private static List<Sample> samples(FitLog fitLog, double[] errors, RunningCell cell, double soc) {
        Log log = fitLog.log();
        double perWeight = fitLog.span()
                / IntStream.range(0, log.size()).mapToDouble(fitLog::weight).sum();
        List<Sample> samples = new ArrayList<>();
        double error = 0;
        double overpotential = 0;
        cell.rest(soc, log.temperatureAt(0));
        for (int k = 0; k < log.size(); k++) {
            fitLog.load().play(k, cell::step);
            if (Double.isFinite(log.voltage()[k]) && cell.states()[0] > NEAR_EMPTY) {
                double now = cell.states()[0];
                double temperature = log.temperatureAt(k);
                double share = -Math.expm1(-log.dt(k) / AVERAGING_SECONDS);
                error += share * (errors[k] - error);
                overpotential += share
                        * (cell.voltage(log.current()[k], temperature)
                                - cell.restVoltage(now, temperature)
                                - overpotential);
                double slope = (cell.restVoltage(now + SLOPE_HALF_WIDTH, temperature)
                                - cell.restVoltage(now - SLOPE_HALF_WIDTH, temperature))
                        / (2 * SLOPE_HALF_WIDTH);
                samples.add(new Sample(fitLog.weight(k) * perWeight, error, new double[] {
                    1, overpotential * overpotential, slope * slope
                }));
            }
        }
        samples.removeIf(
                sample -> sample.weight == 0 || !Double.isFinite(sample.error + sample.squares[1] + sample.squares[2]));
        return samples;
    }

    /** Maximum likelihood for normal errors, by multiplicative updates, which keep each variance positive. */
    private static double[] maximumLikelihoodVariances(List<Sample> samples, double[] variances) {
        for (int round = 0; round < ROUNDS; round++) {
            double[] observed = new double[variances.length];
            double[] expected = new double[variances.length];
            for (Sample sample : samples) {
                double variance = 1e-12;
                for (int j = 0; j < variances.length; j++) {
                    variance += variances[j] * sample.squares[j];
                }
                for (int j = 0; j < variances.length; j++) {
                    double part = sample.weight * sample.squares[j] / variance;
                    expected[j] += part;
                    observed[j] += part * sample.error * sample.error / variance;
                }
            }
            Arrays.setAll(variances, j -> expected[j] > 0 ? variances[j] * Math.sqrt(observed[j] / expected[j]) : 0);
        }
        return variances;
    }
}
