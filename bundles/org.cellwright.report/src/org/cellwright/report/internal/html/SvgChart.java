package org.cellwright.report.internal.html;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.core.Decimals;
import org.cellwright.core.Unit;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.charts.Trace;

/** Values over time. */
public final class SvgChart {
    private static final int WIDTH = 480;
    private static final int HEIGHT = 220;
    private static final int SAMPLE_WIDTH = 26;
    private static final int MAX_NAME_LENGTH = 60;

    private record Line(String name, LineStyle style, Trace.Points points) {}

    private final String title;
    private final String symbol;
    private final double[] time;
    private final double start;
    private final double end;
    private final List<Line> lines = new ArrayList<>();
    private final List<Line> bands = new ArrayList<>();

    public SvgChart(String title, String symbol, double[] time) {
        this.symbol = symbol;
        this.title = title;
        this.time = time;
        start = time[0];
        end = Math.max(time[time.length - 1], start + 1);
    }

    /** Earlier lines are drawn over later ones. One with an empty name is left out of the legend. */
    public void add(String name, LineStyle style, IntToDoubleFunction value) {
        lines.add(new Line(
                Svg.shortened(name, MAX_NAME_LENGTH), style, new Trace(time, value).points(start, end, WIDTH)));
    }

    /** Shades from minus to plus a value. */
    public void addBand(LineStyle style, IntToDoubleFunction halfWidth) {
        bands.add(new Line("", style, new Trace(time, halfWidth).points(start, end, WIDTH)));
    }

    public Svg svg(double low, double high) {
        // Points far outside are pulled in, as programs fail to draw huge coordinates.
        DoubleUnaryOperator y = value -> Math.clamp(HEIGHT * (high - value) / (high - low), -10 * HEIGHT, 11 * HEIGHT);
        List<List<Line>> legend = legendRows();
        Svg svg = new Svg(title, -72, -28, WIDTH + 28, HEIGHT + 30 + Svg.LINE_HEIGHT * legend.size());
        svg.text(0, -16, "start", "font-size=\"13\"", title);
        for (double tick : ticks(low, high)) {
            double at = y.applyAsDouble(tick);
            svg.rule(0, at, WIDTH, at).text(-8, at, "end", Decimals.significant(tick, 6) + " " + symbol);
        }
        Unit unit = Figure.timeUnit(end - start);
        for (double tick : ticks(0, unit.fromSi(end - start))) {
            double at = x(start + unit.toSi(tick));
            svg.rule(at, 0, at, HEIGHT).text(at, HEIGHT + 14, "middle", unit.format(unit.toSi(tick), 6));
        }
        // The inner element clips what leaves the chart.
        svg.add("<svg width=\"" + WIDTH + "\" height=\"" + HEIGHT + "\">");
        for (Line band : bands) {
            svg.add("<polygon fill=\"" + band.style.colour() + "\" fill-opacity=\"0.15\" points=\""
                    + String.join(" ", corners(band, y)) + " "
                    + String.join(
                            " ", corners(band, value -> y.applyAsDouble(-value)).reversed()) + "\"/>");
        }
        for (Line line : lines.reversed()) {
            svg.add("<polyline " + line.style.attributes() + " points=\"" + String.join(" ", corners(line, y))
                    + "\"/>");
        }
        svg.add("</svg>");
        double middle = HEIGHT + 20;
        for (List<Line> row : legend) {
            middle += Svg.LINE_HEIGHT;
            double at = 0;
            for (Line line : row) {
                svg.line(at, middle, at + SAMPLE_WIDTH - 5, middle, line.style.attributes())
                        .text(at + SAMPLE_WIDTH, middle, "start", line.name);
                at += legendWidth(line);
            }
        }
        return svg;
    }

    private double x(double moment) {
        return WIDTH * (moment - start) / (end - start);
    }

    /** The line's points, without those that are less than a pixel from the previous one. */
    private List<String> corners(Line line, DoubleUnaryOperator y) {
        List<String> corners = new ArrayList<>();
        double lastX = Double.NEGATIVE_INFINITY;
        double lastY = 0;
        for (int i = 0; i < line.points.size(); i++) {
            double atX = x(line.points.x()[i]);
            double atY = y.applyAsDouble(line.points.y()[i]);
            if (Double.isFinite(atY) && (atX - lastX >= 1 || Math.abs(atY - lastY) >= 0.5)) {
                corners.add(Svg.number(atX) + "," + Svg.number(atY));
                lastX = atX;
                lastY = atY;
            }
        }
        return corners;
    }

    private List<List<Line>> legendRows() {
        List<List<Line>> rows = new ArrayList<>();
        double used = Double.POSITIVE_INFINITY;
        for (Line line : lines.stream().filter(any -> !any.name.isEmpty()).toList()) {
            if (used + legendWidth(line) > WIDTH + 28) {
                rows.add(new ArrayList<>());
                used = 0;
            }
            rows.getLast().add(line);
            used += legendWidth(line);
        }
        return rows;
    }

    private static double legendWidth(Line line) {
        return SAMPLE_WIDTH + Svg.widthOf(line.name) + 16;
    }

    /** At most seven round values in a range. */
    public static double[] ticks(double low, double high) {
        double decade = Math.pow(10, Math.floor(Math.log10((high - low) / 6)));
        double step = DoubleStream.of(1, 2, 5, 10)
                .map(factor -> factor * decade)
                .filter(size -> (high - low) / size <= 6)
                .findFirst()
                .orElse(10 * decade);
        return IntStream.rangeClosed((int) Math.ceil(low / step), (int) Math.floor(high / step))
                .mapToDouble(i -> i * step)
                .toArray();
    }
}
