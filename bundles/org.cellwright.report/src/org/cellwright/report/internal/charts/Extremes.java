package org.cellwright.report.internal.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Finds the minimum and maximum of any range of samples without reading them all. Each level holds the positions of the
 * extremes in blocks of the level below. Non-finite values are ignored.
 */
final class Extremes {
    /** The position of an extreme where there is no finite value. */
    static final int NONE = -1;

    private static final int BLOCK = 16;

    private final IntToDoubleFunction values;
    private final List<int[]> lows = new ArrayList<>();
    private final List<int[]> highs = new ArrayList<>();

    /** The extremes among the samples offered so far. */
    final class Search {
        int low = NONE;
        int high = NONE;
        private double least = Double.POSITIVE_INFINITY;
        private double greatest = Double.NEGATIVE_INFINITY;

        private void offer(int level, int from, int to) {
            for (int i = from; i < to; i++) {
                if (level == 0) {
                    offer(i);
                } else if (lows.get(level - 1)[i] != NONE) {
                    offer(lows.get(level - 1)[i]);
                    offer(highs.get(level - 1)[i]);
                }
            }
        }

        private void offer(int sample) {
            double value = values.applyAsDouble(sample);
            if (value < least && Double.isFinite(value)) {
                least = value;
                low = sample;
            }
            if (value > greatest && Double.isFinite(value)) {
                greatest = value;
                high = sample;
            }
        }
    }

    Extremes(int size, IntToDoubleFunction values) {
        this.values = values;
        for (int level = 0, blocks = size / BLOCK; blocks > 0; level++, blocks /= BLOCK) {
            int[] low = new int[blocks];
            int[] high = new int[blocks];
            for (int block = 0; block < blocks; block++) {
                Search search = new Search();
                search.offer(level, block * BLOCK, (block + 1) * BLOCK);
                low[block] = search.low;
                high[block] = search.high;
            }
            lows.add(low);
            highs.add(high);
        }
    }

    /** The extremes of the samples from {@code first} to {@code end}, exclusive. */
    Search among(int first, int end) {
        Search search = new Search();
        int from = first;
        int to = end;
        int level = 0;
        while (Math.ceilDiv(from, BLOCK) < to / BLOCK) {
            search.offer(level, from, Math.ceilDiv(from, BLOCK) * BLOCK);
            search.offer(level, to / BLOCK * BLOCK, to);
            from = Math.ceilDiv(from, BLOCK);
            to /= BLOCK;
            level++;
        }
        search.offer(level, from, to);
        return search;
    }
}
