package org.cellwright.data.internal.table;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The quantity that a device's field name stands for. It uses the same vocabulary as file headers.
 *
 * @param quantity {@code time}, {@code current}, {@code voltage}, {@code temperature} or {@code soc}
 * @param rank how well the name fits; 0 is the best
 * @param unit a symbol; empty if the name has none
 */
public record ColumnName(String quantity, int rank, String unit) {
    private static final List<Quantity> SENT = List.of(
            Quantity.TIME, Quantity.CURRENT, Quantity.VOLTAGE, Quantity.TEMPERATURE, Quantity.SOC, Quantity.CLOCK);

    /** Names that would be too vague in a file. */
    private static final Map<String, ColumnName> TERSE = Map.of(
            "ms",
            new ColumnName("time", 4, "ms"),
            "us",
            new ColumnName("time", 4, "us"),
            "t",
            new ColumnName("time", 4, ""),
            "T",
            new ColumnName("temperature", 4, ""));

    public static Optional<ColumnName> of(String name) {
        if (TERSE.containsKey(name)) {
            return Optional.of(TERSE.get(name));
        }
        Heading heading = Heading.of(name);
        return SENT.stream()
                .flatMap(quantity -> quantity.match(heading).stream()
                        .map(match -> new ColumnName(
                                quantity == Quantity.CLOCK ? "time" : quantity.label(),
                                match.rank() + (quantity == Quantity.CLOCK ? 5 : 0),
                                match.unit() == null ? "" : match.unit().symbol())))
                .min(Comparator.comparing(ColumnName::rank));
    }

    /** The symbol of a unit of a quantity, however it is spelt; empty if the text is none. */
    public static Optional<String> unit(String quantity, String text) {
        return ColumnUnit.withSpelling(scales(quantity), Heading.of(text).key()).map(ColumnUnit::symbol);
    }

    /** Converts to SI. Without a symbol, a value is in s, A, V, degC or a fraction. */
    public static double toSi(String quantity, String symbol, double value) {
        List<ColumnUnit> scales = scales(quantity);
        double[] values = {value};
        (symbol.isEmpty() ? scales.getFirst() : ColumnUnit.named(scales, symbol)).toSi(values);
        return values[0];
    }

    private static List<ColumnUnit> scales(String quantity) {
        return Quantity.valueOf(quantity.toUpperCase(Locale.ROOT)).units();
    }
}
