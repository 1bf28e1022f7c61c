package org.cellwright.data.internal.samples;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.cellwright.core.Decimals;
import org.cellwright.data.ImportOptions;
import org.cellwright.data.internal.table.Quantity;
import org.cellwright.data.internal.time.Timeline;

/**
 * Turns a tester's charge counters into one that runs through the log. Testers count with either sign or with none, and
 * start again at steps or cycles, so each reading is tried against the current, and none is used unless it agrees.
 */
final class ChargeCounter {
    private static final double TOLERANCE = 0.1;

    /** A way to read the counters: the charge taken out in the step to a row. */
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
        gaps = Timeline.gaps(time);
    }

    /** Replaces the counters by COUNTER, the charge taken out since the first row, or by nothing. */
    void settle(String names) {
        double[] net = samples.remove(Quantity.COUNTER);
        double[] in = samples.remove(Quantity.CHARGED);
        double[] out = samples.remove(Quantity.DISCHARGED);
        List<Reading> readings;
        if (net.length > 0) {
            double grain = grain(net);
            readings = List.of(
                    k -> signed(net, k, 1, grain),
                    k -> signed(net, k, -1, grain),
                    k -> direction(k) * rise(net, k, flow(k)));
        } else if (in.length > 0 && out.length > 0) {
            readings = List.of(k -> rise(out, k, Math.max(flow(k), 0)) - rise(in, k, Math.min(flow(k), 0)));
        } else {
            return;
        }
        double[] errors = readings.stream().mapToDouble(this::disagreement).toArray();
        int best = 0;
        for (int r = 1; r < errors.length; r++) {
            // A signed counter is the better witness where no current is logged.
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
            unlogged += gaps.get(k) ? step - flow(k) : 0;
            total += Math.abs(step);
        }
        Notices.Tally tally = notices.tally("counted on over", "reset", "of the charge counter " + names);
        resets.stream().forEach(k -> tally.add(samples.line(k)));
        if (Math.abs(unlogged) > 0.01 * total) {
            notices.add("in the gaps the charge counter shows " + Decimals.significant(Math.abs(unlogged) / 3600, 4)
                    + " Ah " + (unlogged > 0 ? "more" : "less") + " discharge than the current does");
        }
        samples.put(Quantity.COUNTER, discharged);
    }

    private double flow(int row) {
        return current[row] * (time[row] - time[row - 1]);
    }

    /** The most charge that can have flowed in the step to a row. */
    private double most(int row) {
        return 1.5 * Math.max(Math.abs(current[row]), Math.abs(current[row - 1])) * (time[row] - time[row - 1]);
    }

    private double direction(int row) {
        return Math.signum(current[row] != 0 ? current[row] : current[row - 1]);
    }

    /** The smallest change of a counter, which is no less than its resolution. */
    private static double grain(double[] counter) {
        return IntStream.range(1, counter.length)
                .mapToDouble(k -> Math.abs(counter[k] - counter[k - 1]))
                .filter(change -> change > 0)
                .min()
                .orElse(0);
    }

    private double signed(double[] counter, int row, int sign, double grain) {
        double onward = sign * (counter[row] - counter[row - 1]);
        double afresh = sign * counter[row];
        boolean reset = Math.abs(afresh) <= most(row) + grain
                && Math.abs(onward) > most(row) + 2.5 * grain
                && Math.abs(afresh - flow(row)) < 0.5 * Math.abs(onward - flow(row));
        resets.set(row, reset);
        return reset ? afresh : onward;
    }

    /** The step of a counter that only grows in size, until it starts again. */
    private double rise(double[] counter, int row, double expected) {
        double now = Math.abs(counter[row]);
        double onward = now - Math.abs(counter[row - 1]);
        // A last digit that flickers is no reset.
        if (onward < 0 && (now <= Math.abs(expected) * 1.5 || now < 0.9 * Math.abs(counter[row - 1]))) {
            resets.set(row);
            return now;
        }
        return onward;
    }

    /** The difference between counter and current outside gaps, as a share of the charge moved. */
    private double disagreement(Reading reading) {
        int stretch = Math.max(20, time.length / 50);
        double error = 0;
        double moved = 0;
        double difference = 0;
        double doubt = 0;
        for (int k = 1; k < time.length; k++) {
            if (!gaps.get(k)) {
                double step = reading.step(k);
                difference += step - flow(k);
                moved += Math.max(Math.abs(step), Math.abs(flow(k)));
                // When in its step the current changed is not known.
                doubt += (current[k - 1] - current[k]) * (time[k] - time[k - 1]);
            }
            if (k % stretch == 0 || k == time.length - 1) {
                error += Math.abs(difference - Math.clamp(difference, Math.min(doubt, 0), Math.max(doubt, 0)));
                difference = 0;
                doubt = 0;
            }
        }
        return moved == 0 ? 0 : error / moved;
    }
}
