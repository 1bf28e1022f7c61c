package org.cellwright.ui.internal.chart;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;

/** What the mouse and the keys do in a plot area. */
final class Gestures {
    private static final double ZOOM_STEP = 0.8;
    private static final double PAN_STEP = 0.1;
    private static final int GRIP_PIXELS = 4;

    private final ChartStack stack;
    private final Plot plot;
    private Point dragged;

    /** Gives the cursors for a position of the mouse, while one of them is dragged. */
    private DoubleFunction<AxisRange> draggedCursor;

    Gestures(ChartStack stack, Plot plot) {
        this.stack = stack;
        this.plot = plot;
    }

    void listenTo(Control area) {
        area.addListener(SWT.MouseDown, this::press);
        area.addListener(SWT.MouseUp, event -> {
            dragged = null;
            draggedCursor = null;
        });
        area.addListener(SWT.MouseMove, this::move);
        area.addListener(SWT.MouseExit, event -> stack.setPointer(OptionalDouble.empty()));
        area.addListener(SWT.MouseDoubleClick, event -> stack.showAll());
        area.addListener(SWT.MouseVerticalWheel, this::wheel);
        area.addListener(SWT.KeyDown, this::key);
        area.addListener(
                SWT.Traverse,
                event -> event.doit |=
                        event.detail == SWT.TRAVERSE_TAB_NEXT || event.detail == SWT.TRAVERSE_TAB_PREVIOUS);
    }

    private double valueAt(Event event) {
        return stack.view().at((double) event.x / plot.area().getSize().x);
    }

    /** How the cursors would follow a drag from here, if the mouse is on one. */
    private Optional<DoubleFunction<AxisRange>> cursorAt(Event event) {
        double grip = GRIP_PIXELS * stack.view().length() / plot.area().getSize().x;
        return stack.cursors().map(pair -> {
            if (Math.abs(pair.to() - valueAt(event)) <= grip) {
                return x -> new AxisRange(pair.from(), x);
            }
            return Math.abs(pair.from() - valueAt(event)) <= grip ? x -> new AxisRange(x, pair.to()) : null;
        });
    }

    private void press(Event event) {
        plot.area().forceFocus();
        double start = valueAt(event);
        if (event.button == 3 || event.button == 1 && (event.stateMask & SWT.SHIFT) != 0) {
            draggedCursor = x -> new AxisRange(start, x);
        } else {
            draggedCursor = event.button == 1 ? cursorAt(event).orElse(null) : null;
        }
        dragged = event.button == 1 && draggedCursor == null ? new Point(event.x, event.y) : null;
    }

    private void move(Event event) {
        Point size = plot.area().getSize();
        if (dragged != null) {
            plot.panValues((double) (event.y - dragged.y) / size.y);
            stack.setView(stack.view().moved((double) (dragged.x - event.x) / size.x));
            dragged = new Point(event.x, event.y);
        }
        if (draggedCursor != null) {
            stack.setCursors(Optional.of(draggedCursor.apply(valueAt(event))));
        }
        plot.area().setCursor(cursorAt(event).isPresent() ? event.display.getSystemCursor(SWT.CURSOR_SIZEWE) : null);
        stack.setPointer(OptionalDouble.of(valueAt(event)));
    }

    private void wheel(Event event) {
        Point size = plot.area().getSize();
        double factor = Math.pow(ZOOM_STEP, Integer.signum(event.count));
        if ((event.stateMask & SWT.MOD1) != 0) {
            plot.zoomValues(factor, 1 - (double) event.y / size.y);
            stack.setView(stack.view());
        } else {
            stack.setView(stack.view().scaled(factor, (double) event.x / size.x));
        }
        event.doit = false;
    }

    private void key(Event event) {
        AxisRange view = stack.view();
        if (event.character == '+' || event.character == '=' || event.character == '-') {
            stack.setView(view.scaled(event.character == '-' ? 1 / ZOOM_STEP : ZOOM_STEP, 0.5));
        } else if (event.keyCode == SWT.ARROW_LEFT || event.keyCode == SWT.ARROW_RIGHT) {
            stack.setView(view.moved(event.keyCode == SWT.ARROW_LEFT ? -PAN_STEP : PAN_STEP));
        } else if (event.keyCode == SWT.HOME) {
            stack.showAll();
        } else if (event.keyCode == SWT.ESC) {
            stack.setCursors(Optional.empty());
        }
    }
}
