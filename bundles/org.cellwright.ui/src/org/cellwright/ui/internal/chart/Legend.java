package org.cellwright.ui.internal.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.ui.internal.parts.Palette;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Event;

/** The heading of a chart. It names the curves, reads out their values under the cursor, and hides one on a click. A click on its title enlarges the chart. */
final class Legend extends Canvas {
    private static final int MARGIN = 8;
    private static final int SWATCH = 14;
    private static final int GAP = 5;
    private static final int HIDDEN_ALPHA = 80;

    private final ChartStack stack;
    private final List<Rectangle> entries = new ArrayList<>();
    private Figure.Panel panel;
    private int valueOffset;
    private Rectangle titleBounds = new Rectangle(0, 0, 0, 0);

    Legend(ChartStack stack) {
        super(stack, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
        this.stack = stack;
        addPaintListener(event -> paint(event.gc));
        addListener(SWT.MouseDown, event -> {
            if (titleBounds.contains(event.x, event.y)) {
                stack.toggleEnlarged(panel);
            }
            curveAt(event).ifPresent(curve -> stack.toggle(curve.name()));
        });
        addListener(
                SWT.MouseMove,
                event -> setCursor(
                        curveAt(event).isPresent() || titleBounds.contains(event.x, event.y)
                                ? getDisplay().getSystemCursor(SWT.CURSOR_HAND)
                                : null));
    }

    void setPanel(Figure.Panel shown) {
        panel = shown;
        entries.clear();
        setToolTipText(
                (stack.isEnlarged() ? "Click the title to see all charts." : "Click the title to enlarge this chart.")
                        + (panel.curves().size() > 1 ? " Click a name to hide or show its curve." : ""));
    }

    /** A single curve with the name of its chart shows only its value. */
    private boolean isNamed() {
        return panel.curves().size() > 1
                || !panel.name().matches(Pattern.quote(panel.curves().getFirst().name()) + "(,.*)?");
    }

    private String title() {
        return (stack.isEnlarged() ? "\u2039 " : "")
                + panel.name()
                + (panel.unit().symbol().isEmpty() ? "" : " (" + panel.unit().symbol() + ")");
    }

    /** Places the entries in as many rows as a width needs, and returns their height. */
    int arrange(int width) {
        GC gc = new GC(this);
        gc.setFont(Widgets.font(0.9, SWT.BOLD));
        Point title = gc.stringExtent(title());
        gc.setFont(Widgets.font(0.9, SWT.NORMAL));
        valueOffset = gc.stringExtent("-000.00").x;
        titleBounds = new Rectangle(MARGIN, GAP, title.x, title.y);
        entries.clear();
        int x = MARGIN + title.x + 2 * MARGIN;
        int y = GAP;
        for (Figure.Curve curve : panel.curves()) {
            int length = (isNamed() ? SWATCH + 2 * GAP + gc.stringExtent(curve.name()).x : 0) + valueOffset;
            if (x + length > width && x > MARGIN) {
                x = MARGIN;
                y += title.y + 1;
            }
            entries.add(new Rectangle(x, y, length, title.y));
            x += length + GAP;
        }
        gc.dispose();
        return y + title.y;
    }

    private Optional<Figure.Curve> curveAt(Event event) {
        return IntStream.range(0, entries.size())
                .filter(i -> entries.size() > 1 && entries.get(i).contains(event.x, event.y))
                .mapToObj(panel.curves()::get)
                .findFirst();
    }

    String reading(Figure.Curve curve, double x) {
        return ChartTools.number(panel.unit().fromSi(curve.trace().valueAt(x)));
    }

    private void paint(GC gc) {
        Palette palette = Palette.of(this);
        gc.setForeground(palette.foreground());
        gc.setFont(Widgets.font(0.9, SWT.BOLD));
        gc.drawString(title(), MARGIN, GAP, true);
        gc.setFont(Widgets.font(0.9, SWT.NORMAL));
        for (int i = 0; i < entries.size(); i++) {
            Figure.Curve curve = panel.curves().get(i);
            Rectangle entry = entries.get(i);
            gc.setAlpha(stack.isHidden(panel, curve) ? HIDDEN_ALPHA : 255);
            if (isNamed()) {
                gc.setForeground(CurvePainter.colour(curve, palette, getBackground()));
                gc.setLineAttributes(palette.stroke(curve.colour(), 3));
                gc.drawLine(entry.x, entry.y + entry.height / 2, entry.x + SWATCH, entry.y + entry.height / 2);
                gc.setForeground(palette.muted());
                gc.drawString(curve.name(), entry.x + SWATCH + GAP, entry.y, true);
            }
            gc.setForeground(palette.foreground());
            int x = isNamed() ? entry.x + entry.width - valueOffset : entry.x;
            stack.pointer().ifPresent(at -> gc.drawString(reading(curve, at), x, entry.y, true));
        }
    }
}
