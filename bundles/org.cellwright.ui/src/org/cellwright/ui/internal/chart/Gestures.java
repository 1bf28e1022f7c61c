package org.cellwright.ui.internal.chart;

import java.util.OptionalInt;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;

/** What the mouse and the keys do in a plot area. */
final class Gestures {
    private static final double ZOOM_STEP = 0.8;
    private static final double PAN_STEP = 0.1;

    private final ChartStack stack;
    private final Plot plot;
    private Point dragged;

    Gestures(ChartStack stack, Plot plot) {
        this.stack = stack;
        this.plot = plot;
    }

    void listenTo(Control area) {
        area.addListener(SWT.MouseDown, event -> {
            area.forceFocus();
            dragged = event.button == 1 ? new Point(event.x, event.y) : null;
        });
        area.addListener(SWT.MouseUp, event -> dragged = null);
        area.addListener(SWT.MouseMove, this::move);
        area.addListener(SWT.MouseExit, event -> stack.setCursorSample(OptionalInt.empty()));
        area.addListener(SWT.MouseDoubleClick, event -> stack.showAll());
        area.addListener(SWT.MouseVerticalWheel, this::wheel);
        area.addListener(SWT.KeyDown, this::key);
        area.addListener(
                SWT.Traverse,
                event -> event.doit |=
                        event.detail == SWT.TRAVERSE_TAB_NEXT || event.detail == SWT.TRAVERSE_TAB_PREVIOUS);
    }

    private void move(Event event) {
        Point size = plot.area().getSize();
        if (dragged != null) {
            plot.panValues((double) (event.y - dragged.y) / size.y);
            stack.setView(stack.view().moved((double) (dragged.x - event.x) / size.x));
            dragged = new Point(event.x, event.y);
        }
        double x = stack.view().at((double) event.x / size.x);
        stack.figure()
                .ifPresent(figure ->
                        stack.setCursorSample(OptionalInt.of(figure.firstTrace().nearest(x))));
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
        }
    }
}
