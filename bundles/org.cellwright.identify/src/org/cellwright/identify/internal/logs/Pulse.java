package org.cellwright.identify.internal.logs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.core.InputException;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.cell.LoggedCurrent;

/**
 * A constant current between two rests.
 *
 * @param log the index of its log
 * @param first its first sample under load
 * @param last its last sample under load
 * @param restEnd the last sample of the rest that follows
 * @param current its mean, in amperes
 */
public record Pulse(int log, Log samples, int first, int last, int restEnd, double current) {
    /** Currents below this share of the log's largest are rest. */
    private static final double QUIET = 0.01;

    private static final double VISIBLE_TIME_CONSTANTS = 2.5;
    private static final double STEADY = 0.05;
    private static final int MIN_REST_SAMPLES = 10;
    private static final double SHORTEST_REST = 20;

    /** @throws InputException if there is none */
    public static List<Pulse> in(List<FitLog> logs) {
        List<Pulse> pulses = IntStream.range(0, logs.size())
                .filter(i -> !logs.get(i).isSlow())
                .boxed()
                .flatMap(i -> in(i, logs.get(i).load()).stream())
                .toList();
        if (pulses.isEmpty()) {
            throw new InputException(
                    "these logs have no pulse: a constant current from rest, followed by at least "
                            + (int) SHORTEST_REST + " s and " + MIN_REST_SAMPLES + " samples of rest",
                    "Give a pulse test, or use another method.");
        }
        return pulses;
    }

    private static List<Pulse> in(int index, LoggedCurrent load) {
        Log log = load.log();
        double quiet = QUIET * Arrays.stream(log.current()).map(Math::abs).max().orElseThrow();
        IntPredicate rests = k -> Math.abs(log.current()[k]) <= quiet;
        List<Pulse> pulses = new ArrayList<>();
        int restStart = 0;
        for (int first = 1; first < log.size(); first++) {
            if (rests.test(first)) {
                continue;
            }
            int last = first;
            while (last + 1 < log.size() && !rests.test(last + 1)) {
                last++;
            }
            int end = last;
            while (end + 1 < log.size() && rests.test(end + 1) && !load.followsGap(end + 1)) {
                end++;
            }
            double duration = log.time()[last] - log.time()[first - 1];
            Pulse pulse = new Pulse(
                    index, log, first, last, end, (load.discharged()[last] - load.discharged()[first - 1]) / duration);
            boolean rested = restStart == 0 && (first == 1 || rests.test(0))
                    || log.time()[first - 1] - log.time()[restStart] >= SHORTEST_REST;
            if (duration > 0 && rested && pulse.isSteady() && pulse.isWellObserved()) {
                pulses.add(pulse);
            }
            restStart = last;
            first = last;
        }
        return pulses;
    }

    private boolean isSteady() {
        double steadyTime = IntStream.rangeClosed(first, last)
                .filter(k -> Math.abs(samples.current()[k] / current - 1) <= STEADY)
                .mapToDouble(samples::dt)
                .sum();
        return steadyTime >= 0.9 * duration();
    }

    private boolean isWellObserved() {
        return Double.isFinite(samples.voltage()[last])
                && rest().count() >= MIN_REST_SAMPLES
                && sinceEnd(restEnd) >= SHORTEST_REST;
    }

    double duration() {
        return samples.time()[last] - samples.time()[first - 1];
    }

    public double sinceEnd(int sample) {
        return samples.time()[sample] - samples.time()[last];
    }

    /** The samples of the rest that have a voltage. */
    public IntStream rest() {
        return IntStream.rangeClosed(last + 1, restEnd).filter(k -> Double.isFinite(samples.voltage()[k]));
    }

    /**
     * The circuit that a relaxation {@code settled - sum(amplitude * exp(-t / tau))} implies: R0, then each pair's resistance.
     * A pair had only the pulse's length to charge.
     */
    public double[] resistances(double settled, double[] amplitudes, double[] taus) {
        // A pair that has decayed before the first sample of the rest cannot be extrapolated to the end of the pulse.
        if (sinceEnd(rest().findFirst().orElseThrow())
                > VISIBLE_TIME_CONSTANTS * Arrays.stream(taus).min().orElseThrow()) {
            return DoubleStream.generate(() -> Double.NaN)
                    .limit(taus.length + 1)
                    .toArray();
        }
        double jump = settled - Arrays.stream(amplitudes).sum() - samples.voltage()[last];
        return DoubleStream.concat(
                        DoubleStream.of(jump / current),
                        IntStream.range(0, taus.length)
                                .mapToDouble(i -> amplitudes[i] / current / -Math.expm1(-duration() / taus[i])))
                .toArray();
    }

    /**
     * R0, R1 and tau in closed form: the voltage settles where the rest ends, and has 1/e of the way to go after one time
     * constant. Empty if it does not relax.
     */
    public Optional<double[]> closedForm() {
        int[] rest = rest().toArray();
        double settled = Arrays.stream(rest, rest.length - Math.max(1, rest.length / 20), rest.length)
                .mapToDouble(k -> samples.voltage()[k])
                .average()
                .orElseThrow();
        double way = settled - samples.voltage()[rest[0]];
        for (int i = 1; i < rest.length && way * current > 0; i++) {
            double left = (settled - samples.voltage()[rest[i]]) / way;
            if (left <= 1 / Math.E) {
                double before = (settled - samples.voltage()[rest[i - 1]]) / way;
                double share = left > 0
                        ? (1 + Math.log(before)) / Math.log(before / left)
                        : (before - 1 / Math.E) / (before - left);
                double tau =
                        sinceEnd(rest[i - 1]) + share * (sinceEnd(rest[i]) - sinceEnd(rest[i - 1])) - sinceEnd(rest[0]);
                double[] resistances = resistances(
                        settled, new double[] {way * Math.exp(sinceEnd(rest[0]) / tau)}, new double[] {tau});
                return Optional.of(new double[] {resistances[0], resistances[1], tau});
            }
        }
        return Optional.empty();
    }
}
