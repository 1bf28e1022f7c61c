package org.cellwright.live.internal.port;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The serial ports of this computer. On Linux they are found without opening any. */
public final class SerialPorts {
    /** A system property with the names to offer, separated by commas. Where it is set, the computer is not searched. */
    public static final String PROPERTY = "cellwright.ports";

    private static final Path TERMINALS = Path.of("/sys/class/tty");
    private static final Path STABLE_NAMES = Path.of("/dev/serial/by-id");

    private SerialPorts() {}

    /** Names that survive replugging come first, where the system has them. */
    public static List<String> names() {
        String given = System.getProperty(PROPERTY);
        if (given != null) {
            return Stream.of(given.split(","))
                    .map(String::strip)
                    .filter(name -> !name.isEmpty())
                    .toList();
        }
        if (!System.getProperty("os.name").equals("Linux")) {
            return Arrays.stream(SerialPort.getCommPorts())
                    .map(port -> port.getSystemPortPath().replace("\\\\.\\", ""))
                    .toList();
        }
        Stream<Path> devices = entries(TERMINALS).stream()
                .filter(SerialPorts::hasHardware)
                .map(terminal -> Path.of("/dev").resolve(terminal.getFileName()))
                .filter(Files::exists);
        return Stream.concat(entries(STABLE_NAMES).stream(), devices)
                .map(Path::toString)
                .toList();
    }

    static String advice() {
        List<String> names = names();
        return names.isEmpty()
                ? "This computer shows no serial port now."
                : "This computer has " + String.join(", ", names) + ".";
    }

    /** Consoles have no device. The kernel also lists built-in ports that do not exist, with type 0. */
    private static boolean hasHardware(Path terminal) {
        try {
            Path type = terminal.resolve("type");
            return Files.exists(terminal.resolve("device"))
                    && (!Files.isReadable(type)
                            || !Files.readString(type).strip().equals("0"));
        } catch (IOException e) {
            return false;
        }
    }

    private static List<Path> entries(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException e) {
            return List.of();
        }
    }
}
