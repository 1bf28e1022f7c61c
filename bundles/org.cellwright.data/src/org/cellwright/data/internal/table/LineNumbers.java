package org.cellwright.data.internal.table;

import java.util.Arrays;

/** The line of the file that each row came from, kept as runs of consecutive lines. */
public final class LineNumbers {
    private int[] firstRows = new int[16];
    private int[] firstLines = new int[16];
    private int runs;
    private int size;

    public void add(int line) {
        if (runs == 0 || line - firstLines[runs - 1] != size - firstRows[runs - 1]) {
            if (runs == firstRows.length) {
                firstRows = Arrays.copyOf(firstRows, runs * 2);
                firstLines = Arrays.copyOf(firstLines, runs * 2);
            }
            firstRows[runs] = size;
            firstLines[runs++] = line;
        }
        size++;
    }

    public int size() {
        return size;
    }

    public int of(int row) {
        int found = Arrays.binarySearch(firstRows, 0, runs, row);
        int run = found >= 0 ? found : -found - 2;
        return firstLines[run] + row - firstRows[run];
    }
}
