package org.cellwright.data.internal.table;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.cellwright.extensions.Settings;

/** Tells a log's cell temperature from its ambient temperature. */
record TemperatureColumns(TableLayout layout, Settings settings) {
    /** In kelvin. The first rows of a temperature span less than this, unlike those of a time. */
    private static final double MAX_SPAN = 40;

    void select() {
        if (settings.findWord("temperature_column")
                .filter("none"::equalsIgnoreCase)
                .isPresent()) {
            return;
        }
        layout.select(Quantity.AMBIENT, layout::isNumber);
        if (layout.isUnassigned(Quantity.TEMPERATURE)) {
            layout.select(Quantity.TEMPERATURE, layout::isNumber);
            layout.selections()
                    .computeIfPresent(Quantity.TEMPERATURE, (quantity, column) -> isSampleTime(column) ? null : column);
        }
        // The only temperature serves for both. See TableLayout.hasOnlyAmbient.
        if (layout.isUnassigned(Quantity.TEMPERATURE) && layout.selections().containsKey(Quantity.AMBIENT)) {
            layout.selections().put(Quantity.TEMPERATURE, layout.selections().remove(Quantity.AMBIENT));
        }
    }

    /** Ts is a surface temperature, but also a sample time. Without a unit, its values decide. */
    private boolean isSampleTime(TableLayout.Selection column) {
        if (!column.heading().subscript().equals("s") || column.unit() != null) {
            return false;
        }
        DoubleSummaryStatistics range = Arrays.stream(layout.header().values(column.column()))
                .filter(Double::isFinite)
                .summaryStatistics();
        double span = range.getMax() - range.getMin();
        return !layout.selections().containsKey(Quantity.AMBIENT)
                && (span == 0 || span > MAX_SPAN || range.getMin() >= 0 && range.getMin() <= 1);
    }
}
