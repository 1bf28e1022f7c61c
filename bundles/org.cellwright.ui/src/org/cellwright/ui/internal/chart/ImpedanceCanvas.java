package org.cellwright.ui.internal.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.cellwright.core.Dimension;
import org.cellwright.core.Unit;
import org.cellwright.data.Spectrum;
import org.cellwright.report.internal.impedance.ImpedanceCharts;
import org.cellwright.report.internal.impedance.ImpedanceCharts.Curve;
import org.cellwright.report.internal.impedance.ImpedanceCharts.Plot;
import org.cellwright.report.internal.impedance.ImpedanceCharts.Scale;
import org.cellwright.ui.internal.parts.Palette;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;

/** Nyquist and Bode plots that fill the available space. Pointing at a point shows its frequency and impedance. */
public final class ImpedanceCanvas extends Canvas {
    /** Which plots are shown. */
    public enum Layout {
        NYQUIST,
        BODE,
        BOTH
    }

    /** A plot and its area on the canvas. */
    private record Placed(Plot plot, Rectangle area) {
        float x(Spectrum z, int point) {
            return limit(
                    area.x + area.width * plot.horizontal().fraction(plot.x().applyAsDouble(z, point)));
        }

        float y(Spectrum z, int point) {
            return limit(area.y
                    + area.height * (1 - plot.vertical().fraction(plot.y().applyAsDouble(z, point))));
        }

        /** Toolkits draw huge coordinates wrongly. */
        private static float limit(double pixels) {
            return (float) Math.clamp(pixels, -20_000, 20_000);
        }
    }

    private static final int LEFT = 72;
    private static final int RIGHT = 24;
    private static final int MARGIN = 8;
    private static final int MAX_LEGEND_ROWS = 3;
    private static final int POINTER_REACH = 12;

    private Layout layout;
    private Optional<ImpedanceCharts> charts = Optional.empty();
    private List<Placed> placed = List.of();

    public ImpedanceCanvas(Composite parent, Layout layout) {
        super(parent, SWT.DOUBLE_BUFFERED);
        this.layout = layout;
        addPaintListener(event -> charts.ifPresent(shown -> paint(event.gc, shown)));
        addListener(SWT.Resize, event -> redraw());
        addListener(SWT.MouseMove, event -> {
            String reading =
                    readingAt(event.x, event.y).map(Widgets::escapeMnemonics).orElse(null);
            if (!Objects.equals(reading, getToolTipText())) {
                setToolTipText(reading);
            }
        });
    }

    public List<Curve> curves() {
        return charts.map(ImpedanceCharts::curves).orElse(List.of());
    }

    public void setCharts(ImpedanceCharts shown) {
        charts = Optional.of(shown);
        redraw();
    }

    public void setPlots(Layout shown) {
        layout = shown;
        redraw();
    }

    /** Curves of one style, such as a measured spectrum and its model, have one colour. */
    private int colourOf(Curve curve) {
        return curves().stream().map(Curve::style).distinct().toList().indexOf(curve.style());
    }

    private void paint(GC gc, ImpedanceCharts shown) {
        gc.setAntialias(SWT.ON);
        gc.setFont(Widgets.font(0.9, SWT.NORMAL));
        int line = gc.getFontMetrics().getHeight();
        int top = paintLegend(gc, line);
        Rectangle all = new Rectangle(0, top, getSize().x, getSize().y - top);
        List<Placed> plots = new ArrayList<>();
        Rectangle bode = all;
        if (layout != Layout.BODE) {
            Rectangle area = plotArea(layout == Layout.BOTH ? half(all, 0, false) : all, line);
            plots.add(new Placed(shown.nyquistPlot(area.width, area.height), area));
            bode = half(all, 1, false);
        }
        if (layout != Layout.NYQUIST) {
            boolean sideBySide = bode.width > 2 * bode.height;
            plots.add(new Placed(shown.magnitudePlot(), plotArea(half(bode, 0, sideBySide), line)));
            plots.add(new Placed(shown.phasePlot(), plotArea(half(bode, 1, sideBySide), line)));
        }
        placed = plots;
        for (Placed plot : placed) {
            paintAxes(gc, plot, line);
            paintCurves(gc, plot, line);
        }
    }

    private static Rectangle half(Rectangle whole, int index, boolean sideBySide) {
        return sideBySide
                ? new Rectangle(whole.x + index * whole.width / 2, whole.y, whole.width / 2, whole.height)
                : new Rectangle(whole.x, whole.y + index * whole.height / 2, whole.width, whole.height / 2);
    }

    private static Rectangle plotArea(Rectangle cell, int line) {
        return new Rectangle(
                cell.x + LEFT,
                cell.y + line + MARGIN,
                Math.max(1, cell.width - LEFT - RIGHT),
                Math.max(1, cell.height - 2 * line - MARGIN - 4));
    }

