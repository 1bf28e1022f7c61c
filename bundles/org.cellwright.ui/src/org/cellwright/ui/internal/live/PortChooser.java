package org.cellwright.ui.internal.live;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.cellwright.live.internal.emulation.DemoDevice;
import org.cellwright.live.internal.port.SerialPorts;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;

/** Offers the demo device and the computer's ports as they are plugged in and out. Any other name can be typed. */
final class PortChooser {
    private static final String DEMO = "Demo device (simulated)";
    private static final int POLL_MILLIS = 500;

    final Combo combo;

    private CompletableFuture<List<String>> search = CompletableFuture.completedFuture(List.of());

    PortChooser(Composite parent, String port) {
        combo = Widgets.fillWidth(new Combo(parent, SWT.DROP_DOWN));
        combo.setToolTipText("A serial port or pseudo-terminal, or a simulated battery");
        combo.setText(port.equals(DemoDevice.NAME) ? DEMO : port);
        poll();
    }

    String port() {
        return combo.getText().equals(DEMO) ? DemoDevice.NAME : combo.getText().strip();
    }

    /** Shows what the last search found, and starts the next, which on some systems takes a while. */
    private void poll() {
        if (combo.isDisposed()) {
            return;
        }
        if (search.isDone() && !combo.getListVisible()) {
            String[] items =
                    Stream.concat(Stream.of(DEMO), search.join().stream()).toArray(String[]::new);
            if (!Arrays.equals(items, combo.getItems())) {
                String text = combo.getText();
                combo.setItems(items);
                combo.setText(text);
            }
            if (combo.isVisible() && combo.isEnabled()) {
                // If the serial library cannot be loaded, connecting says so.
                search = CompletableFuture.supplyAsync(SerialPorts::names, Thread::startVirtualThread)
                        .exceptionally(failure -> List.of());
            }
        }
        combo.getDisplay().timerExec(POLL_MILLIS, this::poll);
    }
}
