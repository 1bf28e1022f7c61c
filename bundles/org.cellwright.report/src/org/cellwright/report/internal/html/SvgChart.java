package org.cellwright.report.internal.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.core.Decimals;
import org.cellwright.core.Unit;
import org.cellwright.data.internal.time.TimeRepair;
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
    private final BitSet gaps;
    private final double start;
    private final double end;
    private final List<Line> lines = new ArrayList<>();
    private final List<Line> bands = new ArrayList<>();

    public SvgChart(String title, String symbol, double[] time) {
        this.symbol = symbol;
        this.title = title;
        this.time = time;
        gaps = TimeRepair.gaps(time);
        start = time[0];
        end = Math.max(time[time.length - 1], start + 1);
    }

    /** Earlier lines are drawn over later ones. One with an empty name is left out of the legend. */
    public void add(String name, LineStyle style, IntToDoubleFunction value) {
        lines.add(new Line(
                Svg.shortened(name, MAX_NAME_LENGTH),
                style,
                new Trace(time, value).withGaps(gaps).points(start, end, WIDTH)));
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
            for (Line piece : pieces(line)) {
                svg.add("<polyline " + line.style.attributes() + " points=\"" + String.join(" ", corners(piece, y))
                        + "\"/>");
            }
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

    /** With a value axis that holds all lines. */
    public Svg svg() {
        DoubleSummaryStatistics range = lines.stream()
                .flatMapToDouble(line -> Arrays.stream(line.points.y()))
                .filter(Double::isFinite)
                .summaryStatistics();
        if (range.getCount() == 0) {
            return svg(0, 1);
        }
        double margin =
                Math.max(0.05 * (range.getMax() - range.getMin()), Math.max(1e-9, 1e-3 * Math.abs(range.getMax())));
        return svg(range.getMin() - margin, range.getMax() + margin);
    }

    /** A line is cut where it has no values for more than a pixel. */
    private List<Line> pieces(Line line) {
        double[] xs = line.points.x();
        double[] ys = line.points.y();
        List<Line> pieces = new ArrayList<>();
        int first = 0;
        int previous = -1;
        for (int i = 0; i <= xs.length; i++) {
            if (i == xs.length
                    || Double.isFinite(ys[i]) && previous >= 0 && i > previous + 1 && x(xs[i]) - x(xs[previous]) > 1) {
                pieces.add(new Line(
                        line.name,
                        line.style,
                        new Trace.Points(Arrays.copyOfRange(xs, first, i), Arrays.copyOfRange(ys, first, i))));
                first = i;
            }
            previous = i < xs.length && Double.isFinite(ys[i]) ? i : previous;
        }
        return pieces;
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
