package org.cellwright.data.internal.samples;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.cellwright.data.Log;
import org.cellwright.data.internal.table.LineNumbers;
import org.cellwright.data.internal.table.Quantity;

/** The columns of a log while it is being checked. All have the same length. */
public final class Samples {
    private final Map<Quantity, double[]> columns = new EnumMap<>(Quantity.class);
    private LineNumbers lines;

    public Samples(LineNumbers lines) {
        this.lines = lines;
    }

    public int size() {
        return lines.size();
    }

    LineNumbers lines() {
        return lines;
    }

    public int line(int row) {
        return lines.of(row);
    }

    public boolean has(Quantity quantity) {
        return columns.containsKey(quantity);
    }

    /** {@link Log#ABSENT} if there is no such column. */
    public double[] get(Quantity quantity) {
        return columns.getOrDefault(quantity, Log.ABSENT);
    }

    public void put(Quantity quantity, double[] values) {
        columns.put(quantity, values);
    }

    public double[] remove(Quantity quantity) {
        return Objects.requireNonNullElse(columns.remove(quantity), Log.ABSENT);
    }

    public boolean areEqual(int row, int other) {
        return columns.values().stream().allMatch(values -> Double.compare(values[row], values[other]) == 0);
    }

    public void drop(BitSet rows) {
        if (rows.isEmpty()) {
            return;
        }
        int[] kept = new int[size() - rows.cardinality()];
        for (int k = 0, row = -1; k < kept.length; k++) {
            row = rows.nextClearBit(row + 1);
            kept[k] = row;
        }
        arrange(kept);
    }

    /** Takes these rows, in this order. */
    public void arrange(int[] rows) {
        columns.replaceAll((quantity, values) -> {
            double[] arranged = new double[rows.length];
            for (int k = 0; k < rows.length; k++) {
                arranged[k] = values[rows[k]];
            }
            return arranged;
        });
        LineNumbers arranged = new LineNumbers();
        for (int row : rows) {
            arranged.add(lines.of(row));
        }
        lines = arranged;
    }
}
