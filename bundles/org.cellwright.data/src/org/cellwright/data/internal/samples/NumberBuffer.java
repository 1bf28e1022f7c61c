package org.cellwright.data.internal.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** A column that grows in blocks, so that growing never copies it and it wastes little memory. */
public final class NumberBuffer {
    private static final int BLOCK = 4096;

    private final List<double[]> full = new ArrayList<>();
    private double[] last = new double[BLOCK];
    private int used;

    public void add(double value) {
        if (used == BLOCK) {
            full.add(last);
            last = new double[BLOCK];
            used = 0;
        }
        last[used++] = value;
    }

    public int size() {
        return full.size() * BLOCK + used;
    }

    public double get(int index) {
        return (index / BLOCK < full.size() ? full.get(index / BLOCK) : last)[index % BLOCK];
    }

    /** Moves the values into an array and leaves this empty. */
    public double[] drain() {
        double[] values = new double[size()];
        for (int block = 0; block < full.size(); block++) {
            System.arraycopy(full.get(block), 0, values, block * BLOCK, BLOCK);
        }
        System.arraycopy(last, 0, values, full.size() * BLOCK, used);
        full.clear();
        used = 0;
        return values;
    }

    /** The median of up to about a thousand evenly spread values of a series, without its NaNs; NaN if all are. */
    public static double median(int size, IntToDoubleFunction series) {
        double[] picked = new double[2048];
        int count = 0;
        int stride = 1 + size / 1024;
        for (int from = 0; from < size; from += stride) {
            double value = Double.NaN;
            for (int k = from; k < Math.min(size, from + stride) && Double.isNaN(value); k++) {
                value = series.applyAsDouble(k);
            }
            if (!Double.isNaN(value)) {
                picked[count++] = value;
            }
        }
        Arrays.sort(picked, 0, count);
        return count == 0 ? Double.NaN : picked[(count - 1) / 2];
    }
}
