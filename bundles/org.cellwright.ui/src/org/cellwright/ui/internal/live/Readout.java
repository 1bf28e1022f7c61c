package org.cellwright.ui.internal.live;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.cellwright.core.Decimals;
import org.cellwright.core.Unit;
import org.cellwright.live.internal.session.LiveStep;
import org.cellwright.live.internal.session.Reading;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.simulation.internal.output.NumberText;
import org.cellwright.ui.internal.parts.Palette;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;

/** The latest values in large figures, each SOC in the colour of its curve. */
public final class Readout extends Canvas {
    private static final int MARGIN = 8;
    private static final double LARGE = 1.4;
    private static final double SMALL = 0.9;

    private record Tile(String name, String value, int colour) {}

    private List<Tile> tiles = List.of();

    Readout(Composite parent) {
        super(parent, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
        addPaintListener(event -> paint(event.gc));
        getAccessible().addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = text()));
    }

    void show(LiveHistory history) {
        List<Tile> shown = new ArrayList<>();
        history.latest().ifPresent(reading -> add(reading, history, shown));
        if (shown.size() != tiles.size()) {
            requestLayout();
        }
        tiles = shown;
        redraw();
    }

    private static void add(Reading reading, LiveHistory history, List<Tile> tiles) {
        for (int i = 0; i < history.estimators().size(); i++) {
            tiles.add(new Tile(
                    history.estimators().get(i),
                    percent(reading.estimates().get(i).soc(), "failed"),
                    i));
        }
        LiveStep step = reading.step();
        if (history.hasDeviceSoc()) {
            tiles.add(new Tile(history.device(), percent(step.deviceSoc(), "none"), Figure.Curve.NEUTRAL));
        }
        tiles.add(new Tile(
                step.current() < 0 ? "Charge" : "Discharge",
                amount(Math.abs(step.current()), " A"),
                Figure.Curve.NEUTRAL));
        tiles.add(new Tile("Voltage", amount(step.voltage(), " V"), Figure.Curve.NEUTRAL));
        for (LiveHistory.Output output : history.shownOutputs()) {
            Unit unit = output.label().unit();
            double value = output.in(reading);
            tiles.add(new Tile(
                    history.name(output),
                    Double.isFinite(value)
                            ? (Decimals.significant(unit.fromSi(value), 3) + " " + unit.symbol()).strip()
                            : "none",
                    history.colour(output)));
        }
    }

    private static String percent(double soc, String otherwise) {
        return Double.isFinite(soc) ? NumberText.percent(soc, 1) : otherwise;
    }

    private static String amount(double value, String unit) {
        double size = Math.abs(value);
        return Double.isFinite(value) ? Decimals.fixed(value, size < 10 ? 3 : size < 100 ? 2 : 1) + unit : "none";
    }

    /** All values as text, for a screen reader. */
    public String text() {
        return tiles.stream().map(tile -> tile.name() + " " + tile.value()).collect(Collectors.joining(", "));
    }

    private static Point tileSize(GC gc) {
        gc.setFont(Widgets.font(LARGE, SWT.BOLD));
        Point value = gc.stringExtent("100.0 %");
        gc.setFont(Widgets.font(SMALL, SWT.NORMAL));
        return new Point(value.x + 2 * MARGIN, value.y + gc.getFontMetrics().getHeight() + MARGIN / 2);
    }

    private static int inRow(int width, Point tile) {
        return Math.max(1, (width - MARGIN) / tile.x);
    }

    @Override
    public Point computeSize(int widthHint, int heightHint, boolean changed) {
        GC gc = new GC(this);
        Point tile = tileSize(gc);
        gc.dispose();
        int width = widthHint == SWT.DEFAULT ? MARGIN + tiles.size() * tile.x : widthHint;
        return new Point(width, Math.ceilDiv(tiles.size(), inRow(width, tile)) * tile.y);
    }

    private void paint(GC gc) {
        Palette palette = Palette.of(this);
        Point size = tileSize(gc);
        int nameHeight = gc.getFontMetrics().getHeight();
        int columns = inRow(getSize().x, size);
        for (int i = 0; i < tiles.size(); i++) {
            Tile tile = tiles.get(i);
            int x = MARGIN + i % columns * size.x;
            int y = i / columns * size.y;
            gc.setFont(Widgets.font(SMALL, SWT.NORMAL));
            gc.setForeground(palette.muted());
            gc.drawString(shortened(gc, tile.name(), size.x - MARGIN), x, y, true);
            gc.setFont(Widgets.font(LARGE, SWT.BOLD));
            gc.setForeground(palette.curve(tile.colour()));
            gc.drawString(tile.value(), x, y + nameHeight, true);
        }
    }

    private static String shortened(GC gc, String name, int width) {
        String text = name;
        for (int length = name.length() - 1; length > 0 && gc.stringExtent(text).x > width; length--) {
            text = name.substring(0, length) + "\u2026";
        }
        return text;
    }
}
