package org.cellwright.data.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.cellwright.data.Log;

/** The columns of a log while it is being checked. All have the same length. */
final class Samples {
    private final Map<Quantity, double[]> columns = new EnumMap<>(Quantity.class);
    private Lines lines;

    Samples(Lines lines) {
        this.lines = lines;
    }

    int size() {
        return lines.size();
    }

    int line(int row) {
        return lines.of(row);
    }

    boolean has(Quantity quantity) {
        return columns.containsKey(quantity);
    }

    /** {@link Log#ABSENT} if there is no such column. */
    double[] get(Quantity quantity) {
        return columns.getOrDefault(quantity, Log.ABSENT);
    }

    void put(Quantity quantity, double[] values) {
        columns.put(quantity, values);
    }

    double[] remove(Quantity quantity) {
        return Objects.requireNonNullElse(columns.remove(quantity), Log.ABSENT);
    }

    boolean areEqual(int row, int other) {
        return columns.values().stream().allMatch(values -> Double.compare(values[row], values[other]) == 0);
    }

    /** Keeps some rows. The test sees each row once, in order. */
    void keep(IntPredicate test) {
        BitSet kept = new BitSet(size());
        for (int row = 0; row < size(); row++) {
            kept.set(row, test.test(row));
        }
        if (kept.cardinality() < size()) {
            arrange(kept.stream().toArray());
        }
    }

    /** Takes these rows, in this order. */
    void arrange(int[] rows) {
        columns.replaceAll((quantity, values) ->
                Arrays.stream(rows).mapToDouble(row -> values[row]).toArray());
        Lines arranged = new Lines();
        for (int row : rows) {
            arranged.add(lines.of(row));
        }
        lines = arranged;
    }
}
