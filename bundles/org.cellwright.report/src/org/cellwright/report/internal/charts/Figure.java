package org.cellwright.report.internal.charts;

import java.util.List;
import java.util.Optional;
import org.cellwright.core.Unit;

/**
 * Charts above one another over one axis. Values are in SI, and units say how they are shown. All traces have the same x.
 *
 * @param column the heading of the axis in a CSV file
 */
public record Figure(String title, String axis, Unit unit, String column, List<Panel> panels) {
    /** Beyond this, in seconds, a time axis counts hours. */
    private static final double LONG_LOG = 20_000;

    /**
     * One chart.
     *
     * @param weight its share of the figure's height
     * @param closeUp whether it is scaled to the typical values, so that rare large ones leave the chart
     */
    public record Panel(String name, Unit unit, int weight, List<Curve> curves, boolean closeUp) {
        public Panel {
            curves = List.copyOf(curves);
        }

        public Panel(String name, Unit unit, int weight, List<Curve> curves) {
            this(name, unit, weight, curves, false);
        }
    }

    /**
     * One line.
     *
     * @param column its heading in a CSV file
     * @param colour its place in the palette, or {@link #NEUTRAL}
     */
    public record Curve(String name, String column, int colour, Trace trace, Optional<Band> band) {
        /** The colour of a reference curve. */
        public static final int NEUTRAL = -1;

        public Curve(String name, String column, int colour, Trace trace) {
            this(name, column, colour, trace, Optional.empty());
        }
    }

    /** A shaded area from minus to plus a trace, in which a curve is expected to stay. */
    public record Band(String column, Trace halfWidth) {}

    public Figure {
        panels = List.copyOf(panels);
        if (panels.isEmpty() || panels.stream().anyMatch(panel -> panel.curves().isEmpty())) {
            throw new IllegalArgumentException("the figure '" + title + "' has an empty chart");
        }
    }

    public static Figure overTime(String title, List<Panel> panels) {
        Trace trace = panels.getFirst().curves().getFirst().trace();
        return new Figure(title, "Time", timeUnit(trace.x(trace.size() - 1) - trace.x(0)), "time_s", panels);
    }

    /** What a time axis of so many seconds counts in. */
    public static Unit timeUnit(double seconds) {
        return Unit.of(seconds > LONG_LOG ? "h" : "s");
    }

    /** A trace to read the shared x from. */
    public Trace firstTrace() {
        return panels.getFirst().curves().getFirst().trace();
    }
}
