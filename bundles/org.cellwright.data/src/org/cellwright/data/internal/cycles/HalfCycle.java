package org.cellwright.data.internal.cycles;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.core.InputException;
import org.cellwright.data.Log;

/**
 * One charge or one discharge, with the rest after it and any short reversals within it.
 *
 * @param first the sample at which it starts; its first step ends at the next sample
 * @param last the sample at which it ends, and the next one starts
 */
public record HalfCycle(Log log, int first, int last, boolean isCharge) {
    /** Steps whose current is this close to the main current count as constant current. */
    private static final double CURRENT_TOLERANCE = 0.05;

    /** With less of its charge at constant current, a half cycle has no dQ/dV. */
    private static final double MIN_CONSTANT_SHARE = 0.5;

    private static final int MAX_BINS = 100_000;

    /** Values over an axis that never decreases. */
    public record Series(double[] x, double[] y) {}

    /** The charge that the step to a sample takes out, in coulombs: by the tester's counter, where there is one. */
    static double discharged(Log log, int sample) {
        return log.hasCounter()
                ? log.discharged()[sample] - log.discharged()[sample - 1]
                : log.current()[sample] * log.dt(sample);
    }

    private double moved(int sample) {
        return (isCharge ? -1 : 1) * discharged(log, sample);
    }

    private IntStream steps() {
        return IntStream.rangeClosed(first + 1, last);
    }

    /** The net charge in its own direction, in coulombs. */
    public double charge() {
        return steps().mapToDouble(this::moved).sum();
    }

    /** The net energy in its own direction, in joules. Steps without a voltage count at the mean voltage of the others. */
    public double energy() {
        double energy = 0;
        double throughput = 0;
        double weightedVoltage = 0;
        double unmeasured = 0;
        for (int k = first + 1; k <= last; k++) {
            double voltage = meanVoltage(k);
            if (Double.isNaN(voltage)) {
                unmeasured += moved(k);
            } else {
                energy += moved(k) * voltage;
                throughput += Math.abs(moved(k));
                weightedVoltage += Math.abs(moved(k)) * voltage;
            }
        }
        return energy + unmeasured * weightedVoltage / throughput;
    }

    /** Where the current jumps, the voltage before the step belongs to another load. */
    private double meanVoltage(int sample) {
        double before = log.voltage()[sample - 1];
        boolean steady = isNear(log.current()[sample - 1], log.current()[sample]) && !Double.isNaN(before);
        return steady ? (before + log.voltage()[sample]) / 2 : log.voltage()[sample];
    }

    private static boolean isNear(double current, double wanted) {
        return Math.abs(current - wanted) <= CURRENT_TOLERANCE * Math.abs(wanted);
    }

    /** The voltage over the charge moved since the start, in coulombs. Rests and reversals are left out, and a gap has no voltage. */
    public Series voltageOverCharge(BitSet gaps) {
        DoubleStream.Builder charges = DoubleStream.builder();
        DoubleStream.Builder voltages = DoubleStream.builder();
        double restCurrent = Cycles.REST_SHARE
                * steps().mapToDouble(k -> Math.abs(log.current()[k])).max().orElse(0);
        double charge = 0;
        double furthest = 0;
        for (int k = first + 1; k <= last; k++) {
            charge += moved(k);
            if (gaps.get(k)) {
                charges.add(furthest);
                voltages.add(Double.NaN);
            }
            if (charge > furthest && (isCharge ? -1 : 1) * log.current()[k] > restCurrent) {
                furthest = charge;
                charges.add(charge);
                voltages.add(log.voltage()[k]);
            }
        }
        return new Series(charges.build().toArray(), voltages.build().toArray());
    }

    /**
     * dQ/dV in coulombs per volt, over the voltage: positive for a charge, and negative for a discharge. It is the charge that
     * moved while the voltage was in each interval, so noise in the voltage is never divided by. Only steps at the main
     * current count, which leaves out a phase at constant voltage.
     *
     * @param interval the width of the intervals, in volts
     * @return empty if there is no voltage, or the current is mostly not constant
     */
    public Optional<Series> incrementalCapacity(double interval) {
        double current = mainCurrent();
        double[] voltage = log.voltage();
        int[] steady = steps().filter(k -> isNear(log.current()[k - 1], current)
                        && isNear(log.current()[k], current)
                        && Double.isFinite(voltage[k - 1] + voltage[k]))
                .toArray();
        if (steady.length == 0 || IntStream.of(steady).mapToDouble(this::moved).sum() < MIN_CONSTANT_SHARE * charge()) {
            return Optional.empty();
        }
        DoubleSummaryStatistics range = IntStream.of(steady)
                .flatMap(k -> IntStream.of(k - 1, k))
                .mapToDouble(k -> voltage[k])
                .summaryStatistics();
        double origin = Math.floor(range.getMin() / interval);
        double count = Math.floor(range.getMax() / interval) - origin + 1;
        if (count > MAX_BINS) {
            throw new InputException(
                    "the voltage of " + log.name() + " spans more than " + MAX_BINS + " intervals",
                    "Choose a wider interval.");
        }
        double[] bins = new double[(int) count];
        for (int k : steady) {
            spread(
                    moved(k),
                    Math.min(voltage[k - 1], voltage[k]) / interval - origin,
                    Math.max(voltage[k - 1], voltage[k]) / interval - origin,
                    bins);
        }
        // The voltage crosses only a part of the first and the last interval.
        int[] whole = IntStream.range(1, bins.length - 1).toArray();
        return whole.length == 0
                ? Optional.empty()
                : Optional.of(new Series(
                        IntStream.of(whole)
                                .mapToDouble(bin -> (origin + bin + 0.5) * interval)
                                .toArray(),
                        IntStream.of(whole)
                                .mapToDouble(bin -> (isCharge ? 1 : -1) * bins[bin] / interval)
                                .toArray()));
    }

    /** Shares a charge evenly over a range, which is counted in bins. */
    private static void spread(double charge, double low, double high, double[] bins) {
        int lastBin = Math.min((int) high, bins.length - 1);
        for (int bin = Math.min((int) low, lastBin); bin <= lastBin; bin++) {
            bins[bin] += high > low ? charge * (Math.min(high, bin + 1) - Math.max(low, bin)) / (high - low) : charge;
        }
    }

    /** The median of the current, weighted by the charge that it moves. */
    private double mainCurrent() {
        double[] bounds = {
            0, steps().mapToDouble(k -> Math.abs(log.current()[k])).max().orElse(0)
        };
        double half = chargeAtOrAbove(0) / 2;
        // Bisection needs no sorted copy of millions of samples.
        while (bounds[1] - bounds[0] > 1e-3 * bounds[1] && half > 0) {
            double middle = (bounds[0] + bounds[1]) / 2;
            bounds[chargeAtOrAbove(middle) >= half ? 0 : 1] = middle;
        }
        return (isCharge ? -1 : 1) * bounds[0];
    }

    private double chargeAtOrAbove(double current) {
        return steps().filter(k -> log.current()[k] != 0 && Math.abs(log.current()[k]) >= current)
                .mapToDouble(k -> Math.max(0, moved(k)))
                .sum();
    }
}
