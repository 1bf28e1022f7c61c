package org.cellwright.identify.internal.fitting;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.cellwright.core.Decimals;
import org.cellwright.core.Unit;

/**
 * What was found for one {@code fit(...)}: a number, or the entries of a table.
 *
 * @param name the parameter or state that it is written in, numbered where that has several
 * @param unit the one that its guess was written in
 */
public record FittedValue(String name, Unit unit, List<Entry> entries) {
    /**
     * @param place where in its table, such as {@code 50 %}; empty for a single number
     * @param value in SI
     */
    public record Entry(String place, double value, Confidence confidence) {}

    public static final List<String> HEADINGS = List.of("parameter", "value", "95 % confidence");

    /** The cells under {@link #HEADINGS}. */
    public List<String> row() {
        return List.of(name, valueText(), confidenceText());
    }

    /** The value, or a table's range. */
    private String valueText() {
        DoubleSummaryStatistics range =
                entries.stream().mapToDouble(Entry::value).summaryStatistics();
        return (entries.size() == 1 ? "" : Decimals.significant(unit.fromSi(range.getMin()), 4) + " to ")
                + unit.format(range.getMax(), 4);
    }

    /** The confidence interval. For a table: its median width, and the knots that have none. */
    public String confidenceText() {
        Confidence first = entries.getFirst().confidence();
        double[] halfWidths = entries.stream()
                .map(Entry::confidence)
                .mapToDouble(known -> (known.high() - known.low()) / 2)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (halfWidths.length == 0) {
            return first.note();
        }
        if (entries.size() == 1) {
            return Decimals.significant(unit.fromSi(first.low()), 4) + " to " + unit.format(first.high(), 4);
        }
        List<String> undetermined = entries.stream()
                .filter(entry -> !entry.confidence().determined())
                .map(Entry::place)
                .toList();
        String typical = "typically +/- " + unit.format(halfWidths[halfWidths.length / 2] + unit.offset(), 2);
        return undetermined.isEmpty()
                ? typical
                : typical + "; not determined at "
                        + (undetermined.size() > 4
                                ? undetermined.size() + " of " + entries.size() + " knots"
                                : String.join(", ", undetermined));
    }
}
