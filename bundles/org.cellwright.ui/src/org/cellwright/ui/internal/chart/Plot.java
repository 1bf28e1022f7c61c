package org.cellwright.ui.internal.chart;

import java.text.ChoiceFormat;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.cellwright.core.Unit;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.charts.Trace;
import org.cellwright.ui.internal.parts.Palette;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swtchart.Chart;
import org.eclipse.swtchart.IAxis;
import org.eclipse.swtchart.LineStyle;
import org.eclipse.swtchart.Range;

/** One chart of a stack. Its value axis fits what is in view, until the user zooms it. */
final class Plot {
    private static final double PADDING = 1.12;
    private static final double OUTLIERS = 0.03;

    final Legend legend;
    final Chart chart;

    private final ChartStack stack;
    private final Map<Figure.Curve, Trace.Points> lines = new LinkedHashMap<>();
    private final Map<Figure.Curve, Trace.Points> bands = new LinkedHashMap<>();
    private Figure.Panel panel;
    private AxisRange values = new AxisRange(0, 1);
    private boolean zoomed;
    private Palette styledWith;

    Plot(ChartStack stack) {
        this.stack = stack;
        legend = new Legend(stack);
        chart = new Chart(stack, Chart.NO_AXIS_POSITION_UPDATE);
        chart.getTitle().setVisible(false);
        chart.getLegend().setVisible(false);
        for (IAxis axis : chart.getAxisSet().getAxes()) {
            axis.getTitle().setVisible(false);
            axis.getGrid().setStyle(LineStyle.SOLID);
            axis.getTick().setFont(Widgets.font(0.8, SWT.NORMAL));
            axis.getTick().setFormat(new DecimalFormat("0.##########", DecimalFormatSymbols.getInstance(Locale.ROOT)));
        }
        keepRightMargin();
        xAxis().getTick().setTickMarkStepHint(90);
        yAxis().getTick().setTickMarkStepHint(32);
        chart.getPlotArea().addCustomPaintListener(event -> paint(event.gc));
        // The empty tick labels of a chart are hidden behind the next chart.
        chart.moveAbove(null);
        legend.moveAbove(null);
        new Gestures(stack, this).listenTo(area());
    }

    /** SWTChart's margin grows and shrinks with the last label, unless an axis, here a blank one, makes it wider. */
    private void keepRightMargin() {
        IAxis blank = chart.getAxisSet().getYAxis(chart.getAxisSet().createYAxis());
        blank.setPosition(IAxis.Position.Secondary);
        blank.getTick().setVisible(false);
        blank.getGrid().setStyle(LineStyle.NONE);
        blank.getTitle().setText("\u00a0");
        blank.getTitle().setFont(Widgets.font(3, SWT.NORMAL));
    }

    Control area() {
        return chart.getPlotArea().getControl();
    }

    private IAxis xAxis() {
        return chart.getAxisSet().getXAxis(0);
    }

    private IAxis yAxis() {
        return chart.getAxisSet().getYAxis(0);
    }

    Figure.Panel panel() {
        return panel;
    }

    void setPanel(Figure.Panel shown, boolean lowest) {
        zoomed &= panel != null && panel.name().equals(shown.name());
        panel = shown;
        lines.clear();
        bands.clear();
        legend.setPanel(shown);
        // Hiding the ticks would do, but SWTChart then draws the other axis's ticks up to 5 pixels from their values.
        xAxis().getTick()
                .setFormat(
                        lowest ? yAxis().getTick().getFormat() : new ChoiceFormat(new double[] {0}, new String[] {""}));
    }

    void zoomValues(double factor, double fraction) {
        zoomed = true;
        values = values.scaled(factor, fraction);
    }

    void panValues(double fraction) {
        if (zoomed) {
            values = values.moved(fraction);
        }
    }

    void fitValues() {
        zoomed = false;
    }

