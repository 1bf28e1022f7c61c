package org.cellwright.live.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Assumptions;

/** Two pseudo-terminals, joined by socat and named by links. A test is skipped where socat is absent. */
final class VirtualCable implements AutoCloseable {
    final Path device;
    final Path port;
    private Process socat;
    private OutputStream line;

    VirtualCable(Path folder) throws InterruptedException {
        device = folder.resolve("device");
        port = folder.resolve("port");
        plugIn();
    }

    void plugIn() throws InterruptedException {
        try {
            socat = new ProcessBuilder("socat", "pty,raw,echo=0,link=" + device, "pty,raw,echo=0,link=" + port).start();
        } catch (IOException e) {
            Assumptions.abort("socat is not installed");
        }
        await("socat", () -> Files.exists(device) && Files.exists(port));
    }

    static void await(String what, BooleanSupplier condition) throws InterruptedException {
        for (int waits = 0; !condition.getAsBoolean(); waits++) {
            assertTrue(waits < 6000, "gave up waiting for " + what);
            Thread.sleep(10);
        }
    }

    void send(String text) throws IOException {
        send(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    void send(byte[] bytes) throws IOException {
        if (line == null) {
            line = Files.newOutputStream(device, StandardOpenOption.WRITE);
        }
        line.write(bytes);
    }

    @Override
    public void close() throws IOException {
        socat.destroy();
        socat.onExit().join();
        if (line != null) {
            line.close();
            line = null;
        }
    }
}
