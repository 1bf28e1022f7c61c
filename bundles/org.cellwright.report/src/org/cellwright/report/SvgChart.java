package org.cellwright.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.core.Decimals;
import org.cellwright.core.Unit;
import org.cellwright.drawing.Trace;

/** Values over time, as inline SVG that the page's style sheet colours. */
final class SvgChart {
    private static final int WIDTH = 480;
    private static final int HEIGHT = 220;

    /** Beyond this, in seconds, the axis counts hours. */
    private static final double LONG_LOG = 20_000;

    private record Line(String style, Trace.Points points) {}

    private final String title;
    private final String symbol;
    private final double[] time;
    private final double start;
    private final double end;
    private final List<Line> lines = new ArrayList<>();

    SvgChart(String title, String symbol, double[] time) {
        this.symbol = symbol;
        this.title = title;
        this.time = time;
        start = time[0];
        end = Math.max(time[time.length - 1], start + 1);
    }

    void add(String style, IntToDoubleFunction value) {
        lines.add(new Line(style, new Trace(time, value).points(start, end, WIDTH)));
    }

    String svg(double low, double high) {
        DoubleUnaryOperator x = at -> WIDTH * (at - start) / (end - start);
        DoubleUnaryOperator y = value -> HEIGHT * (high - value) / (high - low);
        StringBuilder svg = new StringBuilder("<svg viewBox=\"-72 -28 " + (WIDTH + 100) + " " + (HEIGHT + 54)
                + "\" role=\"img\" aria-label=\"" + title + "\">\n");
        svg.append("<text class=\"title\" y=\"-12\">").append(title).append("</text>\n");
        for (double tick : ticks(low, high)) {
            String at = number(y.applyAsDouble(tick));
            svg.append("<path class=\"grid\" d=\"M0 " + at + "H" + WIDTH + "\"/><text x=\"-8\" y=\"" + at
                    + "\" dy=\"4\" text-anchor=\"end\">" + Decimals.significant(tick, 6) + " " + symbol + "</text>\n");
        }
        Unit unit = Unit.of(end - start > LONG_LOG ? "h" : "s");
        for (double tick : ticks(0, unit.fromSi(end - start))) {
            String at = number(x.applyAsDouble(start + unit.toSi(tick)));
            svg.append("<path class=\"grid\" d=\"M" + at + " 0V" + HEIGHT + "\"/><text x=\"" + at + "\" y=\""
                    + (HEIGHT + 18) + "\" text-anchor=\"middle\">" + unit.format(unit.toSi(tick), 6) + "</text>\n");
        }
        // The inner element clips what leaves the chart.
        svg.append("<svg width=\"" + WIDTH + "\" height=\"" + HEIGHT + "\">\n");
        for (Line line : lines) {
            svg.append("<polyline class=\"")
                    .append(line.style())
                    .append("\" points=\"")
                    .append(IntStream.range(0, line.points().size())
                            .filter(i -> Double.isFinite(line.points().y()[i]))
                            .mapToObj(i -> number(x.applyAsDouble(line.points().x()[i])) + ","
                                    + number(y.applyAsDouble(line.points().y()[i])))
                            .collect(Collectors.joining(" ")))
                    .append("\"/>\n");
        }
        return svg + "</svg>\n</svg>\n";
    }

    private static double[] ticks(double low, double high) {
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

    private static String number(double value) {
        return Decimals.fixed(value, 1);
    }
}
