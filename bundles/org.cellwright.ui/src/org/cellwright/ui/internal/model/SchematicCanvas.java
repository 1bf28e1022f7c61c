package org.cellwright.ui.internal.model;

import java.util.Optional;
import java.util.function.Consumer;
import org.cellwright.report.internal.schematic.Schematic;
import org.cellwright.report.internal.schematic.Stroke;
import org.cellwright.ui.internal.parts.Palette;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;

/** Shows a schematic as large as fits, and scrolls one that would become too small to read. */
public final class SchematicCanvas extends Canvas {
    private static final double MIN_SCALE = 0.7;
    private static final double MAX_SCALE = 1.5;
    private static final int HIGHLIGHT_ALPHA = 30;

    private final ScrolledComposite scroller;
    private Optional<Schematic> schematic = Optional.empty();
    private Optional<Schematic.Symbol> hovered = Optional.empty();
    private String highlighted = "";

    public SchematicCanvas(Composite parent, Consumer<Schematic.Symbol> clicked) {
        super(new ScrolledComposite(parent, SWT.H_SCROLL | SWT.V_SCROLL), SWT.DOUBLE_BUFFERED);
        scroller = (ScrolledComposite) getParent();
        scroller.setContent(this);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        addPaintListener(event -> schematic.ifPresent(shown -> paint(event.gc, shown)));
        addListener(
                SWT.MouseUp,
                event -> symbolAt(event).filter(symbol -> event.button == 1).ifPresent(clicked));
        addListener(SWT.MouseMove, event -> hover(symbolAt(event)));
        addListener(SWT.MouseExit, event -> hover(Optional.empty()));
    }

    public Optional<Schematic> schematic() {
        return schematic;
    }

    public void setSchematic(Schematic shown) {
        schematic = Optional.of(shown);
        hovered = Optional.empty();
        scroller.setMinSize((int) (shown.width() * MIN_SCALE), (int) (shown.height() * MIN_SCALE));
        redraw();
    }

    /** The name of the parameter whose element stands out; empty for none. */
    public String highlighted() {
        return highlighted;
    }

    void highlight(String parameter) {
        highlighted = parameter;
        redraw();
    }

    /** Where a point of the schematic is on this canvas. */
    public Point toCanvas(double x, double y) {
        Schematic shown = schematic.orElseThrow();
        return new Point((int) Math.round(getSize().x / 2.0 + (x - shown.width() / 2) * scale(shown)), (int)
                Math.round(getSize().y / 2.0 + (y - shown.height() / 2) * scale(shown)));
    }

    private double scale(Schematic shown) {
        return Math.clamp(Math.min(getSize().x / shown.width(), getSize().y / shown.height()), MIN_SCALE, MAX_SCALE);
    }

    private Optional<Schematic.Symbol> symbolAt(Event event) {
        return schematic.flatMap(shown -> {
            Point origin = toCanvas(0, 0);
            return shown.symbolAt((event.x - origin.x) / scale(shown), (event.y - origin.y) / scale(shown));
        });
    }

    private void hover(Optional<Schematic.Symbol> symbol) {
        if (!symbol.equals(hovered)) {
            hovered = symbol;
            setCursor(symbol.isPresent() ? getDisplay().getSystemCursor(SWT.CURSOR_HAND) : null);
            redraw();
        }
    }

    private void paint(GC gc, Schematic shown) {
        Palette palette = Palette.of(this);
        double scale = scale(shown);
        gc.setAntialias(SWT.ON);
        gc.setLineAttributes(new LineAttributes(scale > 1.1 ? 2 : 1, SWT.CAP_ROUND, SWT.JOIN_ROUND));
        gc.setFont(fontOfHeight(gc, Stroke.Text.SIZE * scale));
        shown.wiring().forEach(mark -> paint(gc, mark, palette.foreground(), palette.muted(), scale));
        for (Schematic.Symbol symbol : shown.symbols()) {
            boolean chosen = (highlighted + ".").startsWith(symbol.name() + ".");
            if (chosen || hovered.equals(Optional.of(symbol))) {
                Point corner = toCanvas(symbol.x(), symbol.y());
                gc.setBackground(palette.accent());
                gc.setAlpha(HIGHLIGHT_ALPHA);
                gc.fillRoundRectangle(
                        corner.x, corner.y, (int) (symbol.width() * scale), (int) (symbol.height() * scale), 12, 12);
                gc.setAlpha(255);
            }
            symbol.marks()
                    .forEach(mark ->
                            paint(gc, mark, chosen ? palette.accent() : palette.foreground(), palette.muted(), scale));
        }
    }

    /** Points are of different sizes on different systems, so the dialog font is measured. */
    private static Font fontOfHeight(GC gc, double pixels) {
        gc.setFont(Widgets.font(1, SWT.NORMAL));
        return Widgets.font(1.2 * pixels / gc.getFontMetrics().getHeight(), SWT.NORMAL);
    }

    private void paint(GC gc, Stroke mark, Color foreground, Color muted, double scale) {
        gc.setForeground(foreground);
        gc.setBackground(foreground);
        switch (mark) {
            case Stroke.Line(double[] points) -> {
                int[] corners = new int[points.length];
                for (int i = 0; i < points.length; i += 2) {
                    Point corner = toCanvas(points[i], points[i + 1]);
                    corners[i] = corner.x;
                    corners[i + 1] = corner.y;
                }
                gc.drawPolyline(corners);
            }
            case Stroke.Circle circle -> {
                Point centre = toCanvas(circle.x(), circle.y());
                int radius = (int) Math.round(circle.radius() * scale);
                if (circle.filled()) {
                    gc.fillOval(centre.x - radius, centre.y - radius, 2 * radius, 2 * radius);
                }
                gc.drawOval(centre.x - radius, centre.y - radius, 2 * radius, 2 * radius);
            }
            case Stroke.Text text -> {
                Point centre = toCanvas(text.x(), text.y());
                Point extent = gc.stringExtent(text.text());
                gc.setForeground(text.quiet() ? muted : foreground);
                gc.drawString(text.text(), centre.x - extent.x / 2, centre.y - extent.y / 2, true);
            }
        }
    }
}
