package org.cellwright.identify.internal.health;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.cell.LoggedCurrent;

/**
 * A few hundred of a half cycle's voltages, and few steps that lead from each to the next. Errors of the model, not noise,
 * limit what a log tells, so more voltages would only cost time.
 */
final class ObservedCycle {
    /** The time constants, in seconds, of {@link Observation#laggedCurrents}. */
    static final double[] LAGS = {0, 10, 100, 1000};

    private static final int MAX_OBSERVATIONS = 400;

    /** The share of the observations that is spread by time, so that rests have some; the others go by charge throughput. */
    private static final double BY_TIME = 0.3;

    record Step(double dt, double current, double temperature) {
        Step joinedWith(Step other) {
            double both = dt + other.dt;
            return both == 0
                    ? this
                    : new Step(
                            both,
                            (dt * current + other.dt * other.current) / both,
                            (dt * temperature + other.dt * other.temperature) / both);
        }
    }

    /**
     * @param steps those since the observation before
     * @param time since the half cycle began
     * @param discharged the net charge taken out since then, in coulombs
     */
    record Observation(
            Step[] steps,
            double time,
            double discharged,
            double current,
            double[] laggedCurrents,
            double voltage,
            double temperature) {}

    final List<Observation> observations = new ArrayList<>();
    final double firstTemperature;
    final double firstCurrent;

    /** The charge between the fullest and the emptiest moment, as a share of the fitted capacity. */
    final double depth;

    private final double minDischarged;
    private final double[] lagged = new double[LAGS.length];
    private final List<Step> pending = new ArrayList<>();

    ObservedCycle(LoggedCurrent load, CycleSearch.HalfCycle part, double capacity) {
        Log log = load.log();
        double[] discharged = load.discharged();
        int first = part.first();
        firstTemperature = log.temperatureAt(first);
        firstCurrent = log.current()[first];
        var range = IntStream.rangeClosed(first, part.last())
                .mapToDouble(k -> discharged[k] - discharged[first])
                .summaryStatistics();
        minDischarged = range.getMin() / capacity;
        depth = range.getMax() / capacity - minDischarged;
        lagged[0] = firstCurrent;
        double[] progress = progress(load, part);
        // Even spacing could fall in step with a periodic load. The seed is fixed, so that results repeat.
        Random jitter = new Random(0);
        double next = 0;
        for (int k = first; k <= part.last(); k++) {
            if (k > first) {
                load.play(k, this::take);
            }
            if (Double.isFinite(log.voltage()[k]) && (progress[k - first] >= next || k == part.last())) {
                next = progress[k - first] + jitter.nextDouble(0.5, 1.5) / MAX_OBSERVATIONS;
                double current = log.current()[k];
                observations.add(new Observation(
                        joinPending(),
                        log.time()[k] - log.time()[first],
                        discharged[k] - discharged[first],
                        current,
                        lagged.clone(),
                        log.voltage()[k],
                        log.temperatureAt(k)));
            }
        }
    }

    /** From 0 to 1 over the samples. */
    private static double[] progress(LoggedCurrent load, CycleSearch.HalfCycle part) {
        double[] discharged = load.discharged();
        double[] time = load.log().time();
        double[] throughput = new double[part.last() - part.first() + 1];
        for (int i = 1; i < throughput.length; i++) {
            int k = part.first() + i;
            throughput[i] = throughput[i - 1] + Math.abs(discharged[k] - discharged[k - 1]);
        }
        double whole = Math.max(throughput[throughput.length - 1], Double.MIN_NORMAL);
        double duration = Math.max(time[part.last()] - time[part.first()], Double.MIN_NORMAL);
        return IntStream.range(0, throughput.length)
                .mapToDouble(i -> (1 - BY_TIME) * throughput[i] / whole
                        + BY_TIME * (time[part.first() + i] - time[part.first()]) / duration)
                .toArray();
    }

    private void take(double dt, double current, double temperature) {
        pending.add(new Step(dt, current, temperature));
        for (int i = 0; i < LAGS.length; i++) {
            lagged[i] = LAGS[i] == 0 ? current : current + (lagged[i] - current) * Math.exp(-dt / LAGS[i]);
        }
    }

    /** A joined step is no longer than the time from its end to the observation, by when its detail has decayed. */
    private Step[] joinPending() {
        List<Step> joined = new ArrayList<>();
        double later = 0;
        for (Step step : pending.reversed()) {
            if (!joined.isEmpty() && joined.getLast().dt + step.dt <= later) {
                joined.add(joined.removeLast().joinedWith(step));
            } else {
                later += joined.isEmpty() ? 0 : joined.getLast().dt;
                joined.add(step);
            }
        }
        pending.clear();
        return joined.reversed().toArray(Step[]::new);
    }

    /** The initial SOC with which the cell is full at its fullest moment. */
    double socToReachFull(double soh) {
        return 1 + minDischarged / soh;
    }

    /** The initial SOC with which the cell is empty at its emptiest moment. */
    double socToReachEmpty(double soh) {
        return (minDischarged + depth) / soh;
    }

    /** The voltages of a cell that starts from rest. */
    double[] simulate(AgedCell cell, double initialSoc) {
        double[] voltages = new double[observations.size()];
        cell.rest(initialSoc, firstTemperature);
        for (int i = 0; i < voltages.length; i++) {
            Observation observation = observations.get(i);
            for (Step step : observation.steps) {
                cell.step(step.dt, step.current, step.temperature);
            }
            voltages[i] = cell.voltage(observation.current, observation.temperature);
        }
        return voltages;
    }
}
