package org.cellwright.report.internal.cells;

import org.cellwright.identify.internal.health.HealthResult;
import org.cellwright.report.internal.html.LineStyle;
import org.cellwright.report.internal.html.Page;
import org.cellwright.report.internal.html.Svg;

/** A cell's health as an HTML page: the trend of its capacity and of its resistance, and the table. */
public final class HealthReport {
    private HealthReport() {}

    public static String html(HealthResult health) {
        Svg capacity = new TrendChart("State of health: capacity relative to the fitted cell", health.entries())
                .svg(HealthResult.Entry::soh, LineStyle.of(0));
        Svg resistance = new TrendChart("Resistance relative to the fitted cell", health.entries())
                .svg(HealthResult.Entry::resistanceRatio, LineStyle.of(1));
        return Page.html(
                health.title(),
                Page.warnings(health.diagnostics())
                        + Page.section("Trend", Page.charts(capacity, resistance))
                        + Page.section(
                                "Logs", Page.table(HealthResult.HEADINGS, health.entries(), HealthResult.Entry::row))
                        + Page.notes(health.notices().stream()),
                "Bars are 95 % intervals, and a hollow mark is a log that does not determine the capacity. The intervals assume that the current sensor's gain is exact.");
    }
}
