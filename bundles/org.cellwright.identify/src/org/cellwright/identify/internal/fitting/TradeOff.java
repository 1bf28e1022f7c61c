package org.cellwright.identify.internal.fitting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.cellwright.core.Decimals;
import org.cellwright.identify.internal.optimisation.Uncertainty;

/**
 * Two parameters whose estimates are strongly correlated: a change of one can be offset by a change of the other, so the
 * data determine their combination better than either. A table is represented by a weighted mean of its entries.
 *
 * @param correlation from -1 to 1; negative if one falls as the other rises
 */
public record TradeOff(String first, String second, double correlation) {
    public static final String TITLE = "Parameters that trade off";
    public static final String LEGEND =
            "A change of one parameter can be offset by a change of the other, in the same direction"
                    + " if the correlation is positive. Fix one of them, or add data that separates them.";
    public static final List<String> HEADINGS = List.of("parameter", "trades off against", "correlation");

    private static final double MIN_CORRELATION = 0.8;
    private static final int MAX_COUNT = 12;

    /**
     * The strongest first.
     *
     * @param slotsByName the slots of each parameter
     */
    static List<TradeOff> among(Map<String, int[]> slotsByName, Uncertainty uncertainty) {
        List<String> names = List.copyOf(slotsByName.keySet());
        List<TradeOff> found = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            for (String other : names.subList(i + 1, names.size())) {
                found.add(new TradeOff(
                        names.get(i),
                        other,
                        uncertainty.correlation(slotsByName.get(names.get(i)), slotsByName.get(other))));
            }
        }
        return found.stream()
                .filter(pair -> Math.abs(pair.correlation) >= MIN_CORRELATION)
                .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation)))
                .limit(MAX_COUNT)
                .toList();
    }

    /** The cells under {@link #HEADINGS}. */
    public List<String> row() {
        return List.of(first, second, Decimals.fixed(correlation, 2));
    }
}
