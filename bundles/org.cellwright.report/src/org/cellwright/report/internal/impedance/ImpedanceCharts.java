package org.cellwright.report.internal.impedance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.core.Decimals;
import org.cellwright.core.Dimension;
import org.cellwright.core.Unit;
import org.cellwright.data.Spectrum;
import org.cellwright.report.internal.html.LineStyle;
import org.cellwright.report.internal.html.Page;
import org.cellwright.report.internal.html.Svg;
import org.cellwright.report.internal.html.SvgChart;

/** Nyquist and Bode plots of some spectra. A measured spectrum is drawn as circles, and a computed one as a line. */
public final class ImpedanceCharts {
    /** @param label in the legend; an empty one is left out */
    public record Curve(String label, Spectrum spectrum, boolean isMeasured, LineStyle style) {}

    /** The range of an axis, and its grid lines. */
    public record Scale(String title, double low, double high, double[] ticks, DoubleFunction<String> label) {
        public double fraction(double value) {
            return (value - low) / (high - low);
        }
    }

    /** A point whose frequency is written beside it. The position is in pixels of the plot area. */
    public record Mark(double x, double y, String text) {}

    /** What a page and the workbench need to draw one plot. The functions give the position of a spectrum's point. */
    public record Plot(
            String title,
            Scale horizontal,
            Scale vertical,
            ToDoubleBiFunction<Spectrum, Integer> x,
            ToDoubleBiFunction<Spectrum, Integer> y,
            List<Mark> marks) {}

    private static final int WIDTH = 480;
    private static final int NYQUIST_HEIGHT = 320;
    private static final int BODE_HEIGHT = 200;
    private static final int LEGEND_LINE = 16;
    private static final double MARGIN = 0.05;

    private final List<Curve> curves;

    public ImpedanceCharts(List<Curve> curves) {
        this.curves = List.copyOf(curves);
    }

    public List<Curve> curves() {
        return curves;
    }

    /** All three plots, for a page. */
    public String html() {
        return "<div style=\"max-width: 44em\">" + Page.charts(nyquist()) + "</div>\n"
                + Page.charts(magnitude(), phase());
    }

    public Svg nyquist() {
        return draw(nyquistPlot(WIDTH, NYQUIST_HEIGHT), NYQUIST_HEIGHT, true);
    }

    public Svg magnitude() {
        return draw(magnitudePlot(), BODE_HEIGHT, false);
    }

    public Svg phase() {
        return draw(phasePlot(), BODE_HEIGHT, false);
    }

    /** In a plot area of this size, both axes have the same scale, so that an RC pair is a semicircle. */
    public Plot nyquistPlot(int width, int height) {
        ToDoubleBiFunction<Spectrum, Integer> real = (z, k) -> z.real()[k];
        ToDoubleBiFunction<Spectrum, Integer> imaginary = (z, k) -> -z.imaginary()[k];
        // Beyond a measured band, a model's capacitive tail would shrink the measurement to a dot.
        boolean hasMeasured = curves.stream().anyMatch(Curve::isMeasured);
        List<Curve> framed = curves.stream()
                .filter(curve -> curve.isMeasured() == hasMeasured)
                .toList();
        DoubleSummaryStatistics x = range(framed, real);
        DoubleSummaryStatistics y = range(framed, imaginary);
        y.accept(0);
        double perPixel = (1 + 2 * MARGIN)
                * Math.max(
                        Math.max((x.getMax() - x.getMin()) / width, (y.getMax() - y.getMin()) / height),
                        1e-6 * Math.abs(x.getMax()) + 1e-15);
        Unit unit = Unit.usual(Dimension.RESISTANCE, Math.max(Math.abs(x.getMax()), perPixel * width));
        Scale horizontal = centred("Re Z", x, perPixel * width, unit);
        Scale vertical = centred("\u2212Im Z", y, perPixel * height, unit);
        return new Plot(
                "Nyquist plot",
                horizontal,
                vertical,
                real,
                imaginary,
                decadeMarks(framed.getFirst().spectrum(), horizontal, vertical, width, height));
    }

