package org.cellwright.data.internal.cycles;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cellwright.data.Log;

/**
 * A charge and the discharge after it. The first cycle of a log may lack the charge, and the last the discharge. A value
 * that needs the missing half is NaN.
 *
 * @param number from 1
 */
public record Cycle(int number, List<HalfCycle> halves) {
    private double of(boolean charging, ToDoubleFunction<HalfCycle> value) {
        return halves.stream()
                .filter(half -> half.isCharge() == charging)
                .mapToDouble(value)
                .findFirst()
                .orElse(Double.NaN);
    }

    private Log log() {
        return halves.getFirst().log();
    }

    public double start() {
        return log().time()[halves.getFirst().first()];
    }

    public double duration() {
        return log().time()[halves.getLast().last()] - start();
    }

    /** The seconds in which nothing was logged. Without a counter, the charge that moved in them is a guess. */
    public double timeInGaps(BitSet gaps) {
        return gaps.stream()
                .filter(k ->
                        k > halves.getFirst().first() && k <= halves.getLast().last())
                .mapToDouble(log()::dt)
                .sum();
    }

    /** In coulombs. */
    public double charge(boolean charging) {
        return of(charging, HalfCycle::charge);
    }

    /** In joules. */
    public double energy(boolean charging) {
        return of(charging, HalfCycle::energy);
    }

    public double coulombicEfficiency() {
        return charge(false) / charge(true);
    }

    public double energyEfficiency() {
        return energy(false) / energy(true);
    }

    public DoubleSummaryStatistics voltage() {
        return range(log().voltage());
    }

    /** Has no values if the log has no temperature. */
    public DoubleSummaryStatistics temperature() {
        return log().hasTemperature() ? range(log().temperature()) : new DoubleSummaryStatistics();
    }

    private DoubleSummaryStatistics range(double[] column) {
        return Arrays.stream(
                        column, halves.getFirst().first() + 1, halves.getLast().last() + 1)
                .filter(Double::isFinite)
                .summaryStatistics();
    }
}
