package org.cellwright.report.internal.charts;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.cellwright.core.Unit;
import org.cellwright.data.internal.time.TimeRepair;

/**
 * Charts above one another over one axis. Values are in SI, and units say how they are shown. Traces may differ in their x,
 * except in a figure that is written as CSV.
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
     * @param faded whether it is drawn pale, as the background of other curves
     */
    public record Curve(String name, String column, int colour, Trace trace, Optional<Band> band, boolean faded) {
        /** The colour of a reference curve. */
        public static final int NEUTRAL = -1;

        public Curve(String name, String column, int colour, Trace trace, Optional<Band> band) {
            this(name, column, colour, trace, band, false);
        }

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

    /** The lines break at the gaps of the log, which are those that its importer reports. */
    public static Figure overTime(String title, List<Panel> panels) {
        // Arrays and traces are keys by their identity.
        Map<double[], BitSet> gaps = new HashMap<>();
        Map<Trace, Trace> broken = new HashMap<>();
        UnaryOperator<Trace> withGaps = whole -> broken.computeIfAbsent(
                whole, any -> whole.withGaps(gaps.computeIfAbsent(whole.axis(), TimeRepair::gaps)));
        List<Panel> drawn = panels.stream()
                .map(panel -> new Panel(
                        panel.name,
                        panel.unit,
                        panel.weight,
                        panel.curves.stream()
                                .map(curve -> new Curve(
                                        curve.name,
                                        curve.column,
                                        curve.colour,
                                        withGaps.apply(curve.trace),
                                        curve.band.map(band -> new Band(band.column, withGaps.apply(band.halfWidth))),
                                        curve.faded))
                                .toList(),
                        panel.closeUp))
                .toList();
        Trace trace = panels.getFirst().curves().getFirst().trace();
        return new Figure(title, "Time", timeUnit(trace.x(trace.size() - 1) - trace.x(0)), "time_s", drawn);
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