    public Plot magnitudePlot() {
        ToDoubleBiFunction<Spectrum, Integer> decades = (z, k) -> Math.log10(z.modulus(k));
        Scale scale = logarithmic("|Z|", range(curves, decades), MARGIN, ImpedanceCharts::ohms);
        return bode("Bode plot: magnitude", scale, decades);
    }

    public Plot phasePlot() {
        ToDoubleBiFunction<Spectrum, Integer> degrees =
                (z, k) -> Math.toDegrees(Math.atan2(z.imaginary()[k], z.real()[k]));
        DoubleSummaryStatistics range = range(curves, degrees);
        double low = Math.min(0, range.getMin()) - 2;
        double high = Math.max(0, range.getMax()) + 2;
        return bode(
                "Bode plot: phase",
                new Scale(
                        "phase",
                        low,
                        high,
                        SvgChart.ticks(low, high),
                        tick -> Decimals.significant(tick, 6) + "\u00b0"),
                degrees);
    }

    private Plot bode(String title, Scale vertical, ToDoubleBiFunction<Spectrum, Integer> y) {
        ToDoubleBiFunction<Spectrum, Integer> decades = (z, k) -> Math.log10(z.frequency()[k]);
        Scale horizontal = logarithmic("frequency", range(curves, decades), 0, ImpedanceCharts::hertz);
        return new Plot(title, horizontal, vertical, decades, y, List.of());
    }

    private static DoubleSummaryStatistics range(List<Curve> curves, ToDoubleBiFunction<Spectrum, Integer> value) {
        DoubleSummaryStatistics range = curves.stream()
                .map(Curve::spectrum)
                .flatMapToDouble(z -> IntStream.range(0, z.size()).mapToDouble(k -> value.applyAsDouble(z, k)))
                .filter(Double::isFinite)
                .summaryStatistics();
        return range.getCount() > 0 ? range : Arrays.stream(new double[1]).summaryStatistics();
    }

    private static Scale centred(String title, DoubleSummaryStatistics range, double span, Unit unit) {
        double low = (range.getMin() + range.getMax() - span) / 2;
        return new Scale(title, low, low + span, SvgChart.ticks(low, low + span), tick -> unit.format(tick, 6));
    }

    /** Values are decimal logarithms. A narrow range has grid lines between the decades. */
    private static Scale logarithmic(
            String title, DoubleSummaryStatistics range, double margin, DoubleFunction<String> label) {
        double padding = Math.max(margin * (range.getMax() - range.getMin()), 0.01);
        double low = range.getMin() - padding;
        double high = range.getMax() + padding;
        int every = (int) Math.ceil((high - low) / 8);
        double[] factors = high - low > 2.5 ? new double[] {1} : new double[] {1, 2, 5};
        double[] ticks = high - low < 1
                ? Arrays.stream(SvgChart.ticks(Math.pow(10, low), Math.pow(10, high)))
                        .map(Math::log10)
                        .toArray()
                : IntStream.rangeClosed((int) Math.floor(low), (int) Math.ceil(high))
                        .filter(decade -> decade % every == 0)
                        .boxed()
                        .flatMapToDouble(decade -> Arrays.stream(factors).map(factor -> decade + Math.log10(factor)))
                        .filter(tick -> tick >= low && tick <= high)
                        .toArray();
        return new Scale(title, low, high, ticks, tick -> label.apply(Math.pow(10, tick)));
    }

    private static String ohms(double value) {
        return Unit.usual(Dimension.RESISTANCE, value * (1 + 1e-9)).format(value, 4);
    }

    /** In mHz, Hz or kHz, with three digits. */
    public static String hertz(double frequency) {
        return Unit.of(frequency < 0.9995 ? "mHz" : frequency < 999.5 ? "Hz" : "kHz")
                .format(frequency, 3);
    }

