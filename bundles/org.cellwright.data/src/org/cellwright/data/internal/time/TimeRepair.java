package org.cellwright.data.internal.time;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cellwright.core.Decimals;
import org.cellwright.data.internal.samples.Notices;
import org.cellwright.data.internal.samples.NumberBuffer;
import org.cellwright.data.internal.samples.Samples;
import org.cellwright.data.internal.table.Quantity;

/** Repairs the time column so that it never decreases, and reports repeats, backward steps and gaps. */
public final class TimeRepair {
    /** The most rows that a glitch in time may last. A longer backward step is a restart. */
    private static final int MAX_GLITCH_ROWS = 5;

    private static final int NEIGHBOURS = 5;

    private final Samples samples;
    private final Notices notices;

    public TimeRepair(Samples samples, Notices notices) {
        this.samples = samples;
        this.notices = notices;
    }

    /**
     * @param stepTime whether the column is known to start again with each step
     * @param mayBeStepTime whether its name leaves that open
     * @param timeOfDay whether the column may wrap at midnight
     */
    public void repair(boolean stepTime, boolean mayBeStepTime, boolean timeOfDay) {
        if (!stepTime && isNewestFirst()) {
            int last = samples.size() - 1;
            samples.arrange(IntStream.rangeClosed(0, last).map(k -> last - k).toArray());
            double[] time = samples.get(Quantity.TIME);
            double first = Math.min(time[0], 0);
            Arrays.setAll(time, k -> time[k] - first);
            notices.add("reversed all " + samples.size() + " rows, as the newest came first");
        }
        if (timeOfDay) {
            unwrap(86_400, "midnight");
            // A spreadsheet saves times as minutes and seconds unless it is told otherwise.
            unwrap(3600, "full hour");
        }
        BitSet explained = new BitSet();
        if (stepTime || mayBeStepTime && restartsWithSteps() || restartsOften()) {
            addUpSteps(explained);
        } else {
            dropOverlaps();
            holdOrContinue(explained);
        }
        double[] time = samples.get(Quantity.TIME);
        Notices.Counter repeats = notices.counter("kept", "row", "with a repeated time");
        for (int k = 1; k < time.length; k++) {
            if (time[k] == time[k - 1] && !explained.get(k)) {
                repeats.add(samples.line(k));
            }
        }
    }

    private boolean isNewestFirst() {
        double[] time = samples.get(Quantity.TIME);
        int forward = 0;
        int backward = 0;
        for (int k = 1; k < time.length; k++) {
            forward += time[k] > time[k - 1] ? 1 : 0;
            backward += time[k] < time[k - 1] ? 1 : 0;
        }
        return backward > 10L * forward;
    }

    /** Unwraps a clock that rolls over after a period, if rollover explains every large backward step. */
    private void unwrap(double period, String moment) {
        double[] time = samples.get(Quantity.TIME);
        IntPredicate falls = k -> time[k] < time[k - 1] - 60;
        if (!IntStream.range(1, time.length)
                .filter(falls)
                .allMatch(k -> time[k - 1] < period && time[k] + period - time[k - 1] <= period / 24)) {
            return;
        }
        Notices.Counter wraps = notices.counter("counted on past", moment, "at which the time starts again");
        double previous = time[0];
        for (int k = 1; k < time.length; k++) {
            if (time[k] < previous - 60) {
                wraps.add(samples.line(k));
            }
            previous = time[k];
            time[k] += period * wraps.count();
        }
    }

    /**
     * The first row after a backward step whose time reaches {@code level} again; -1 if none does within a few rows.
     */
    private static int recovery(double[] time, int fall, double level) {
        for (int k = fall + 1; k < time.length && k <= fall + MAX_GLITCH_ROWS; k++) {
            if (time[k] >= level) {
                boolean countedUpFromStart = k > fall + 1
                        && time[fall] <= time[0]
                        && time[k] - time[k - 1] <= 1.5 * (time[k - 1] - time[k - 2]);
                return countedUpFromStart ? -1 : k;
            }
        }
        return -1;
    }

    /** Whether the column behaves like a step time: it repeatedly falls to near zero and rises from there. */
    private boolean restartsOften() {
        double[] time = samples.get(Quantity.TIME);
        int restarts = 0;
        int others = 0;
        for (int k = 1; k < time.length - 1; k++) {
            if (time[k] < time[k - 1]) {
                boolean restart =
                        time[k] >= 0 && time[k] <= 2 * (time[k + 1] - time[k]) && recovery(time, k, time[k - 1]) < 0;
                restarts += restart ? 1 : 0;
                others += restart ? 0 : 1;
            }
        }
        return restarts >= 2 && restarts > others;
    }

    /** Whether the time falls at most changes of the step number. */
    private boolean restartsWithSteps() {
        double[] time = samples.get(Quantity.TIME);
        double[] step = samples.get(Quantity.STEP);
        int balance = 0;
        for (int k = 1; k < step.length; k++) {
            if (Math.abs(step[k] - step[k - 1]) > 0) {
                // A single row that drops to zero is a glitch, not a restart.
                boolean leapsBack = k > 1
                        && k + 1 < time.length
                        && time[k + 1] >= time[k - 1]
                        && time[k + 1] - time[k] > 5 * (time[k - 1] - time[k - 2])
                        && time[k - 1] > time[k - 2];
                balance += time[k] < time[k - 1] && !leapsBack ? 1 : -1;
            }
        }
        return balance > 0;
    }

