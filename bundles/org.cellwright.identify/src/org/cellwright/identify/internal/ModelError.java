package org.cellwright.identify.internal;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.data.Log;
import org.cellwright.estimation.RunningCell;
import org.cellwright.study.Simulation;

/**
 * How far a fitted cell's voltage may be off, from which estimators take their defaults.
 *
 * @param atRest in volts
 * @param underLoad a further error, as a share of how far the voltage is from rest
 */
public record ModelError(double atRest, double underLoad) {
    /** Below this SOC errors grow quickly, which estimators allow for themselves. */
    private static final double KNEE = 0.15;

    /** The shares of the cell's voltage within which it counts as resting, and below which no error is believed. */
    private static final double NEAR_REST = 0.005;

    private static final double LEAST_AT_REST = 0.001;
    private static final double LEAST_UNDER_LOAD = 0.04;
    private static final double UNKNOWN_UNDER_LOAD = 0.5;

    /** Pulses and steady currents are fitted more closely than the loads of use are then predicted. */
    private static final double WITHOUT_DRIVE_CYCLE = 3;

    /** A log that is sampled slowly at rest should not consist of its rests. */
    private static final double LONGEST_WEIGHT_SECONDS = 1;

    private record Sample(double seconds, double error, double overpotential) {}

    /** @param runs one for each recording of the survey */
    public static ModelError of(StateSpace cell, Survey survey, List<Simulation> runs) {
        RunningCell running = RunningCell.compile(cell).get();
        List<Recording> recordings = survey.recordings();
        boolean allSlow = recordings.stream().allMatch(Recording::isSlow);
        Supplier<Stream<Sample>> samples = () -> IntStream.range(0, runs.size())
                .filter(i -> allSlow || !recordings.get(i).isSlow())
                .mapToObj(runs::get)
                .flatMap(run -> samples(run, running));
        double volts = Math.abs(survey.meanVoltage());
        Predicate<Sample> resting = sample -> Math.abs(sample.overpotential) < NEAR_REST * volts;
        double[] rest = meanSquares(samples.get().filter(resting));
        double[] load = meanSquares(samples.get().filter(resting.negate()));
        double restVariance = Double.isNaN(rest[0]) ? Double.isNaN(load[0]) ? 0 : load[0] / 2 : rest[0];
        double share = Math.sqrt(Math.max(0, load[0] - restVariance) / load[1]);
        double factor = survey.hasDriveCycle() ? 1 : WITHOUT_DRIVE_CYCLE;
        return new ModelError(
                Math.max(factor * Math.sqrt(restVariance), LEAST_AT_REST * volts),
                Double.isNaN(share) || !survey.showsResistance()
                        ? UNKNOWN_UNDER_LOAD
                        : Math.clamp(factor * share, LEAST_UNDER_LOAD, UNKNOWN_UNDER_LOAD));
    }

    private static Stream<Sample> samples(Simulation run, RunningCell cell) {
        Log log = run.log();
        return IntStream.range(0, log.size())
                .filter(k -> Double.isFinite(log.voltage()[k]) && run.soc()[k] > KNEE)
                .mapToObj(k -> new Sample(
                        Math.min(log.dt(k), LONGEST_WEIGHT_SECONDS),
                        run.voltage()[k] - log.voltage()[k],
                        run.voltage()[k] - cell.restVoltage(run.soc()[k], log.temperatureAt(k))));
    }

    /** Of the error and of the overpotential; NaN if there are no samples. */
    private static double[] meanSquares(Stream<Sample> samples) {
        double[] sums = new double[3];
        samples.forEach(sample -> {
            sums[0] += sample.seconds * sample.error * sample.error;
            sums[1] += sample.seconds * sample.overpotential * sample.overpotential;
            sums[2] += sample.seconds;
        });
        return new double[] {sums[0] / sums[2], sums[1] / sums[2]};
    }
}