    /** Returns its height. */
    private int paintLegend(GC gc, int line) {
        Palette palette = Palette.of(this);
        int x = MARGIN;
        int row = 0;
        for (Curve curve :
                curves().stream().filter(each -> !each.label().isEmpty()).toList()) {
            int width = 20 + gc.stringExtent(curve.label()).x;
            if (x + width > getSize().x - RIGHT && x > MARGIN) {
                if (row == MAX_LEGEND_ROWS - 1) {
                    gc.drawString("...", x, row * line, true);
                    break;
                }
                x = MARGIN;
                row++;
            }
            int middle = row * line + line / 2;
            gc.setForeground(palette.curve(colourOf(curve)));
            gc.setLineAttributes(palette.stroke(curve.isMeasured() ? 0 : colourOf(curve), 1.5f));
            if (curve.isMeasured()) {
                gc.drawOval(x + 4, middle - 3, 6, 6);
            } else {
                gc.drawLine(x, middle, x + 14, middle);
            }
            gc.setForeground(palette.muted());
            gc.drawString(curve.label(), x + 20, row * line, true);
            x += width + 2 * MARGIN;
        }
        return (row + 1) * line;
    }

    private void paintAxes(GC gc, Placed shown, int line) {
        Palette palette = Palette.of(this);
        Rectangle area = shown.area;
        Scale horizontal = shown.plot.horizontal();
        Scale vertical = shown.plot.vertical();
        gc.setLineAttributes(new LineAttributes(1));
        gc.setFont(Widgets.font(0.9, SWT.BOLD));
        gc.setForeground(palette.foreground());
        gc.drawString(
                vertical.title() + " against " + horizontal.title(),
                area.x - LEFT + MARGIN,
                area.y - line - MARGIN / 2,
                true);
        gc.setFont(Widgets.font(0.8, SWT.NORMAL));
        int free = Integer.MIN_VALUE;
        for (double tick : horizontal.ticks()) {
            int x = area.x + (int) Math.round(area.width * horizontal.fraction(tick));
            gc.setForeground(palette.gridLine());
            gc.drawLine(x, area.y, x, area.y + area.height);
            String label = horizontal.label().apply(tick);
            int left = x - gc.stringExtent(label).x / 2;
            if (left >= free) {
                gc.setForeground(palette.muted());
                gc.drawString(label, left, area.y + area.height + 2, true);
                free = 2 * x - left + MARGIN;
            }
        }
        free = Integer.MAX_VALUE;
        for (double tick : vertical.ticks()) {
            int y = area.y + (int) Math.round(area.height * (1 - vertical.fraction(tick)));
            gc.setForeground(palette.gridLine());
            gc.drawLine(area.x, y, area.x + area.width, y);
            String label = vertical.label().apply(tick);
            Point size = gc.stringExtent(label);
            if (y <= free) {
                gc.setForeground(palette.muted());
                gc.drawString(label, area.x - size.x - 6, y - size.y / 2, true);
                free = y - size.y;
            }
        }
    }

    private void paintCurves(GC gc, Placed shown, int line) {
        Palette palette = Palette.of(this);
        gc.setClipping(shown.area);
        for (Curve curve : curves()) {
            Spectrum z = curve.spectrum();
            Path path = new Path(getDisplay());
            for (int k = 0; k < z.size(); k++) {
                if (curve.isMeasured()) {
                    path.moveTo(shown.x(z, k) + 2.5f, shown.y(z, k));
                    path.addArc(shown.x(z, k) - 2.5f, shown.y(z, k) - 2.5f, 5, 5, 0, 360);
                } else if (k == 0) {
                    path.moveTo(shown.x(z, k), shown.y(z, k));
                } else {
                    path.lineTo(shown.x(z, k), shown.y(z, k));
                }
            }
            gc.setForeground(palette.curve(colourOf(curve)));
            gc.setLineAttributes(curve.isMeasured() ? new LineAttributes(1) : palette.stroke(colourOf(curve), 1.6f));
            gc.drawPath(path);
            path.dispose();
        }
        gc.setClipping((Rectangle) null);
        gc.setForeground(palette.muted());
        gc.setBackground(palette.foreground());
        for (ImpedanceCharts.Mark mark : shown.plot.marks()) {
            int x = shown.area.x + (int) Math.round(mark.x());
            int y = shown.area.y + (int) Math.round(mark.y());
            gc.fillOval(x - 2, y - 2, 5, 5);
            gc.drawString(mark.text(), x - gc.stringExtent(mark.text()).x - 4, y - line, true);
        }
    }

    /** The values of the point that is nearest to a pixel, if one is near. */
    public Optional<String> readingAt(int x, int y) {
        Optional<String> reading = Optional.empty();
        double nearest = POINTER_REACH;
        for (Placed plot :
                placed.stream().filter(each -> each.area.contains(x, y)).toList()) {
            for (Curve curve : curves()) {
                Spectrum z = curve.spectrum();
                for (int k = 0; k < z.size(); k++) {
                    double distance = Math.hypot(plot.x(z, k) - x, plot.y(z, k) - y);
                    if (distance < nearest) {
                        nearest = distance;
                        Unit ohms = Unit.usual(Dimension.RESISTANCE, z.modulus(k));
                        reading = Optional.of(z.name() + " at " + ImpedanceCharts.hertz(z.frequency()[k]) + "\nRe Z = "
                                + ohms.format(z.real()[k], 4) + ", Im Z = " + ohms.format(z.imaginary()[k], 4));
                    }
                }
            }
        }
        return reading;
    }
}