    /** Drops rows that an export gave twice, as where two downloads that overlap were joined. */
    private void dropOverlaps() {
        double[] time = samples.get(Quantity.TIME);
        Notices.Counter dropped = notices.dropped("found twice in the file");
        BitSet twice = new BitSet();
        int risingFrom = 0;
        for (int k = 1; k < time.length; k++) {
            if (time[k] < time[k - 1]) {
                int original = Arrays.binarySearch(time, risingFrom, k, time[k]);
                int length = k - original;
                int copy = k;
                // A test that starts again from its first row is a repetition, not an overlap.
                if (original > risingFrom
                        && k + length <= time.length
                        && IntStream.range(0, length).allMatch(j -> samples.areEqual(original + j, copy + j))) {
                    twice.set(k, k + length);
                }
                risingFrom = k;
            }
        }
        twice.stream().forEach(k -> dropped.add(samples.line(k)));
        samples.drop(twice);
    }

    private void addUpSteps(BitSet explained) {
        double[] time = samples.get(Quantity.TIME);
        double[] step = samples.get(Quantity.STEP);
        Notices.Counter restarts =
                notices.counter("added up the time over", "restart", "as it counts within a step, not the test");
        double offset = 0;
        double previous = time[0];
        for (int k = 1; k < time.length; k++) {
            if (time[k] < previous || step.length > 0 && Math.abs(step[k] - step[k - 1]) > 0) {
                restarts.add(samples.line(k));
                explained.set(k);
                offset = time[k - 1] + pause(k, Math.max(time[k], 0)) - time[k];
            }
            previous = time[k];
            time[k] = Math.max(time[k] + offset, time[k - 1]);
        }
    }

    /** The interval before a restart of the time: taken from the clock column if that shows a clearly longer one. */
    private double pause(int row, double assumed) {
        double[] clock = samples.get(Quantity.CLOCK);
        return clock.length > 0 && clock[row] - clock[row - 1] > assumed + 60 ? clock[row] - clock[row - 1] : assumed;
    }

    private void holdOrContinue(BitSet explained) {
        double[] time = samples.get(Quantity.TIME);
        double usual = medianStep(time);
        Notices.Counter held = notices.counter(
                "kept", "row", "with a time that runs backwards or leaps out of line, at the time of the row before");
        Notices.Counter restarts =
                notices.counter("continued the time over", "restart", "where it goes back and counts on from there");
        double offset = 0;
        for (int k = 1; k < time.length; k++) {
            double level = time[k - 1] - offset;
            boolean spike = k + 2 < time.length
                    && time[k + 1] >= level
                    && time[k + 2] < time[k]
                    && time[k + 1] < time[k]
                    && time[k] - time[k + 2] > MAX_GLITCH_ROWS * usual;
            if (spike
                    || time[k] < level
                            && (recovery(time, k, level) >= 0 || level - time[k] < usual || k == time.length - 1)) {
                held.add(samples.line(k));
                explained.set(k);
                time[k] = time[k - 1];
                continue;
            }
            if (time[k] < level) {
                restarts.add(samples.line(k));
                offset = time[k - 1] + pause(k, usual) - time[k];
            }
            time[k] = Math.max(time[k] + offset, time[k - 1]);
        }
    }

    private static double medianStep(double[] time) {
        double median =
                NumberBuffer.median(time.length - 1, k -> time[k + 1] > time[k] ? time[k + 1] - time[k] : Double.NaN);
        return Double.isNaN(median) ? 0 : median;
    }

    /** The rows that end a gap: an interval far longer than both the median and its neighbours. */
    public static BitSet gaps(double[] time) {
        BitSet gaps = new BitSet();
        double usual = medianStep(time);
        for (int k = 1; k < time.length; k++) {
            double step = time[k] - time[k - 1];
            if (step > 10 * usual) {
                int similar = 0;
                for (int j = Math.max(1, k - NEIGHBOURS); j <= Math.min(time.length - 1, k + NEIGHBOURS); j++) {
                    similar += j != k && time[j] - time[j - 1] > step / 5 ? 1 : 0;
                }
                gaps.set(k, similar < 2);
            }
        }
        return gaps;
    }

    public void reportGaps() {
        double[] time = samples.get(Quantity.TIME);
        BitSet gaps = gaps(time);
        gaps.stream()
                .boxed()
                .max(Comparator.comparing(k -> time[k] - time[k - 1]))
                .ifPresent(k -> notices.add("found " + Notices.counted(gaps.cardinality(), "gap")
                        + " in time, of up to "
                        + Decimals.significant(time[k] - time[k - 1], 4) + " s (" + notices.place(samples.line(k))
                        + "); the current after a gap is taken to have flowed throughout it"));
    }
}
