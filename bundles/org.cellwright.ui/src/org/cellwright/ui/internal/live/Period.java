package org.cellwright.ui.internal.live;

/** How far back the charts reach, in the device's time. */
public enum Period {
    MINUTE("Last minute", 60),
    TEN_MINUTES("Last 10 minutes", 600),
    HOUR("Last hour", 3600),
    DAY("Last day", 86_400),
    MONTH("Last 30 days", 30 * 86_400);

    final String label;
    final double seconds;

    Period(String label, double seconds) {
        this.label = label;
        this.seconds = seconds;
    }
}
