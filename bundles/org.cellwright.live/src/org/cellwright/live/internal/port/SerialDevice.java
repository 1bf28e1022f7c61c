package org.cellwright.live.internal.port;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.cellwright.core.InputException;

/** A serial port or a pseudo-terminal, with 8 data bits, no parity, 1 stop bit and no flow control. */
public record SerialDevice(String name, int baud) implements Port {
    private static final boolean WINDOWS = System.getProperty("os.name").startsWith("Windows");
    private static final int READ_TIMEOUT_MILLIS = 100;
    private static final int READ_BUFFER_BYTES = 4096;
    private static final int SHORT_READ_BYTES = 512;
    private static final long NANOS_BETWEEN_SHORT_READS = 4_000_000;
    private static final long DRAIN_POLL_NANOS = 300_000_000;
    private static final int MAX_DRAIN_POLLS = 10;

    /** EAGAIN of Linux and of macOS from the lock, EBUSY, and the library's code for a port that this process holds. */
    private static final Set<Integer> BUSY = WINDOWS ? Set.of(5, 32) : Set.of(11, 35, 16, 2);

    private static final Set<Integer> FORBIDDEN = WINDOWS ? Set.of() : Set.of(1, 13);
    private static final Set<Integer> NO_TERMINAL = WINDOWS ? Set.of() : Set.of(21, 25);

    /**
     * A name that identifies this port from any working folder. Symbolic links are not resolved, because they survive
     * replugging.
     */
    public String identity() {
        return WINDOWS ? name : Path.of(name).toAbsolutePath().normalize().toString();
    }

    /** Runs an action at JVM shutdown, before the library closes its ports. */
    public static void beforeShutdown(Runnable action) {
        SerialPort.addShutdownHook(new Thread(action, "Closing serial ports"));
    }

    @Override
    public Open open() {
        String target = target().orElseThrow(this::missing);
        if (!WINDOWS && Files.isRegularFile(Path.of(target))) {
            throw cannotOpen(
                    "it is a file, not a serial port", "Give a log to 'cellwright estimate' or 'cellwright emulate'.");
        }
        SerialPort port = withoutProbing(target);
        port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setComPortTimeouts(
                SerialPort.TIMEOUT_READ_SEMI_BLOCKING | (WINDOWS ? SerialPort.TIMEOUT_WRITE_BLOCKING : 0),
                READ_TIMEOUT_MILLIS,
                0);
        if (!port.openPort(0)) {
            throw explain(port.getLastErrorCode(), target);
        }
        return new Open(port, target);
    }

    private Optional<String> target() {
        if (WINDOWS) {
            return Optional.of("\\\\.\\" + name.substring(name.lastIndexOf('\\') + 1));
        }
        try {
            return Optional.of(Path.of(name).toRealPath().toString());
        } catch (AccessDeniedException e) {
            return Optional.of(name);
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }

    /**
     * Avoids the library's getCommPort. That opens the machine's other ports to probe them, which can reset their
     * devices, and substitutes a port in /dev for a name that it cannot find.
     */
    private SerialPort withoutProbing(String target) {
        try {
            Constructor<SerialPort> constructor = SerialPort.class.getDeclaredConstructor();
            constructor.setAccessible(true);
            SerialPort port = constructor.newInstance();
            Field path = SerialPort.class.getDeclaredField("comPort");
            path.setAccessible(true);
            path.set(port, target);
            return port;
        } catch (LinkageError e) {
            throw cannotOpen(
                    "the native serial library cannot be loaded",
                    "It is unpacked into the temporary or the home folder: one must be writable and allow programs.");
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("jSerialComm is not the pinned version", e);
        }
    }

    private InputException explain(int code, String target) {
        if (WINDOWS ? code == 2 || code == 3 : target().isEmpty()) {
            return missing();
        } else if (BUSY.contains(code)) {
            return cannotOpen(
                    "it is busy",
                    "Close the program that has it open, such as a serial monitor or another Cellwright"
                            + (WINDOWS ? "." : "; 'fuser -v " + target + "' names it."));
        } else if (FORBIDDEN.contains(code)) {
            return cannotOpen("permission denied", permissionRemedy(target));
        } else if (NO_TERMINAL.contains(code)) {
            return cannotOpen("it is not a serial port", SerialPorts.advice());
        }
        return cannotOpen(
                "the system answers with error " + code, "Plug the device in again, and check --baud " + baud + ".");
    }

    private static String permissionRemedy(String target) {
        String group;
        try {
            group = Files.readAttributes(Path.of(target), PosixFileAttributes.class)
                    .group()
                    .getName();
        } catch (IOException e) {
            group = "root";
        }
        return group.equals("root") || group.equals("tty")
                ? "Get permission to read and write it. For most ports: 'sudo usermod -aG dialout $USER', then log in again."
                : "Join its group with 'sudo usermod -aG " + group + " $USER', then log in again.";
    }

    private InputException missing() {
        return cannotOpen("there is no such port", "Plug the device in, and check the name. " + SerialPorts.advice());
    }

    private InputException cannotOpen(String cause, String remedy) {
        return new InputException("cannot open " + name + ": " + cause, remedy);
    }

    /** This port while it is open. */
    public final class Open implements Connection {
        private final SerialPort port;
        private final String target;
        private final byte[] buffer = new byte[READ_BUFFER_BYTES];

        private long nextRead = System.nanoTime();

        private Open(SerialPort port, String target) {
            this.port = port;
            this.target = target;
        }

        @Override
        public byte[] read() throws IOException {
            // Reads are batched: waking every thread for a few bytes would cost far more than the estimation.
            LockSupport.parkNanos(nextRead - System.nanoTime());
            int count = port.readBytes(buffer, buffer.length);
            nextRead = System.nanoTime() + (count < SHORT_READ_BYTES ? NANOS_BETWEEN_SHORT_READS : 0);
            // Some drivers just stop sending when their device is removed, and a symbolic link may get a new target.
            if (count < 0 || count == 0 && !target().equals(Optional.of(target))) {
                throw new IOException("the device is gone");
            }
            return Arrays.copyOf(buffer, count);
        }

        /** Blocks while the receiver accepts no bytes. */
        public void write(byte[] bytes) {
            if (bytes.length > 0 && port.writeBytes(bytes, bytes.length) != bytes.length) {
                throw new InputException(name + " was closed or unplugged", "Connect it, and start again.");
            }
        }

        /** Waits for written bytes to be sent, because closing discards them. */
        public void drain() {
            int rounds = 0;
            do {
                LockSupport.parkNanos(DRAIN_POLL_NANOS);
            } while (port.bytesAwaitingWrite() > 0 && ++rounds < MAX_DRAIN_POLLS);
        }

        @Override
        public void close() {
            port.closePort();
        }
    }
}
