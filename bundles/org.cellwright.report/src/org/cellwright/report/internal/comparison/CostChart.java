package org.cellwright.report.internal.comparison;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.Decimals;
import org.cellwright.report.internal.html.LineStyle;
import org.cellwright.report.internal.html.Svg;
import org.cellwright.study.internal.comparison.RankingEntry;
import org.cellwright.study.internal.scoring.Metric;

/** Each estimator's mean RMSE against its step time, with a line along the Pareto front. */
final class CostChart {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 320;
    private static final int MAX_NAME_LENGTH = 40;
    private static final int RADIUS = 5;

    /** A logarithmic axis has no zero. */
    private static final double MIN_PERCENT = 0.001;

    private record Point(String name, LineStyle style, double nanos, double percent) {}

    private record Box(double left, double middle, double width) {
        boolean overlaps(Box other) {
            return left < other.left + other.width && other.left < left + width && Math.abs(middle - other.middle) < 13;
        }
    }

    private record Scale(double low, double high) {
        static Scale around(DoubleStream values) {
            DoubleSummaryStatistics range = values.map(Math::log10).summaryStatistics();
            double margin = Math.max(0.15, 0.5 - (range.getMax() - range.getMin()) / 2);
            return new Scale(range.getMin() - margin, range.getMax() + margin);
        }

        double fraction(double value) {
            return (Math.log10(value) - low) / (high - low);
        }

        double[] ticks() {
            int decades = (int) Math.ceil((high - low) / 8);
            return IntStream.iterate((int) Math.floor(low), power -> power < high, power -> power + decades)
                    .boxed()
                    .flatMapToDouble(power -> (high - low > 3 ? DoubleStream.of(1) : DoubleStream.of(1, 2, 5))
                            .map(factor -> factor * Math.pow(10, power)))
                    .filter(tick -> fraction(tick) >= 0 && fraction(tick) <= 1)
                    .toArray();
        }
    }

    private final List<Point> points;
    private final Scale xScale;
    private final Scale yScale;

    private CostChart(List<Point> points) {
        this.points = points;
        xScale = Scale.around(points.stream().mapToDouble(Point::nanos));
        yScale = Scale.around(points.stream().mapToDouble(Point::percent));
    }

    /** Of the estimators that were timed and never failed, if there are any. */
    static Optional<Svg> of(List<RankingEntry> entries) {
        List<Point> points = IntStream.range(0, entries.size())
                .filter(i -> entries.get(i).failures() == 0 && entries.get(i).of(Metric.STEP_TIME) > 0)
                .mapToObj(i -> new Point(
                        Svg.shortened(entries.get(i).estimator(), MAX_NAME_LENGTH),
                        LineStyle.of(i),
                        entries.get(i).of(Metric.STEP_TIME),
                        Math.max(MIN_PERCENT, 100 * entries.get(i).of(Metric.RMSE))))
                .toList();
        return points.isEmpty() ? Optional.empty() : Optional.of(new CostChart(points).draw());
    }

    private Svg draw() {
        String title = "Mean RMSE of the SOC against the time of a step";
        double room = points.stream()
                .mapToDouble(point -> x(point) + 12 + Svg.widthOf(point.name))
                .max()
                .orElseThrow();
        Svg svg = new Svg(title, -72, -28, Math.max(WIDTH + 32, room), HEIGHT + 28);
        svg.text(0, -16, "start", "font-size=\"13\"", title);
        for (double tick : yScale.ticks()) {
            double at = HEIGHT * (1 - yScale.fraction(tick));
            svg.rule(0, at, WIDTH, at).text(-8, at, "end", Decimals.significant(tick, 3) + " %");
        }
        for (double tick : xScale.ticks()) {
            double at = WIDTH * xScale.fraction(tick);
            svg.rule(at, 0, at, HEIGHT).text(at, HEIGHT + 14, "middle", Decimals.significant(tick, 3) + " ns");
        }
        Point best = null;
        for (Point point :
                points.stream().sorted(Comparator.comparingDouble(Point::nanos)).toList()) {
            if (best != null && point.percent < best.percent) {
                svg.line(x(best), y(best), x(point), y(point), LineStyle.REFERENCE.attributes() + " opacity=\"0.5\"");
            }
            best = best == null || point.percent < best.percent ? point : best;
        }
        List<Box> taken = new ArrayList<>();
        for (Point point : points) {
            svg.add("<circle cx=\"%s\" cy=\"%s\" r=\"%s\" fill=\"%s\"/>"
                    .formatted(Svg.number(x(point)), Svg.number(y(point)), RADIUS, point.style.colour()));
            taken.add(new Box(x(point) - RADIUS, y(point), 2 * RADIUS));
        }
        points.forEach(point -> label(svg, point, taken));
        return svg;
    }

    /** In the nearest free place beside its point, with a line to it if that is not level. */
    private void label(Svg svg, Point point, List<Box> taken) {
        double width = Svg.widthOf(point.name);
        List<Box> places = IntStream.range(0, 2 * HEIGHT / 7)
                .mapToObj(i -> y(point) + (i % 2 == 0 ? 7 : -7) * ((i + 1) / 2))
                .flatMap(middle ->
                        Stream.of(new Box(x(point) + 10, middle, width), new Box(x(point) - 10 - width, middle, width)))
                .filter(box -> box.left > 0 && box.middle > 0 && box.middle < HEIGHT)
                .toList();
        Box place = places.stream()
                .filter(box -> taken.stream().noneMatch(box::overlaps))
                .findFirst()
                .orElse(places.getFirst());
        taken.add(place);
        boolean right = place.left > x(point);
        double near = right ? place.left : place.left + width;
        if (place.middle != y(point)) {
            svg.line(
                    x(point),
                    y(point),
                    near + (right ? -2 : 2),
                    place.middle,
                    point.style.thin().attributes());
        }
        svg.text(near, place.middle, right ? "start" : "end", point.name);
    }

    private double x(Point point) {
        return WIDTH * xScale.fraction(point.nanos);
    }

    private double y(Point point) {
        return HEIGHT * (1 - yScale.fraction(point.percent));
    }
}
