package org.cellwright.live.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.live.internal.port.SerialPorts;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands on pseudo-terminals, through the serial library. */
class PortTest {
    private static final String HEADER = "time_s,current_A,voltage_V\n";

    @TempDir
    Path folder;

    private Path cell;

    @BeforeAll
    static void hideRealPorts() {
        System.setProperty(SerialPorts.PROPERTY, "first, second");
    }

    @BeforeEach
    void writeCell() throws IOException {
        cell = Files.writeString(folder.resolve("linear.cell"), """
                cell Linear { capacity = 1000 As  circuit ocv + R0  ocv = (3 + soc) V  R0 = 100 mOhm }
                estimator Counter = coulomb(Linear)
                estimator Filter = ekf(Linear)
                load Drain { discharge 2 A for 100 s }
                """);
    }

    private BackgroundCommand live(Object port, Object... more) {
        return new BackgroundCommand(
                Stream.concat(Stream.of("live", cell, "--port", port, "--json", "--no-checkpoint"), Stream.of(more))
                        .toArray());
    }

    @Test
    void followsAThousandSamplesASecondAndReplaysThem() throws Exception {
        Path recording = folder.resolve("recording.csv");
        try (VirtualCable cable = new VirtualCable(folder)) {
            BackgroundCommand live = live(
                            cable.port,
                            "--estimator",
                            "Filter",
                            "--estimator",
                            "coulomb",
                            "--record",
                            recording,
                            "--samples",
                            2000)
                    .awaitMessage("listening");
            cable.send(HEADER);
            long start = System.nanoTime();
            for (int k = 0; k < 2000; k++) {
                LockSupport.parkNanos(start + k * 1_000_000L - System.nanoTime());
                cable.send(k + "," + k % 7 / 10.0 + ",3.8\n" + (k == 5 ? "6,0.\n" : ""));
            }
            live.endsWith(0).awaitMessage("2000 samples; 1 skipped, 0 gaps");
            assertArrayEquals(IntStream.range(0, 2000).asDoubleStream().toArray(), live.all("time_s"));
            JsonObject last = JsonParser.parseString(
                            live.out.toString().lines().toList().getLast())
                    .getAsJsonObject();
            assertEquals(
                    0.8 - IntStream.range(0, 2000).map(k -> k % 7).sum() / 1e4,
                    last.getAsJsonObject("estimators")
                            .getAsJsonObject("coulomb")
                            .get("soc")
                            .getAsDouble(),
                    1e-9);
            Path replay = folder.resolve("replay.csv");
            new BackgroundCommand("estimate", cell, recording, "--estimator", "Filter", "-o", replay).endsWith(0);
            assertArrayEquals(
                    live.all("soc"),
                    Files.readAllLines(replay).stream()
                            .skip(1)
                            .mapToDouble(row -> Double.parseDouble(row.split(",")[1]))
                            .toArray());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aStalledReaderLosesOutputOnlyWhileRecording(boolean recorded) throws Exception {
        int samples = 12_000;
        Path recording = folder.resolve("recording.csv");
        CompletableFuture<Void> reading = new CompletableFuture<>();
        StringWriter stalled = new StringWriter() {
            @Override
            public void flush() {
                reading.join();
            }
        };
        try (VirtualCable cable = new VirtualCable(folder)) {
            List<Object> words = new ArrayList<>(
                    List.of("live", cell, "--port", cable.port, "--json", "--no-checkpoint", "--samples", samples));
            words.addAll(recorded ? List.of("--record", recording) : List.of());
            BackgroundCommand live = new BackgroundCommand(stalled, words).awaitMessage("listening");
            cable.send(HEADER
                    + IntStream.range(0, samples)
                            .mapToObj(k -> k + ",0.01,3.8\n")
                            .collect(Collectors.joining()));
            if (recorded) {
                live.awaitMessage("the output is not being read");
                VirtualCable.await("the recording", () -> linesOf(recording) == 1 + samples);
            } else {
                // Long enough for a run that gave up on its reader to have done so.
                Thread.sleep(1500);
            }
            reading.complete(null);
            double[] printed = live.endsWith(0).all("time_s");
            assertArrayEquals(IntStream.range(0, 10_000).asDoubleStream().toArray(), Arrays.copyOf(printed, 10_000));
            assertEquals(recorded, printed.length < samples);
            assertEquals(recorded, live.err.toString().contains("; " + (samples - printed.length) + " line"));
        }
    }

    private static long linesOf(Path file) {
        try {
            return Files.readAllLines(file).size();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void aReplayStartsFromTheStateThatTheRecordingHolds() throws Exception {
        Path recording = folder.resolve("recording.csv");
        Path replay = folder.resolve("replay.csv");
        BackgroundCommand live = live("demo", "--initial-soc", "30%", "--record", recording, "--samples", 15);
        live.endsWith(0);
        new BackgroundCommand("estimate", cell, recording, "-o", replay).endsWith(0);
        List<String> rows = Files.readAllLines(replay);
        assertEquals(0.3, Double.parseDouble(rows.get(1).split(",")[1]));
        assertEquals(live.all("soc")[14], Double.parseDouble(rows.getLast().split(",")[1]));
    }

    @Test
    void opensAnUnpluggedDeviceAgain() throws Exception {
        try (VirtualCable cable = new VirtualCable(folder)) {
            BackgroundCommand live =
                    live(cable.port, "--initial-soc", "90%", "--samples", 4).awaitMessage("listening");
            cable.send(HEADER + "0,1,3.8\n10,1,3.8\n");
            VirtualCable.await("two samples", () -> live.out.toString().lines().count() == 2);
            cable.close();
            live.awaitMessage("disconnected");
            cable.plugIn();
            live.awaitMessage("connected again");
            cable.send("30,1,3.8\n40,1,3.8\n");
            assertArrayEquals(
                    new double[] {0.9, 0.89, 0.89, 0.88}, live.endsWith(0).all("soc"), 1e-12);
        }
    }

    @Test
    void explainsAPortThatCannotBeOpened() throws Exception {
        Path recording = folder.resolve("recording.csv");
        live(folder.resolve("nothing"), "--record", recording)
                .endsWith(1)
                .awaitMessage("there is no such port")
                .awaitMessage("Plug the device in")
                .awaitMessage("This computer has first, second.");
        assertFalse(Files.exists(recording));
        live(cell).endsWith(1).awaitMessage("it is a file");
        live(folder).endsWith(1).awaitMessage("not a serial port");
        BackgroundCommand waiting =
                live(folder.resolve("port"), "--wait", "--samples", 1).awaitMessage("waiting");
        try (VirtualCable cable = new VirtualCable(folder)) {
            waiting.awaitMessage("listening");
            live(cable.port).endsWith(1).awaitMessage("it is busy").awaitMessage("Close the program");
            cable.send("i=0 v=3.5\n");
            assertArrayEquals(new double[] {0.5}, waiting.endsWith(0).all("soc"), 1e-9);
        }
    }

    @Test
    void explainsAForbiddenPort() throws Exception {
        try (VirtualCable cable = new VirtualCable(folder)) {
            Files.setPosixFilePermissions(cable.port, PosixFilePermissions.fromString("---------"));
            Assumptions.assumeFalse(Files.isReadable(cable.port), "nothing is forbidden to root");
            live(cable.port).endsWith(1).awaitMessage("permission denied").awaitMessage("usermod");
        }
    }

    @Test
    void refusesFlagsThatDoNotFit() throws Exception {
        live("demo", "--protocol", "vedirekt").endsWith(2).awaitMessage("Did you mean 'vedirect'?");
        live("demo", "--protocol", "vedirect", "--sign", "charge").endsWith(2).awaitMessage("has no option --sign");
        live("demo", "--current-scale", "3V").endsWith(2).awaitMessage("--current-scale");
        new BackgroundCommand("emulate", cell, "--port", folder.resolve("nothing"), "--speed", "0").endsWith(2);
        new BackgroundCommand("emulate", cell, "--port", folder.resolve("nothing"), "--load", "Drane")
                .endsWith(1)
                .awaitMessage("Drain");
    }

    @Test
    void readsAVictronCapture() throws Exception {
        byte[] capture = Files.readAllBytes(Checkout.measurement("vedirect/bmv702.dump"));
        try (VirtualCable cable = new VirtualCable(folder)) {
            BackgroundCommand live = live(
                            cable.port, "--protocol", "vedirect", "--initial-soc", "80%", "--samples", 453)
                    .awaitMessage("19200 baud");
            cable.send(capture);
            live.endsWith(0);
            assertArrayEquals(
                    new double[] {12.065, 7.625, 0.839},
                    new double[] {live.all("voltage_V")[0], live.all("current_A")[0], live.all("device_soc")[0]});
            assertEquals(453, live.all("soc").length);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"lines", "vedirect"})
    void emulatesACellUnderALoad(String protocol) throws Exception {
        try (VirtualCable cable = new VirtualCable(folder)) {
            BackgroundCommand live = live(cable.port, "--protocol", protocol, "--interval", "1s", "--samples", 101)
                    .awaitMessage("listening");
            new BackgroundCommand(
                            "emulate",
                            cell,
                            "--port",
                            cable.device,
                            "--protocol",
                            protocol,
                            "--soc",
                            "70%",
                            "--speed",
                            "max")
                    .endsWith(0);
            live.endsWith(0);
            assertEquals(3.3, live.all("voltage_V")[100], 1e-9);
            assertEquals(0.5, live.all("device_soc")[100], 1e-9);
            assertEquals(0.5, live.all("soc")[100], 1e-9);
        }
    }

    @Test
    void emulatesALogAsItIsOrUnderACell() throws Exception {
        Path log = Files.writeString(folder.resolve("log.csv"), HEADER + "5,0,3.61\n15,2,3.2\n35,1,3.3\n");
        try (VirtualCable cable = new VirtualCable(folder)) {
            BackgroundCommand live = live(cable.port, "--samples", 6).awaitMessage("listening");
            long start = System.nanoTime();
            new BackgroundCommand("emulate", log, "--port", cable.device, "--speed", "30").endsWith(0);
            assertTrue(System.nanoTime() - start >= 1e9, "30 s were played in less than 1 s");
            new BackgroundCommand(
                            "emulate", cell, log, "--port", cable.device, "--speed", "max", "--current-offset", "0.5A")
                    .endsWith(0);
            assertArrayEquals(
                    new double[] {3.61, 3.2, 3.3, 3.61, 3.39, 3.47},
                    live.endsWith(0).all("voltage_V"),
                    1e-9);
            assertArrayEquals(new double[] {0, 2, 1, 0.5, 2.5, 1.5}, live.all("current_A"));
        }
    }

    @Test
    void followsTheDemoDeviceInATable() throws Exception {
        BackgroundCommand live = new BackgroundCommand(
                        "live", cell, "--port", "demo", "--estimator", "Filter", "--samples", 30)
                .endsWith(0);
        List<String> lines = live.out.toString().lines().toList();
        assertTrue(lines.getFirst().matches(" +time s +current A +voltage V +degC +Filter +device"), lines::toString);
        String[] last = lines.getLast().replace("%", "").strip().split(" +");
        assertEquals("29.0", last[0]);
        assertEquals(Double.parseDouble(last[5]), Double.parseDouble(last[4]), 1);
    }
}
