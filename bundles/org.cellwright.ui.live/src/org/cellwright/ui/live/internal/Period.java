package org.cellwright.ui.live.internal;

import org.cellwright.core.Unit;

/** How far back the charts reach, in the device's time. */
public enum Period {
    MINUTE("Last minute", 60, "s"),
    TEN_MINUTES("Last 10 minutes", 600, "s"),
    HOUR("Last hour", 3600, "min"),
    DAY("Last day", 86_400, "h"),
    MONTH("Last 30 days", 30 * 86_400, "h");

    final String label;
    final double seconds;
    final Unit unit;

    Period(String label, double seconds, String unit) {
        this.label = label;
        this.seconds = seconds;
        this.unit = Unit.of(unit);
    }
}
