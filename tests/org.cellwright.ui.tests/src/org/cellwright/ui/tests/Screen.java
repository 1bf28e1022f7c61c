package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.ui.internal.chart.ChartStack;
import org.cellwright.ui.internal.live.Readout;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;

/** Reads and works a view through its visible widgets, on the UI thread. */
record Screen(Control root) {
    private static final long PATIENCE_NANOS = 40_000_000_000L;

    void await(String what, BooleanSupplier condition) {
        Display display = Display.getCurrent();
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            assertTrue(System.nanoTime() - start < PATIENCE_NANOS, () -> "no " + what + " in:\n" + text());
            if (!display.readAndDispatch()) {
                display.timerExec(10, () -> {});
                display.sleep();
            }
        }
    }

    void awaitText(String words) {
        await("'" + words + "'", () -> text().contains(words));
    }

    String text() {
        return visible(root).map(Screen::text).filter(text -> !text.isEmpty()).collect(Collectors.joining("\n"));
    }

    private static String text(Control control) {
        return switch (control) {
            case Label label -> label.getText();
            case CLabel line -> line.getText();
            case Link link -> link.getText();
            case Button button -> button.getText();
            case Readout readout -> readout.text();
            default -> "";
        };
    }

    private static Stream<Control> visible(Control control) {
        Stream<Control> below = control instanceof Composite parent
                ? Arrays.stream(parent.getChildren()).flatMap(Screen::visible)
                : Stream.empty();
        return control.getVisible() ? Stream.concat(Stream.of(control), below) : Stream.empty();
    }

    <T extends Control> List<T> all(Class<T> type) {
        return visible(root).filter(type::isInstance).map(type::cast).toList();
    }

    private Control named(String text) {
        await("'" + text + "'", () -> visible(root)
                .anyMatch(control -> text(control).equals(text) && control.isEnabled()));
        return visible(root)
                .filter(control -> text(control).equals(text))
                .findFirst()
                .orElseThrow();
    }

    void press(String text) {
        Control control = named(text);
        if (control instanceof Button box && (box.getStyle() & SWT.CHECK) != 0) {
            box.setSelection(!box.getSelection());
        }
        control.notifyListeners(SWT.Selection, new Event());
    }

    /** The control that comes after a label. */
    <T extends Control> T field(String label, Class<T> type) {
        Control before = named(label);
        List<Control> siblings = List.of(before.getParent().getChildren());
        return type.cast(siblings.get(siblings.indexOf(before) + 1));
    }

    Figure figure() {
        await("chart", () -> !all(ChartStack.class).isEmpty());
        return all(ChartStack.class).getFirst().figure().orElseThrow();
    }
}
