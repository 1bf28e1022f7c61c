package org.cellwright.ui.internal.chart;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.charts.Trace;
import org.cellwright.ui.internal.parts.Palette;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;

/** Shows a figure as charts above one another, which share their axis, zoom and cursor. */
public final class ChartStack extends Composite {
    private static final int LEFT_MARGIN = 56;
    private static final int RIGHT_MARGIN = 24;
    private static final int AXIS_MARGIN = 5;

    private final List<Plot> plots = new ArrayList<>();
    private final Set<String> hidden = new HashSet<>();
    private final Canvas axisTitle = new Canvas(this, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
    private Optional<Figure> figure = Optional.empty();
    private AxisRange fullRange = new AxisRange(0, 1);
    private AxisRange view = fullRange;
    private OptionalInt cursor = OptionalInt.empty();
    private boolean refreshPending;

    public ChartStack(Composite parent) {
        super(parent, SWT.NONE);
        axisTitle.addPaintListener(event -> paintAxisTitle(event.gc));
        axisTitle.setToolTipText(
                "The wheel zooms, Ctrl and the wheel zoom the values, dragging pans, and a double click shows all.");
        addListener(SWT.Resize, event -> arrange());
    }

    public Optional<Figure> figure() {
        return figure;
    }

    /** The zoom is kept if the axis is the same as before, so that a rerun shows the same detail. */
    public void setFigure(Figure shown) {
        Trace trace = shown.firstTrace();
        AxisRange extent = AxisRange.around(trace.x(0), trace.x(trace.size() - 1));
        if (!extent.equals(fullRange)) {
            fullRange = extent;
            view = extent;
            plots.forEach(Plot::fitValues);
        }
        figure = Optional.of(shown);
        cursor = OptionalInt.empty();
        while (plots.size() > shown.panels().size()) {
            plots.removeLast().dispose();
        }
        while (plots.size() < shown.panels().size()) {
            plots.add(new Plot(this));
        }
        for (int i = 0; i < plots.size(); i++) {
            plots.get(i).setPanel(shown.panels().get(i), i == plots.size() - 1);
        }

        arrange();
    }

    public AxisRange view() {
        return view;
    }

    /** Drawing waits until the events in the queue are handled, so a quick drag draws only its last position. */
    void setView(AxisRange wanted) {
        view = wanted.within(fullRange);
        if (!refreshPending) {
            refreshPending = true;
            getDisplay().asyncExec(() -> {
                refreshPending = false;
                if (!isDisposed()) {
                    refresh();
                }
            });
        }
    }

    public void showAll() {
        plots.forEach(Plot::fitValues);
        setView(fullRange);
    }

    /** A curve that has a chart to itself is always shown. */
    boolean isHidden(Figure.Panel panel, Figure.Curve curve) {
        return panel.curves().size() > 1 && hidden.contains(curve.name());
    }

    void toggle(String curve) {
        if (!hidden.remove(curve)) {
            hidden.add(curve);
        }
        refresh();
    }

    OptionalInt cursorSample() {
        return cursor;
    }

    void setCursorSample(OptionalInt sample) {
        if (!sample.equals(cursor)) {
            cursor = sample;
            for (Plot plot : plots) {
                plot.legend.redraw();
                plot.area().redraw();
            }
            axisTitle.redraw();
        }
    }

    /** What the legends read at the cursor, as {@code name value}. */
    public List<String> readings() {
        List<String> readings = new ArrayList<>();
        cursor.ifPresent(sample -> plots.forEach(plot -> plot.panel()
                .curves()
                .forEach(curve -> readings.add(curve.name() + " " + plot.legend.reading(curve, sample)))));
        return readings;
    }

    private void arrange() {
        Rectangle area = getClientArea();
        if (figure.isEmpty() || area.isEmpty()) {
            return;
        }
        GC gc = new GC(this);
        gc.setFont(Widgets.font(0.9, SWT.NORMAL));
        int labelHeight = gc.getFontMetrics().getHeight() + 2;
        gc.dispose();
        int[] headings =
                plots.stream().mapToInt(plot -> plot.legend.arrange(area.width)).toArray();
        int room = Math.max(
                0,
                area.height
                        - 2 * labelHeight
                        + AXIS_MARGIN
                        - IntStream.of(headings).sum());
        int weights = plots.stream().mapToInt(plot -> plot.panel().weight()).sum();
        int y = 0;
        for (int i = 0; i < plots.size(); i++) {
            Plot plot = plots.get(i);
            int height = room * plot.panel().weight() / weights;
            plot.legend.setBounds(0, y, area.width, headings[i]);
            plot.chart.setBounds(0, y + headings[i], area.width, height + labelHeight);
            y += headings[i] + height;
        }
        axisTitle.setBounds(0, area.height - labelHeight, area.width, labelHeight);
        axisTitle.moveAbove(null);
        refresh();
    }

    private void refresh() {
        if (isLayoutDeferred()) {
            // The plot areas cannot be measured yet.
            setView(view);
            return;
        }
        int right = getClientArea().width - RIGHT_MARGIN;
        int left = LEFT_MARGIN;
        for (Plot plot : plots) {
            plot.sample(Math.max(1, right - LEFT_MARGIN));
            plot.scale();
            left = Math.max(left, plot.area().getLocation().x);
        }
        for (Plot plot : plots) {
            if (right > left) {
                plot.align(left, right);
            }
            plot.chart.redraw();
            plot.legend.redraw();
        }
        axisTitle.redraw();
    }

    private void paintAxisTitle(GC gc) {
        figure.ifPresent(shown -> {
            String text = cursor.isPresent()
                    ? shown.axis() + " "
                            + shown.unit().format(shown.firstTrace().x(cursor.getAsInt()), digits())
                    : shown.axis()
                            + (shown.unit().symbol().isEmpty()
                                    ? ""
                                    : " (" + shown.unit().symbol() + ")");
            gc.setFont(Widgets.font(0.9, SWT.NORMAL));
            gc.setForeground(
                    cursor.isPresent()
                            ? Palette.of(this).foreground()
                            : Palette.of(this).muted());
            gc.drawString(
                    text, (axisTitle.getSize().x + LEFT_MARGIN - RIGHT_MARGIN - gc.stringExtent(text).x) / 2, 0, true);
        });
    }

    /** Enough digits to resolve one pixel. */
    private int digits() {
        return 4 + (int) Math.log10(Math.max(1, Math.abs(view.to()) / view.length()));
    }

    /** The charts as they are on the screen. */
    ImageData picture() {
        Image image = new Image(getDisplay(), Math.max(1, getSize().x), Math.max(1, getSize().y));
        GC gc = new GC(image);
        gc.setBackground(getBackground());
        gc.fillRectangle(image.getBounds());
        print(gc);
        gc.dispose();
        ImageData picture = image.getImageData();
        image.dispose();
        return picture;
    }
}
