package org.cellwright.report.internal.cells;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cellwright.identify.internal.health.HealthResult.Entry;
import org.cellwright.identify.internal.health.HealthResult.Interval;
import org.cellwright.report.internal.html.LineStyle;
import org.cellwright.report.internal.html.Markup;
import org.cellwright.report.internal.html.Svg;

/** A ratio in percent with its error bar, for each log or cycle in turn. */
record TrendChart(String title, List<Entry> entries) {
    private static final int WIDTH = 480;
    private static final int HEIGHT = 220;
    private static final int MAX_TICKS = 8;

    Svg svg(Function<Entry, Interval> ratio, LineStyle style) {
        // Undetermined entries may leave the chart, because their wide intervals would flatten the trend.
        boolean anyDetermined = entries.stream().anyMatch(Entry::isDetermined);
        DoubleSummaryStatistics range = DoubleStream.concat(
                        DoubleStream.of(0.99, 1.01),
                        entries.stream()
                                .flatMapToDouble(entry -> entry.isDetermined() || !anyDetermined
                                        ? DoubleStream.of(
                                                ratio.apply(entry).low(),
                                                ratio.apply(entry).high())
                                        : DoubleStream.of(ratio.apply(entry).value())))
                .filter(Double::isFinite)
                .summaryStatistics();
        int step = tickStep(100 * (range.getMax() - range.getMin()));
        long low = step * (long) Math.floor(100 * range.getMin() / step);
        long high = step * (long) Math.ceil(100 * range.getMax() / step);
        DoubleUnaryOperator y = value -> HEIGHT * Math.clamp((high - 100 * value) / (high - low), 0, 1);

        Svg svg = new Svg(title, -72, -28, WIDTH + 28, HEIGHT + 46);
        svg.text(0, -16, "start", "font-size=\"13\"", title);
        for (long tick = low; tick <= high; tick += step) {
            double at = y.applyAsDouble(tick / 100.0);
            svg.rule(0, at, WIDTH, at).text(-8, at, "end", tick + " %");
        }
        int every = tickStep(entries.size());
        IntStream.rangeClosed(1, entries.size())
                .filter(number -> number % every == 0)
                .forEach(number -> svg.text(x(number - 1), HEIGHT + 14, "middle", Integer.toString(number)));
        boolean oneLog = entries.size() > 1 && entries.getLast().cycle() == entries.size();
        svg.text(WIDTH / 2.0, HEIGHT + 34, "middle", oneLog ? "cycle" : "row of the table");
        for (int i = 0; i < entries.size(); i++) {
            Interval interval = ratio.apply(entries.get(i));
            if (interval.isKnown()) {
                mark(svg, i, interval, y, style);
            }
        }
        return svg;
    }

    private void mark(Svg svg, int index, Interval interval, DoubleUnaryOperator y, LineStyle style) {
        Entry entry = entries.get(index);
        svg.line(
                x(index),
                y.applyAsDouble(interval.low()),
                x(index),
                y.applyAsDouble(interval.high()),
                style.attributes() + " stroke-opacity=\"0.45\"");
        svg.add("<circle cx=\"%s\" cy=\"%s\" r=\"%s\" stroke=\"%s\" fill=\"%s\">%s</circle>"
                .formatted(
                        Svg.number(x(index)),
                        Svg.number(y.applyAsDouble(interval.value())),
                        Svg.number(Math.clamp(WIDTH / 4.0 / entries.size(), 1, 3.5)),
                        style.colour(),
                        entry.isDetermined() ? style.colour() : "none",
                        Markup.tag("title", Markup.escape(entry.label()))));
    }

    private double x(int index) {
        return WIDTH * (index + 0.5) / entries.size();
    }

    /** The smallest of 1, 2, 5, 10 and so on that divides a length into few enough parts. */
    private static int tickStep(double length) {
        return IntStream.iterate(1, decade -> decade < 1e9, decade -> 10 * decade)
                .flatMap(decade -> IntStream.of(decade, 2 * decade, 5 * decade))
                .filter(step -> length / step <= MAX_TICKS)
                .findFirst()
                .orElse(Integer.MAX_VALUE);
    }
}