    /** Reduces the visible range of each trace to the points that this many pixels can show. */
    void sample(int pixels) {
        AxisRange view = stack.view();
        lines.clear();
        bands.clear();
        for (Figure.Curve curve : panel.curves()) {
            if (!stack.isHidden(panel, curve)) {
                lines.put(curve, curve.trace().points(view.from(), view.to(), pixels));
                curve.band()
                        .ifPresent(band -> bands.put(curve, band.halfWidth().points(view.from(), view.to(), pixels)));
            }
        }
    }

    /** Sets both axes to what was last sampled. */
    void scale() {
        if (!zoomed) {
            DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
            double tail = panel.closeUp() ? OUTLIERS : 0;
            lines.values().forEach(points -> quantiles(points, tail, 1 - tail).forEach(seen));
            // A band is much wider at the start, so the axis fits only its typical width.
            bands.values().forEach(band -> quantiles(band, 0.8)
                    .flatMap(width -> DoubleStream.of(width, -width))
                    .forEach(seen));
            values = AxisRange.around(
                            panel.unit().fromSi(seen.getMin()), panel.unit().fromSi(seen.getMax()))
                    .scaled(panel.closeUp() ? 1.4 : PADDING, 0.5);
        }
        Unit xUnit = stack.figure().orElseThrow().unit();
        chart.suspendUpdate(true);
        xAxis().setRange(new Range(
                xUnit.fromSi(stack.view().from()), xUnit.fromSi(stack.view().to())));
        yAxis().setRange(new Range(values.from(), values.to()));
        chart.suspendUpdate(false);
    }

    private static DoubleStream quantiles(Trace.Points points, double... shares) {
        double[] sorted =
                Arrays.stream(points.y()).filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0
                ? DoubleStream.empty()
                : Arrays.stream(shares).map(share -> sorted[(int) Math.round(share * (sorted.length - 1))]);
    }

    /** Sizes the chart so that its plot area has given edges, whatever the width of its labels. */
    void align(int left, int right) {
        Rectangle outer = chart.getBounds();
        Rectangle inner = area().getBounds();
        chart.setBounds(left - inner.x, outer.y, outer.width + right - left - inner.width, outer.height);
    }

    private void paint(GC gc) {
        Palette palette = Palette.of(chart);
        if (palette != styledWith) {
            restyle(palette);
        }
        CurvePainter painter = new CurvePainter(gc, area().getSize(), stack.view(), values, panel.unit());
        bands.forEach((curve, points) -> painter.band(points, palette.curve(curve.colour())));
        lines.keySet().stream()
                .sorted(Comparator.comparing(curve -> !curve.faded()))
                .forEach(curve -> painter.line(lines.get(curve), palette, curve, chart.getBackground()));
        stack.cursors().ifPresent(pair -> painter.cursors(pair, palette, legend.getLocation().y == 0));
        stack.pointer().ifPresent(at -> {
            int x = Math.round(painter.x(at));
            gc.setLineAttributes(new LineAttributes(1));
            gc.setForeground(palette.muted());
            gc.drawLine(x, 0, x, painter.size().y);
            for (Figure.Curve curve : lines.keySet()) {
                double value = curve.trace().valueAt(at);
                if (Double.isFinite(value)) {
                    gc.setBackground(CurvePainter.colour(curve, palette, chart.getBackground()));
                    gc.fillOval(x - 3, Math.round(painter.y(value)) - 3, 7, 7);
                }
            }
        });
    }

    private void restyle(Palette palette) {
        styledWith = palette;
        for (IAxis axis : chart.getAxisSet().getAxes()) {
            axis.getTick().setForeground(palette.muted());
            axis.getGrid().setForeground(palette.gridLine());
        }
        chart.getDisplay().asyncExec(() -> {
            if (!chart.isDisposed()) {
                chart.redraw();
            }
        });
    }

    void dispose() {
        legend.dispose();
        chart.dispose();
    }
}
