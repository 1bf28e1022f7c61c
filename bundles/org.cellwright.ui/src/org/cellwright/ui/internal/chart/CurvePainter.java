package org.cellwright.ui.internal.chart;

import org.cellwright.core.Unit;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.charts.Trace;
import org.cellwright.ui.internal.parts.Palette;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.Point;

/** Paints lines and bands into a plot area. SWTChart's own series have neither gaps nor bands. */
record CurvePainter(GC gc, Point size, AxisRange xRange, AxisRange yRange, Unit unit) {
    private static final float LINE_WIDTH = 1.4f;
    /** A pixel column whose samples swing further than this is filled, which is far quicker than stroking them. */
    private static final float DENSE_SPREAD = 2;
    /** How far outside the area a point may lie; toolkits draw huge coordinates wrongly. */
    private static final double OVERSHOOT = 20_000;

    private static final int BAND_ALPHA = 45;
    private static final int RANGE_ALPHA = 28;

    float x(double value) {
        return (float) Math.clamp(xRange.fraction(value) * size.x, -OVERSHOOT, OVERSHOOT);
    }

    float y(double value) {
        return (float) Math.clamp((1 - yRange.fraction(unit.fromSi(value))) * size.y, -OVERSHOOT, OVERSHOOT);
    }

    static Color colour(Figure.Curve curve, Palette palette, Color background) {
        Color full = palette.curve(curve.colour());
        return curve.faded()
                ? new Color(
                        (full.getRed() + background.getRed()) / 2,
                        (full.getGreen() + background.getGreen()) / 2,
                        (full.getBlue() + background.getBlue()) / 2)
                : full;
    }

    /** Shades the range between the two cursors, and draws each as a line with its letter. */
    void cursors(AxisRange pair, Palette palette, boolean labelled) {
        int a = Math.round(x(pair.from()));
        int b = Math.round(x(pair.to()));
        gc.setBackground(palette.muted());
        gc.setAlpha(RANGE_ALPHA);
        gc.fillRectangle(Math.min(a, b), 0, Math.abs(b - a), size.y);
        gc.setAlpha(255);
        gc.setLineAttributes(new LineAttributes(1));
        gc.setForeground(palette.foreground());
        gc.drawLine(a, 0, a, size.y);
        gc.drawLine(b, 0, b, size.y);
        if (labelled) {
            gc.setFont(Widgets.font(0.8, SWT.BOLD));
            gc.drawString("A", a + 3, 0, true);
            gc.drawString("B", b + 3, 0, true);
        }
    }

    void line(Trace.Points points, Palette palette, Figure.Curve curve, Color background) {
        gc.setForeground(colour(curve, palette, background));
        gc.setBackground(gc.getForeground());
        gc.setLineAttributes(palette.stroke(curve.colour(), LINE_WIDTH));
        Path path = new Path(gc.getDevice());
        for (int start = 0, end; start < points.size(); start = end + 1) {
            end = endOfRun(points, start);
            if (end - start == 1) {
                gc.fillOval((int) x(points.x()[start]) - 1, (int) y(points.y()[start]) - 1, 3, 3);
            } else if (end > start) {
                addRun(path, points, start, end);
            }
        }
        gc.setAntialias(SWT.ON);
        gc.drawPath(path);
        path.dispose();
    }

    private void addRun(Path path, Trace.Points points, int start, int end) {
        path.moveTo(x(points.x()[start]), y(points.y()[start]));
        for (int first = start, next; first < end; first = next) {
            int column = (int) Math.floor(x(points.x()[first]));
            float top = Float.MAX_VALUE;
            float bottom = -Float.MAX_VALUE;
            for (next = first; next < end && (int) Math.floor(x(points.x()[next])) == column; next++) {
                top = Math.min(top, y(points.y()[next]));
                bottom = Math.max(bottom, y(points.y()[next]));
            }
            float left = x(points.x()[first]);
            float right = x(points.x()[next - 1]);
            float entry = y(points.y()[first]);
            float exit = y(points.y()[next - 1]);
            if (bottom - top > Math.abs(exit - entry) + DENSE_SPREAD) {
                path.lineTo(left, entry);
                gc.fillRectangle(column, Math.round(top), 1, Math.round(bottom) - Math.round(top));
                path.moveTo(right, exit);
            } else if (bottom - top > DENSE_SPREAD) {
                path.lineTo(left, exit > entry ? top : bottom);
                path.lineTo(right, exit > entry ? bottom : top);
            } else {
                path.lineTo((left + right) / 2, (top + bottom) / 2);
            }
        }
    }

    /** Shades from minus to plus a line. */
    void band(Trace.Points points, Color colour) {
        Path path = new Path(gc.getDevice());
        for (int start = 0, end; start < points.size(); start = end + 1) {
            end = endOfRun(points, start);
            if (end > start) {
                path.moveTo(x(points.x()[start]), y(-points.y()[start]));
                for (int i = start; i < end; i++) {
                    path.lineTo(x(points.x()[i]), y(points.y()[i]));
                }
                for (int i = end - 1; i > start; i--) {
                    path.lineTo(x(points.x()[i]), y(-points.y()[i]));
                }
                path.close();
            }
        }
        gc.setAntialias(SWT.ON);
        gc.setBackground(colour);
        gc.setAlpha(BAND_ALPHA);
        gc.fillPath(path);
        gc.setAlpha(255);
        path.dispose();
    }

    private static int endOfRun(Trace.Points points, int start) {
        int end = start;
        while (end < points.size() && !Double.isNaN(points.y()[end])) {
            end++;
        }
        return end;
    }
}
