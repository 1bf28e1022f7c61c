package org.cellwright.report;

import java.nio.file.Path;
import java.util.List;
import org.cellwright.identify.HealthResult;

/** A cell's health as an HTML page: the trend of its capacity and of its resistance, and the table. */
public final class HealthReport {
    private HealthReport() {}

    /** Refuses a file for the page or the table that is a folder, or one of the inputs. */
    public static void requireFree(Path file, List<Path> inputs) {
        Overwriting.refuseFolderOrInput(file, inputs);
    }

    public static String html(HealthResult health) {
        Svg capacity = new TrendChart("State of health: capacity over that of the fitted cell", health.entries())
                .svg(HealthResult.Entry::soh, Pen.of(0));
        Svg resistance = new TrendChart("Resistance over that of the fitted cell", health.entries())
                .svg(HealthResult.Entry::resistanceRatio, Pen.of(1));
        return Page.html(
                health.title(),
                Page.warnings(health.diagnostics())
                        + Page.section("Trend", Page.charts(capacity, resistance))
                        + Page.section(
                                "Logs", Page.table(HealthResult.HEADINGS, health.entries(), HealthResult.Entry::row))
                        + Page.notes(health.notices().stream()),
                "Bars are 95 % intervals, and a hollow mark is a log that does not determine the capacity. The intervals take the gain of the current sensor as right.");
    }
}