    private Svg draw(Plot plot, int height, boolean withLegend) {
        Scale horizontal = plot.horizontal;
        Scale vertical = plot.vertical;
        List<Curve> legend = curves.stream()
                .filter(curve -> withLegend && !curve.label().isEmpty())
                .toList();
        Svg svg = new Svg(plot.title, -96, -28, WIDTH + 28, height + 46 + LEGEND_LINE * legend.size());
        svg.text(0, -16, "start", "font-size=\"13\"", plot.title)
                .text(WIDTH / 2.0, height + 32, "middle", horizontal.title())
                .text(-height / 2.0, -86, "middle", "transform=\"rotate(-90)\"", vertical.title());
        for (double tick : horizontal.ticks()) {
            double at = WIDTH * horizontal.fraction(tick);
            svg.rule(at, 0, at, height)
                    .text(at, height + 14, "middle", horizontal.label().apply(tick));
        }
        for (double tick : vertical.ticks()) {
            double at = height * (1 - vertical.fraction(tick));
            svg.rule(0, at, WIDTH, at).text(-8, at, "end", vertical.label().apply(tick));
        }
        // The inner element clips what leaves the chart.
        svg.add("<svg width=\"" + WIDTH + "\" height=\"" + height + "\">");
        for (Curve curve : curves) {
            Spectrum z = curve.spectrum();
            List<double[]> points = IntStream.range(0, z.size())
                    .mapToObj(k -> new double[] {
                        WIDTH * horizontal.fraction(plot.x.applyAsDouble(z, k)),
                        height * (1 - vertical.fraction(plot.y.applyAsDouble(z, k)))
                    })
                    .filter(point -> Math.abs(point[0]) + Math.abs(point[1]) < 1e6)
                    .toList();
            svg.add(marks(curve, points));
        }
        svg.add("</svg>");
        for (int row = 0; row < legend.size(); row++) {
            double middle = height + 52 + LEGEND_LINE * row;
            svg.add(marks(legend.get(row), List.of(new double[] {3, middle}, new double[] {19, middle})))
                    .text(28, middle, "start", Svg.shortened(legend.get(row).label(), 66));
        }
        for (Mark mark : plot.marks) {
            svg.add("<circle cx=\"%s\" cy=\"%s\" r=\"2\"/>".formatted(Svg.number(mark.x), Svg.number(mark.y)))
                    .text(mark.x - 5, mark.y - 8, "end", "font-size=\"10\" opacity=\"0.75\"", mark.text);
        }
        return svg;
    }

    private static String marks(Curve curve, List<double[]> points) {
        String shape = curve.isMeasured() ? "<circle cx=\"%s\" cy=\"%s\" r=\"2.2\"/>" : "%s,%s ";
        String all = points.stream()
                .map(point -> shape.formatted(Svg.number(point[0]), Svg.number(point[1])))
                .collect(Collectors.joining());
        return curve.isMeasured()
                ? "<g fill=\"none\" stroke=\"" + curve.style().colour() + "\">" + all + "</g>"
                : "<polyline " + curve.style().attributes() + " points=\"" + all.strip() + "\"/>";
    }

    /** Labels the first point of each decade with its frequency, where there is room. */
    private static List<Mark> decadeMarks(Spectrum z, Scale horizontal, Scale vertical, int width, int height) {
        List<Mark> marks = new ArrayList<>();
        double lastX = Double.POSITIVE_INFINITY;
        double lastY = Double.POSITIVE_INFINITY;
        double decade = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < z.size(); k++) {
            double own = Math.floor(Math.log10(z.frequency()[k]) + 1e-9);
            double x = width * horizontal.fraction(z.real()[k]);
            double y = height * (1 - vertical.fraction(-z.imaginary()[k]));
            if (own > decade && (Math.abs(x - lastX) > 60 || Math.abs(y - lastY) > 24)) {
                double rounded = Double.parseDouble(Decimals.significant(z.frequency()[k], 2));
                marks.add(new Mark(x, y, hertz(rounded)));
                lastX = x;
                lastY = y;
            }
            decade = own;
        }
        return marks;
    }
}
