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
import org.cellwright.data.LogFiles;
import org.cellwright.live.internal.port.SerialPorts;
import org.cellwright.report.internal.charts.Figure;
import org.cellwright.report.internal.charts.Trace;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.live.LiveView;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LiveViewTest extends WorkbenchCase {

    private Path port;
    private LiveView view;
    private Composite screen;
    private Process socat;
    private OutputStream device;

    @BeforeEach
    void open() throws IOException {
        port = folder.resolve("port");
        System.setProperty(SerialPorts.PROPERTY, port.toString());
        Files.writeString(cell, """
                cell Linear { capacity = 1000 As  circuit ocv + R0  ocv = (3 + soc) V  R0 = 100 mOhm }
                estimator Counter = coulomb(Linear)
                estimator Filter = ekf(Linear)
                """);
        Driver.edit(cell);
        showView();
    }

    private void showView() {
        view = Opener.show(LiveView.ID, LiveView.class);
        screen = view.getSite().getService(Composite.class);
    }

    @AfterEach
    void close() throws IOException {
        // Closing would wait for an answer if a failed test has left a recording running.
        view.recordTo(Optional.empty());
        Driver.await("the recording to stop", () -> !view.isDirty());
        Opener.page().hideView(view);
        unplug();
    }

    private void plugIn() throws IOException {
        Path end = folder.resolve("device");
        try {
            socat = new ProcessBuilder("socat", "pty,raw,echo=0,link=" + end, "pty,raw,echo=0,link=" + port).start();
        } catch (IOException e) {
            Assumptions.abort("socat is not installed");
        }
        Driver.await("socat", () -> Files.exists(end) && Files.exists(port));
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
        Combo ports = (Combo) Driver.field(screen, "Port");
        List<String> expected = List.of("Demo device (simulated)", port.toString());
        Driver.await("the port", () -> List.of(ports.getItems()).equals(expected));
        ports.select(entry);
        Combo protocols = Driver.all(screen, Combo.class).get(1);
        protocols.setText(protocol);
        protocols.notifyListeners(SWT.Selection, new Event());
        Driver.follow(screen, "Settings");
    }

    private void closeAndAnswer(String button) {
        Shell window = view.getSite().getShell();
        AtomicBoolean asked = new AtomicBoolean();
        window.getDisplay().asyncExec(() -> Stream.of(window.getShells())
                .filter(shell -> shell.getText().equals("Stop Recording"))
                .forEach(dialog -> {
                    asked.set(true);
                    Driver.press(dialog, button);
                }));
        Opener.page().hideView(view);
        assertTrue(asked.get(), "no question");
    }

    private List<Figure.Curve> socs() {
        return figure(screen).panels().getFirst().curves();
    }

    private static double last(Figure.Curve curve) {
        return curve.trace().y(curve.trace().size() - 1);
    }

    @Test
    void furtherOutputsCanBeChosen() throws BadLocationException {
        ITextEditor editor = Driver.edit(cell);
        Driver.replace(editor, "ekf(Linear)", "ekf(Linear) { track = capacity  report = energy }");
        Driver.page().saveEditor(editor, false);
        showView();
        choose(0, "lines");
        Driver.press(screen, "Connect");
        Driver.awaitText(screen, "SOH of Filter ");
        chooseInput(screen, "State of energy");
        Driver.await("samples", () -> socs().getFirst().trace().size() > 5);
        Figure.Panel chart = figure(screen).panels().get(1);
        double soc = last(socs().getLast());
        // The integral of 3 + soc.
        assertEquals((3 * soc + soc * soc / 2) / 3.5, last(chart.curves().getFirst()), 0.002);
    }

    @Test
    void estimatorsFollowTheDemoDeviceWhileTheChartsAreHeld() throws IOException {
        choose(0, "lines");
        ((Text) Driver.field(screen, "Initial SOC")).setText("50 %");
        Driver.press(screen, "Connect");
        Driver.await("samples", () -> socs().getFirst().trace().size() > 20);
        assertEquals(
                List.of("True SOC", "Counter", "Filter"),
                socs().stream().map(Figure.Curve::name).toList());
        assertEquals(last(socs().get(0)) - 0.4, last(socs().get(1)), 0.01);
        assertEquals(last(socs().get(0)), last(socs().get(2)), 0.02);

        Driver.press(screen, "Hold the charts");
        Figure held = figure(screen);
        Path recording = folder.resolve("recording.csv");
        view.recordTo(Optional.of(recording));
        Driver.awaitText(screen, "recording to recording.csv");
        Driver.await("rows", () -> recording.toFile().length() > 4000);
        Driver.press(screen, "Stop Recording");
        Driver.awaitText(screen, "Record...");
        assertSame(held, figure(screen));

        String recorded = Files.readString(recording);
        view.recordTo(Optional.of(recording));
        Driver.awaitText(screen, "is never overwritten");
        assertEquals(recorded, Files.readString(recording));

        // The true SOC of the demo device is the reference of a comparison.
        double trueSoc = Double.parseDouble(recorded.lines().toList().get(2).split(",")[6]);
        assertEquals(trueSoc, LogFiles.read(recording).log().soc()[1], 1e-12);
    }

    @Test
    void followsRawCountsAcrossAnUnpluggingAndGoesOnFromThere() throws IOException {
        choose(1, "lines");
        ((Text) Driver.field(screen, "Initial SOC")).setText("90 %");
        ((Text) Driver.field(screen, "Current scale")).setText("10 mV");
        Driver.press(screen, "Connect");
        Driver.awaitText(screen, "the field \"Current scale\": ");
        ((Text) Driver.field(screen, "Current scale")).setText("10 mA");
        Driver.press(screen, "Connect");
        Driver.awaitText(screen, "there is no such port");

        plugIn();
        Path recording = folder.resolve("recording.csv");
        view.recordTo(Optional.of(recording));
        Driver.press(screen, "Connect");
        send("t=0 i=100 v=3.8\nt=10 i=100 v=3.8\nt=1\n");
        Driver.awaitText(screen, "Receiving: 2 samples, 1 skipped");
        unplug();
        Driver.awaitText(screen, "Unplugged");
        plugIn();
        send("t=30 i=100 v=3.8\nt=40 i=200 v=3.7\n");
        Driver.awaitText(screen, "4 samples, 1 skipped, 1 gap");
        Driver.awaitText(screen, "Counter 87.0 %");
        assertTrue(Driver.all(screen, Label.class).stream()
                .noneMatch(label -> label.getText().contains("disconnected")));
        Trace counted = socs().getFirst().trace();
        assertArrayEquals(
                new double[] {0.9, 0.89, Double.NaN, 0.89, 0.87},
                IntStream.range(0, counted.size()).mapToDouble(counted::y).toArray(),
                1e-12);

        closeAndAnswer("Keep Recording");
        Driver.awaitText(screen, "Stop Recording");

        // Closing the view frees the port, and the next one knows the settings and the SOC.
        closeAndAnswer("Stop and Close");
        assertEquals(5, Files.readAllLines(recording).size());
        assertFalse(LogFiles.read(recording).log().hasSoc());
        showView();
        Driver.press(screen, "Connect");
        send("t=0 i=100 v=3.8\nt=10 i=100 v=3.8\n");
        Driver.awaitText(screen, "Counter 86.0 %");
        Driver.press(screen, "Disconnect");
        Driver.awaitText(screen, "Not connected: 2 samples");
        assertFalse(Driver.texts(screen).contains("Disconnect"));
    }

    @Test
    void plotsAVictronsOwnSocBesideOurs() throws IOException {
        plugIn();
        choose(1, "vedirect");
        assertFalse(Driver.texts(screen).contains("Current scale"));
        Driver.press(screen, "Connect");
        send("\r\nV\t12800\r\nI\t-1500\r\nSOC\t876\r\nChecksum\t6");
        Driver.awaitText(screen, "Device 87.6 %, Discharge 1.500 A, Voltage 12.80 V");
        assertEquals("Device", socs().getFirst().name());
        assertEquals(0.876, last(socs().getFirst()));
        Driver.awaitText(screen, "cannot be a log of Linear: its voltage of 12.8 V");
        Driver.awaitText(screen, "Receiving: 1 sample\n");
    }
}
