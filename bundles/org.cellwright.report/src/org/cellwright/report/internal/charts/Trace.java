package org.cellwright.report.internal.charts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;

/** Values over an axis, indexed so that drawing any part costs about the same however many samples it holds. */
public final class Trace {
    /** The corners of a line, in order. A y that is NaN breaks the line. */
    public record Points(double[] x, double[] y) {
        public int size() {
            return x.length;
        }
    }

    private final double[] x;
    private final IntToDoubleFunction y;
    private final Extremes extremes;
    private final BitSet gaps;

    /**
     * Reads every value once, so a long trace is best made in the background. Nothing is copied.
     *
     * @param x finite, never decreasing and not empty
     * @param y the value of a sample; not finite where it is missing
     */
    public Trace(double[] x, IntToDoubleFunction y) {
        this(x, y, new Extremes(x.length, y), new BitSet());
    }

    private Trace(double[] x, IntToDoubleFunction y, Extremes extremes, BitSet gaps) {
        this.x = x;
        this.y = y;
        this.extremes = extremes;
        this.gaps = gaps;
    }

    /** The same trace, whose line breaks before each of these samples. */
    public Trace withGaps(BitSet samplesAfterGaps) {
        return new Trace(x, y, extremes, samplesAfterGaps);
    }

    /** The array is shared. */
    double[] axis() {
        return x;
    }

    /** The sample whose x is closest; empty beyond the ends of the trace, and inside a gap. */
    public OptionalInt sampleAt(double at) {
        int after = firstFrom(at, 0);
        boolean outside = after == x.length || x[after] > at && (after == 0 || gaps.get(after));
        return outside ? OptionalInt.empty() : OptionalInt.of(nearest(at));
    }

    /** The value of {@link #sampleAt}; NaN if there is no such sample. */
    public double valueAt(double at) {
        OptionalInt sample = sampleAt(at);
        return sample.isPresent() ? y(sample.getAsInt()) : Double.NaN;
    }

    public static Trace of(double[] x, double[] y) {
        return new Trace(x, sample -> y[sample]);
    }

    public int size() {
        return x.length;
    }

    public double x(int sample) {
        return x[sample];
    }

    public double y(int sample) {
        return y.applyAsDouble(sample);
    }

    /** The sample whose x is closest. */
    public int nearest(double at) {
        int after = Math.min(firstFrom(at, 0), x.length - 1);
        return after > 0 && at - x[after - 1] < x[after] - at ? after - 1 : after;
    }

    /**
     * A line that looks like the whole trace between two values of x when drawn so many pixels wide. Of each pixel's samples
     * it has the first, the least, the greatest and the last, so no peak is lost. The nearest sample beyond each edge is
     * included, for the line to run up to the edge.
     */
    public Points points(double from, double to, int pixels) {
        Line line = new Line(8 * pixels + 4);
        int first = firstFrom(from, 0);
        if (first > 0) {
            line.add(first - 1);
        }
        for (int pixel = 1; pixel <= pixels; pixel++) {
            int end = firstFrom(pixel == pixels ? Math.nextUp(to) : from + (to - from) * pixel / pixels, first);
            if (end > first) {
                addPixel(line, first, end);
            }
            first = end;
        }
        if (first < x.length) {
            line.add(first);
        }
        return new Points(Arrays.copyOf(line.xs, line.size), Arrays.copyOf(line.ys, line.size));
    }

    private void addPixel(Line line, int first, int end) {
        Extremes.Search found = extremes.among(first, end);
        line.add(first);
        line.add(Math.min(found.low, found.high));
        line.add(Math.max(found.low, found.high));
        line.add(end - 1);
    }

    private int firstFrom(double least, int start) {
        int low = start;
        int high = x.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (x[middle] < least) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Collects samples in rising order, each once. */
    private final class Line {
        final double[] xs;
        final double[] ys;
        int size;
        private int last = Extremes.NONE;

        Line(int capacity) {
            xs = new double[capacity];
            ys = new double[capacity];
        }

        void add(int sample) {
            if (sample > last) {
                if (sample == last + 1 && size > 0 && gaps.get(sample)) {
                    xs[size] = x[last];
                    ys[size++] = Double.NaN;
                }
                double value = y(sample);
                xs[size] = x[sample];
                ys[size++] = Double.isFinite(value) ? value : Double.NaN;
                last = sample;
            }
        }
    }
}
