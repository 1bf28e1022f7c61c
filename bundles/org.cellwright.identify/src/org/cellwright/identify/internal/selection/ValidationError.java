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
    /** Cells of one type differ by about this much, which logs of one cell cannot show. The first is a share of the voltage. */
    private static final double LEAST_AT_REST = 0.001;

    private static final double LEAST_UNDER_LOAD = 0.04;
    private static final double LEAST_IN_SOC = 0.002;

    /** Where no log shows the resistance. Half of it is left where constant currents show its size, but not how quick it is. */
    private static final double UNKNOWN_UNDER_LOAD = 0.5;

    /** Short pulses alone, or constant currents alone, cannot show the error under the other kind of load. */
    private static final double WITHOUT_LOADS_OF_USE = 2.5;

    /** Below this SOC errors grow quickly, which estimators allow for themselves. */
    private static final double NEAR_EMPTY = 0.15;

    /** Errors are averaged over this time, which removes those of the timing of samples. */
    private static final double AVERAGING_SECONDS = 10;

    private static final double SLOPE_REACH = 0.01;
    private static final int ROUNDS = 200;

    /** @param squares of one, of the overpotential and of the OCV's slope */
    private record Sample(double weight, double error, double[] squares) {}

    /** @param startingSoc that of each log of the validation */
    public static ValidationError of(
            StateSpace cell, LogAnalysis survey, CrossValidation validation, IntToDoubleFunction startingSoc) {
        RunningCell running = RunningCell.compile(cell).get();
        boolean allSlow = validation.recordings().stream().allMatch(FitLog::isSlow);
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < validation.recordings().size(); i++) {
            FitLog recording = validation.recordings().get(i);
            if (allSlow || !recording.isSlow()) {
                samples.addAll(samples(recording, validation.errors().get(i), running, startingSoc.applyAsDouble(i)));
            }
        }
        double volts = Math.abs(survey.meanVoltage());
        double[] variances = likeliestVariances(samples, new double[] {Math.pow(0.003 * volts, 2), 0.01, 1e-4});
        double factor = survey.showsLoadsOfUse() ? 1 : WITHOUT_LOADS_OF_USE;
        return new ValidationError(
                Math.hypot(Math.sqrt(variances[0]), factor * LEAST_AT_REST * volts),
                survey.showsResistance()
                        ? Math.clamp(
                                factor * Math.hypot(Math.sqrt(variances[1]), LEAST_UNDER_LOAD),
                                survey.hasOnlySteadyLoads() ? UNKNOWN_UNDER_LOAD / 2 : 0,
                                UNKNOWN_UNDER_LOAD)
                        : UNKNOWN_UNDER_LOAD,
                factor * Math.hypot(Math.sqrt(variances[2]), LEAST_IN_SOC));
    }

    /** A log counts by the charge that it spans, and a sample by its time. */
    private static List<Sample> samples(FitLog recording, double[] errors, RunningCell cell, double soc) {
        Log log = recording.log();
        double perWeight = recording.span()
                / IntStream.range(0, log.size()).mapToDouble(recording::weight).sum();
        List<Sample> samples = new ArrayList<>();
        double error = 0;
        double overpotential = 0;
        cell.rest(soc, log.temperatureAt(0));
        for (int k = 0; k < log.size(); k++) {
            recording.load().play(k, cell::step);
            if (Double.isFinite(log.voltage()[k]) && cell.states()[0] > NEAR_EMPTY) {
                double now = cell.states()[0];
                double temperature = log.temperatureAt(k);
                double share = -Math.expm1(-log.dt(k) / AVERAGING_SECONDS);
                error += share * (errors[k] - error);
                overpotential += share
                        * (cell.voltage(log.current()[k], temperature)
                                - cell.restVoltage(now, temperature)
                                - overpotential);
                double slope = (cell.restVoltage(now + SLOPE_REACH, temperature)
                                - cell.restVoltage(now - SLOPE_REACH, temperature))
                        / (2 * SLOPE_REACH);
                samples.add(new Sample(recording.weight(k) * perWeight, error, new double[] {
                    1, overpotential * overpotential, slope * slope
                }));
            }
        }
        samples.removeIf(
                sample -> sample.weight == 0 || !Double.isFinite(sample.error + sample.squares[1] + sample.squares[2]));
        return samples;
    }

    /** Maximum likelihood for normal errors, by multiplicative updates, which keep each variance positive. */
    private static double[] likeliestVariances(List<Sample> samples, double[] variances) {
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
