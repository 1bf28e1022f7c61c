package org.cellwright.ui.internal.live;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * The latest time window of some columns of values, in constant memory. Of each short slot of time it keeps every column's least
 * and greatest value in the order in which they came, so no peak is lost.
 */
final class ScrollingBuffer {
    /** About one for each pixel of a wide chart. */
    private static final int SLOTS = 1200;

    private static final int FIRST_HALVINGS = 24;

    /** @param columns each as long as the time; NaN where a line breaks */
    record Lines(double[] time, double[][] columns) {}

    private final double seconds;
    private final int width;
    private Deque<Slot> slots = new ArrayDeque<>();

    /** A run that does not fill the window yet is drawn at full width, so its slots start short and double as it grows. */
    private int halvings = FIRST_HALVINGS;

    ScrollingBuffer(double seconds, int width) {
        this.seconds = seconds;
        this.width = width;
    }

    void add(double time, boolean afterGap, double[] values) {
        put(time, afterGap, values);
        while (slots.size() > SLOTS && halvings > 0) {
            coarsen();
        }
        // Gaps start slots of their own, so a connection that keeps failing needs this second limit.
        while (slots.getFirst().to < time - seconds || slots.size() > 2 * SLOTS) {
            slots.removeFirst();
        }
    }

    private void put(double time, boolean afterGap, double[] values) {
        Slot last = slots.peekLast();
        if (last != null && !afterGap && slotOf(time) == slotOf(last.from)) {
            last.add(time, values);
        } else {
            slots.add(new Slot(time, afterGap, values));
        }
    }

    private void coarsen() {
        Deque<Slot> finer = slots;
        slots = new ArrayDeque<>();
        halvings--;
        for (Slot slot : finer) {
            put(slot.from, slot.afterGap, slot.earlier);
            if (!slot.single) {
                put(slot.to, false, slot.later);
            }
        }
    }

    private double slotOf(double time) {
        return Math.floor(Math.scalb(time * SLOTS / seconds, halvings));
    }

    Lines lines() {
        double[] time = new double[3 * slots.size()];
        double[][] columns = new double[width][time.length];
        int size = 0;
        for (Slot slot : slots) {
            int first = slot.afterGap && size > 0 ? 0 : 1;
            int last = slot.single ? 1 : 2;
            for (int point = first; point <= last; point++) {
                time[size] = point == 2 ? slot.to : slot.from;
                for (int i = 0; i < width; i++) {
                    columns[i][size] = point == 0 ? Double.NaN : point == 1 ? slot.earlier[i] : slot.later[i];
                }
                size++;
            }
        }
        return new Lines(Arrays.copyOf(time, size), columns);
    }

    private static final class Slot {
        final double from;
        final boolean afterGap;
        final double[] earlier;
        final double[] later;
        double to;
        boolean single = true;

        Slot(double time, boolean afterGap, double[] values) {
            this.from = time;
            this.to = time;
            this.afterGap = afterGap;
            this.earlier = values.clone();
            this.later = values.clone();
        }

        void add(double time, double[] values) {
            to = time;
            single = false;
            for (int i = 0; i < values.length; i++) {
                double least = Math.min(earlier[i], later[i]);
                double greatest = Math.max(earlier[i], later[i]);
                if (Double.isNaN(least) || values[i] < least || values[i] > greatest) {
                    earlier[i] = Double.isNaN(least) ? values[i] : values[i] < least ? greatest : least;
                    later[i] = values[i];
                }
            }
        }
    }
}
