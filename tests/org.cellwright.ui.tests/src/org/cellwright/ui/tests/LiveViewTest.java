package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.live.internal.port.SerialPorts;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.charts.Trace;
import org.cellwright.ui.internal.files.CellEditors;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.live.LiveView;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveViewTest {
    @TempDir
    Path folder;

    private Path port;
    private LiveView view;
    private Screen screen;
    private Process socat;
    private OutputStream device;

    @BeforeEach
    void open() throws IOException {
        port = folder.resolve("port");
        System.setProperty(SerialPorts.PROPERTY, port.toString());
        Path cell = Files.writeString(folder.resolve("linear.cell"), """
                cell Linear { capacity = 1000 As  circuit ocv + R0  ocv = (3 + soc) V  R0 = 100 mOhm }
                estimator Counter = coulomb(Linear)
                estimator Filter = ekf(Linear)
                """);
        Opener.open(cell);
        showView();
        screen.await("editor", () -> CellEditors.current()
                .filter(editor -> editor.path().equals(cell))
                .isPresent());
    }

    private void showView() {
        view = Opener.show(LiveView.ID, LiveView.class);
        screen = new Screen(view.getSite().getService(Composite.class));
    }

    @AfterEach
    void close() throws IOException {
        Opener.page().hideView(view);
        Opener.page().closeAllEditors(false);
        unplug();
        Path log = Platform.getLogFileLocation().toPath();
        assertEquals("", Files.exists(log) ? Files.readString(log) : "", "the error log");
    }

    private void plugIn() throws IOException {
        Path end = folder.resolve("device");
        try {
            socat = new ProcessBuilder("socat", "pty,raw,echo=0,link=" + end, "pty,raw,echo=0,link=" + port).start();
        } catch (IOException e) {
            Assumptions.abort("socat is not installed");
        }
        screen.await("socat", () -> Files.exists(end) && Files.exists(port));
        device = Files.newOutputStream(end, StandardOpenOption.WRITE);
    }

    private void unplug() throws IOException {
        if (socat != null) {
            socat.destroy();
            socat.onExit().join();
            device.close();
        }
    }

    private void send(String text) throws IOException {
        device.write(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    /** @param entry of the port chooser: 0 is the demo device */
    private void choose(int entry, String protocol) {
        Combo ports = screen.field("Port", Combo.class);
        screen.await("port", () -> ports.getItemCount() == 2);
        assertArrayEquals(new String[] {"Demo device (simulated)", port.toString()}, ports.getItems());
        ports.select(entry);
        Combo protocols = screen.all(Combo.class).get(1);
        protocols.setText(protocol);
        protocols.notifyListeners(SWT.Selection, new Event());
        screen.press("<a>Settings</a>");
    }

    private void closeAndAnswer(String button) {
        Shell window = view.getSite().getShell();
        AtomicBoolean asked = new AtomicBoolean();
        window.getDisplay().asyncExec(() -> Stream.of(window.getShells())
                .filter(shell -> shell.getText().equals("Stop Recording"))
                .forEach(dialog -> {
                    asked.set(true);
                    new Screen(dialog).press(button);
                }));
        Opener.page().hideView(view);
        assertTrue(asked.get(), "no question");
    }

    private List<Figure.Curve> socs() {
        return screen.figure().panels().getFirst().curves();
    }

    private static double last(Figure.Curve curve) {
        return curve.trace().y(curve.trace().size() - 1);
    }

    @Test
    void estimatorsFollowTheDemoDeviceWhileTheChartsAreHeld() throws IOException {
        choose(0, "lines");
        screen.field("Initial SOC", Text.class).setText("50 %");
        screen.press("Connect");
        screen.await("samples", () -> socs().getFirst().trace().size() > 20);
        assertEquals(
                List.of("True SOC", "Counter", "Filter"),
                socs().stream().map(Figure.Curve::name).toList());
        assertEquals(last(socs().get(0)) - 0.4, last(socs().get(1)), 0.01);
        assertEquals(last(socs().get(0)), last(socs().get(2)), 0.02);

        screen.press("Hold the charts");
        Figure held = screen.figure();
        Path recording = folder.resolve("recording.csv");
        view.recordTo(Optional.of(recording));
        screen.awaitText("recording to recording.csv");
        screen.await("rows", () -> recording.toFile().length() > 4000);
        screen.press("Stop Recording");
        screen.awaitText("Record...");
        assertSame(held, screen.figure());

        String recorded = Files.readString(recording);
        view.recordTo(Optional.of(recording));
        screen.awaitText("is never overwritten");
        assertEquals(recorded, Files.readString(recording));
    }

    @Test
    void followsRawCountsAcrossAnUnpluggingAndGoesOnFromThere() throws IOException {
        choose(1, "lines");
        screen.field("Initial SOC", Text.class).setText("90 %");
        screen.field("Current scale", Text.class).setText("10 mV");
        screen.press("Connect");
        screen.awaitText("Current scale: ");
        screen.field("Current scale", Text.class).setText("10 mA");
        screen.press("Connect");
        screen.awaitText("there is no such port");

        plugIn();
        Path recording = folder.resolve("recording.csv");
        view.recordTo(Optional.of(recording));
        screen.press("Connect");
        send("t=0 i=100 v=3.8\nt=10 i=100 v=3.8\nt=1\n");
        screen.awaitText("Receiving: 2 samples, 1 skipped");
        unplug();
        screen.awaitText("Unplugged");
        plugIn();
        send("t=30 i=100 v=3.8\nt=40 i=200 v=3.7\n");
        screen.awaitText("4 samples, 1 skipped, 1 gap");
        screen.awaitText("Counter 87.0 %");
        Trace counted = socs().getFirst().trace();
        assertArrayEquals(
                new double[] {0.9, 0.89, Double.NaN, 0.89, 0.87},
                IntStream.range(0, counted.size()).mapToDouble(counted::y).toArray(),
                1e-12);

        closeAndAnswer("Keep Recording");
        screen.awaitText("Stop Recording");

        // Closing the view frees the port, and the next one knows the settings and the SOC.
        closeAndAnswer("Stop and Close");
        assertEquals(5, Files.readAllLines(recording).size());
        showView();
        screen.press("Connect");
        send("t=0 i=100 v=3.8\nt=10 i=100 v=3.8\n");
        screen.awaitText("Counter 86.0 %");
        screen.press("Disconnect");
        screen.awaitText("Not connected: 2 samples");
        assertFalse(screen.text().contains("Disconnect"));
    }

    @Test
    void plotsAVictronsOwnSocBesideOurs() throws IOException {
        plugIn();
        choose(1, "vedirect");
        assertFalse(screen.text().contains("Current scale"));
        screen.press("Connect");
        send("\r\nV\t12800\r\nI\t-1500\r\nSOC\t876\r\nChecksum\t6");
        screen.awaitText("Device 87.6 %, Discharge 1.500 A, Voltage 12.80 V");
        assertEquals("Device", socs().getFirst().name());
        assertEquals(0.876, last(socs().getFirst()));
        screen.awaitText("cannot be a log of Linear: its voltage of 12.8 V");
        screen.awaitText("Receiving: 1 sample\n");
    }
}
