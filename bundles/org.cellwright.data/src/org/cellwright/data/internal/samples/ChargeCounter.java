package org.cellwright.data.internal.samples;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.cellwright.core.Decimals;
import org.cellwright.data.ImportOptions;
import org.cellwright.data.internal.table.Quantity;
import org.cellwright.data.internal.time.TimeRepair;

/**
 * Converts a cycler's charge counters to one continuous counter. Cyclers count with either sign or with none, and reset
 * at steps or cycles. Each interpretation is compared with the integrated current, and used only if it agrees.
 */
final class ChargeCounter {
    private static final double TOLERANCE = 0.1;

    /** One interpretation of the counters: gives the charge taken out in the interval before a row. */
    private interface Reading {
        double step(int row);
    }

    private final Samples samples;
    private final Notices notices;
    private final double[] time;
    private final double[] current;
    private final BitSet gaps;
    private final BitSet resets = new BitSet();

    ChargeCounter(Samples samples, Notices notices) {
        this.samples = samples;
        this.notices = notices;
        time = samples.get(Quantity.TIME);
        current = samples.get(Quantity.CURRENT);
        gaps = TimeRepair.gaps(time);
    }

    /** Replaces the counters by COUNTER, the charge taken out since the first row, or by nothing. */
    void resolve(String names) {
        double[] net = samples.remove(Quantity.COUNTER);
        double[] in = samples.remove(Quantity.CHARGED);
        double[] out = samples.remove(Quantity.DISCHARGED);
        List<Reading> readings;
        if (net.length > 0) {
            double resolution = resolution(net);
            readings = List.of(
                    k -> signed(net, k, 1, resolution),
                    k -> signed(net, k, -1, resolution),
                    k -> direction(k) * rise(net, k, integratedCurrent(k)));
        } else if (in.length > 0 && out.length > 0) {
            readings = List.of(k ->
                    rise(out, k, Math.max(integratedCurrent(k), 0)) - rise(in, k, Math.min(integratedCurrent(k), 0)));
        } else {
            return;
        }
        double[] errors = readings.stream().mapToDouble(this::disagreement).toArray();
        int best = 0;
        for (int r = 1; r < errors.length; r++) {
            // Prefer a signed counter, which also works where no current is logged.
            best = errors[r] < errors[best] - (r == 2 ? 0.01 : 0) ? r : best;
        }
        if (errors[best] > TOLERANCE) {
            notices.add("left out the charge counter " + names
                    + ", which does not agree with the current over time. If it should, check "
                    + ImportOptions.mention("time_unit") + ", --current-unit and --counter-unit");
            return;
        }
        accumulate(readings.get(best), names);
    }

    private void accumulate(Reading reading, String names) {
        resets.clear();
        double[] discharged = new double[time.length];
        double unlogged = 0;
        double total = 0;
        for (int k = 1; k < time.length; k++) {
            double step = reading.step(k);
            discharged[k] = discharged[k - 1] + step;
            unlogged += gaps.get(k) ? step - integratedCurrent(k) : 0;
            total += Math.abs(step);
        }
        Notices.Counter counter = notices.counter("counted on over", "reset", "of the charge counter " + names);
        resets.stream().forEach(k -> counter.add(samples.line(k)));
        if (Math.abs(unlogged) > 0.01 * total) {
            notices.add("in the gaps the charge counter shows " + Decimals.significant(Math.abs(unlogged) / 3600, 4)
                    + " Ah " + (unlogged > 0 ? "more" : "less") + " discharge than the current does");
        }
        samples.put(Quantity.COUNTER, discharged);
    }

    private double integratedCurrent(int row) {
        return current[row] * (time[row] - time[row - 1]);
    }

    /** The most charge that can have flowed in the step to a row. */
    private double maxCharge(int row) {
        return 1.5 * Math.max(Math.abs(current[row]), Math.abs(current[row - 1])) * (time[row] - time[row - 1]);
    }

    private double direction(int row) {
        return Math.signum(current[row] != 0 ? current[row] : current[row - 1]);
    }

    /** The smallest change of a counter, which is no less than its resolution. */
    private static double resolution(double[] counter) {
        return IntStream.range(1, counter.length)
                .mapToDouble(k -> Math.abs(counter[k] - counter[k - 1]))
                .filter(change -> change > 0)
                .min()
                .orElse(0);
    }

    private double signed(double[] counter, int row, int sign, double resolution) {
        double increment = sign * (counter[row] - counter[row - 1]);
        double sinceReset = sign * counter[row];
        boolean reset = Math.abs(sinceReset) <= maxCharge(row) + resolution
                && Math.abs(increment) > maxCharge(row) + 2.5 * resolution
                && Math.abs(sinceReset - integratedCurrent(row)) < 0.5 * Math.abs(increment - integratedCurrent(row));
        resets.set(row, reset);
        return reset ? sinceReset : increment;
    }

    /** The increment of an unsigned counter, allowing for resets. */
    private double rise(double[] counter, int row, double expected) {
        double now = Math.abs(counter[row]);
        double increment = now - Math.abs(counter[row - 1]);
        // A last digit that flickers is no reset.
        if (increment < 0 && (now <= Math.abs(expected) * 1.5 || now < 0.9 * Math.abs(counter[row - 1]))) {
            resets.set(row);
            return now;
        }
        return increment;
    }

    /** The difference between counter and current outside gaps, as a share of the charge moved. */
    private double disagreement(Reading reading) {
        int stretch = Math.max(20, time.length / 50);
        double error = 0;
        double moved = 0;
        double difference = 0;
        double timingUncertainty = 0;
        for (int k = 1; k < time.length; k++) {
            if (!gaps.get(k)) {
                double step = reading.step(k);
                difference += step - integratedCurrent(k);
                moved += Math.max(Math.abs(step), Math.abs(integratedCurrent(k)));
                // The current may have changed at any time within the interval.
                timingUncertainty += (current[k - 1] - current[k]) * (time[k] - time[k - 1]);
            }
            if (k % stretch == 0 || k == time.length - 1) {
                error += Math.abs(difference
                        - Math.clamp(difference, Math.min(timingUncertainty, 0), Math.max(timingUncertainty, 0)));
                difference = 0;
                timingUncertainty = 0;
            }
        }
        return moved == 0 ? 0 : error / moved;
    }
}
