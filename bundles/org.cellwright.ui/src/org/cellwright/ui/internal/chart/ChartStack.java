package org.cellwright.ui.internal.chart;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

/**
 * Shows a figure as charts above one another, which share their axis, zoom and cursors. They also share these with every
 * other stack that shows the same span of time.
 */
public final class ChartStack extends Composite {
    private static final int LEFT_MARGIN = 56;
    private static final int RIGHT_MARGIN = 24;
    private static final int AXIS_MARGIN = 5;
    private static final int LEGEND_OVERLAP = 10;

    private static final List<ChartStack> OPEN = new ArrayList<>();

    private final List<Runnable> cursorListeners = new ArrayList<>();
    private final List<Plot> plots = new ArrayList<>();
    private final Set<String> hidden = new HashSet<>();
    private final Canvas axisTitle = new Canvas(this, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
    private Optional<Figure> figure = Optional.empty();
    private AxisRange fullRange = new AxisRange(0, 1);
    private AxisState axis = AxisState.of(fullRange);

    /** The span of the first curve, which identifies the log. */
    private AxisRange subject = fullRange;

    /** The name of the chart that has the whole stack to itself. */
    private Optional<String> enlarged = Optional.empty();

    private boolean refreshPending;

    public ChartStack(Composite parent) {
        super(parent, SWT.NONE);
        axisTitle.addPaintListener(event -> paintAxisTitle(event.gc));
        axisTitle.setToolTipText(
                "The wheel zooms, Ctrl and the wheel zoom the values, dragging pans, and a double click shows all."
                        + " Shift and dragging sets two cursors, and Esc removes them.");
        OPEN.add(this);
        addListener(SWT.Dispose, event -> OPEN.remove(this));
        addListener(SWT.Resize, event -> arrange());
    }

    public Optional<Figure> figure() {
        return figure;
    }

    /** The zoom is kept if the axis is the same as before, so that a rerun shows the same detail. */
    public void setFigure(Figure shown) {
        Trace trace = shown.firstTrace();
        AxisRange extent = AxisRange.around(trace.x(0), trace.x(trace.size() - 1));
        boolean showedAll = view().equals(fullRange);
        DoubleSummaryStatistics ends = shown.panels().stream()
                .flatMap(panel -> panel.curves().stream())
                .map(Figure.Curve::trace)
                .flatMapToDouble(each -> DoubleStream.of(each.x(0), each.x(each.size() - 1)))
                .summaryStatistics();
        fullRange = AxisRange.around(ends.getMin(), ends.getMax());
        figure = Optional.of(shown);
        if (extent.equals(subject)) {
            axis = new AxisState(showedAll ? fullRange : view().within(fullRange), OptionalDouble.empty(), cursors());
        } else {
            subject = extent;
            axis = AxisState.of(fullRange);
            plots.forEach(Plot::fitValues);
            peers().findFirst().ifPresent(this::follow);
        }
        enlarged = enlarged.filter(name -> shown.panels().size() > 1
                && shown.panels().stream().anyMatch(panel -> panel.name().equals(name)));
        showPanels();
        cursorListeners.forEach(Runnable::run);
    }

    private void showPanels() {
        List<Figure.Panel> panels = figure.orElseThrow().panels().stream()
                .filter(panel -> enlarged.map(panel.name()::equals).orElse(true))
                .toList();
        while (plots.size() > panels.size()) {
            plots.removeLast().dispose();
        }
        while (plots.size() < panels.size()) {
            plots.add(new Plot(this));
        }
        for (int i = 0; i < plots.size(); i++) {
            plots.get(i).setPanel(panels.get(i), i == plots.size() - 1);
        }

        arrange();
    }

    /** Gives one chart the whole stack, or brings the others back. */
    void toggleEnlarged(Figure.Panel panel) {
        enlarged = enlarged.isPresent() || figure.orElseThrow().panels().size() == 1
                ? Optional.empty()
                : Optional.of(panel.name());
        // The legend that was clicked may be disposed by this.
        getDisplay().asyncExec(() -> {
            if (!isDisposed()) {
                showPanels();
            }
        });
    }

    boolean isEnlarged() {
        return enlarged.isPresent();
    }

    private boolean isOverTime() {
        return figure.filter(shown -> shown.column().equals("time_s")).isPresent();
    }

    private Stream<ChartStack> peers() {
        return OPEN.stream()
                .filter(other -> other != this && isOverTime() && other.isOverTime() && other.subject.equals(subject));
    }

    private void follow(ChartStack other) {
        apply(new AxisState(
                other.view().equals(other.fullRange) ? fullRange : other.view().within(fullRange),
                other.pointer(),
                other.cursors()));
    }

    private void change(AxisState wanted) {
        apply(wanted);
        peers().forEach(peer -> peer.follow(this));
    }

    private void apply(AxisState wanted) {
        AxisState before = axis;
        axis = wanted;
        if (!before.view().equals(wanted.view())) {
            refreshSoon();
        } else if (!before.equals(wanted)) {
            for (Plot plot : plots) {
                plot.legend.redraw();
                plot.area().redraw();
            }
            axisTitle.redraw();
        }
        if (!before.cursors().equals(wanted.cursors())) {
            cursorListeners.forEach(Runnable::run);
        }
    }

    public AxisRange view() {
        return axis.view();
    }

    void setView(AxisRange wanted) {
        change(new AxisState(wanted.within(fullRange), pointer(), cursors()));
        refreshSoon();
    }

    /** Drawing waits until the events in the queue are handled, so a quick drag draws only its last position. */
    private void refreshSoon() {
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

    OptionalDouble pointer() {
        return axis.pointer();
    }

    void setPointer(OptionalDouble x) {
        change(new AxisState(view(), x.isPresent() ? OptionalDouble.of(snapped(x.getAsDouble())) : x, cursors()));
    }

    /** At a sample of the first curve, where it has any. */
    private double snapped(double x) {
        double inside = Math.clamp(x, fullRange.from(), fullRange.to());
        Trace first = figure.orElseThrow().firstTrace();
        return inside < subject.from() || inside > subject.to() ? inside : first.x(first.nearest(inside));
    }

    /** From cursor A to cursor B, which may be backwards. */
    public Optional<AxisRange> cursors() {
        return axis.cursors();
    }

    public void setCursors(Optional<AxisRange> wanted) {
        if (figure.isPresent()) {
            change(new AxisState(
                    view(), pointer(), wanted.map(pair -> new AxisRange(snapped(pair.from()), snapped(pair.to())))));
        }
    }

    /** Sets the cursors at the thirds of what is in view, or removes them. */
    public void toggleCursors() {
        setCursors(
                cursors().isPresent()
                        ? Optional.empty()
                        : Optional.of(new AxisRange(view().at(1.0 / 3), view().at(2.0 / 3))));
    }

    /** Calls back when the cursors move, and when there is a new figure under them. */
    public void onCursors(Runnable listener) {
        cursorListeners.add(listener);
    }

    /** What the legends read at the cursor, as {@code name value}. */
    public List<String> readings() {
        List<String> readings = new ArrayList<>();
        pointer()
                .ifPresent(x -> plots.forEach(plot -> plot.panel()
                        .curves()
                        .forEach(curve -> readings.add(curve.name() + " " + plot.legend.reading(curve, x)))));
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
                        - IntStream.of(headings).sum()
                        + LEGEND_OVERLAP * (plots.size() - 1));
        int weights = plots.stream().mapToInt(plot -> plot.panel().weight()).sum();
        int y = 0;
        for (int i = 0; i < plots.size(); i++) {
            Plot plot = plots.get(i);
            int overlap = i < plots.size() - 1 ? LEGEND_OVERLAP : 0;
            int height = room * plot.panel().weight() / weights - overlap;
            plot.legend.setBounds(0, y, area.width, headings[i]);
            // The next legend covers what a chart keeps free for tick labels, which only the lowest one has.
            plot.chart.setBounds(0, y + headings[i], area.width, height + labelHeight + overlap);
            y += headings[i] + height;
        }
        axisTitle.setBounds(0, area.height - labelHeight, area.width, labelHeight);
        axisTitle.moveAbove(null);
        refresh();
    }

    private void refresh() {
        if (isLayoutDeferred()) {
            // The plot areas cannot be measured yet.
            refreshSoon();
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
            boolean reads = pointer().isPresent() || cursors().isPresent();
            String symbol =
                    shown.unit().symbol().isEmpty() ? "" : " (" + shown.unit().symbol() + ")";
            String text = shown.axis()
                    + (pointer().isPresent() ? " " + position(pointer().getAsDouble()) : symbol)
                    + cursors()
                            .map(pair -> "     A " + position(pair.from()) + "   B " + position(pair.to())
                                    + "   B \u2212 A " + position(pair.length()))
                            .orElse("");
            gc.setFont(Widgets.font(0.9, SWT.NORMAL));
            gc.setForeground(
                    reads ? Palette.of(this).foreground() : Palette.of(this).muted());
            gc.drawString(
                    text, (axisTitle.getSize().x + LEFT_MARGIN - RIGHT_MARGIN - gc.stringExtent(text).x) / 2, 0, true);
        });
    }

    private String position(double x) {
        return figure.orElseThrow().unit().format(x, digits());
    }

    /** Enough digits to resolve one pixel. */
    private int digits() {
        return 4 + (int) Math.log10(Math.max(1, Math.abs(view().to()) / view().length()));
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
