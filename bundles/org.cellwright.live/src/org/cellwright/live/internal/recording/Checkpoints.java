package org.cellwright.live.internal.recording;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import org.cellwright.live.internal.port.SerialDevice;

/** The default location of checkpoints. */
public final class Checkpoints {
    private Checkpoints() {}

    /** One for each file and port: two batteries of one kind share the file, and must not share a SOC. */
    public static Path defaultFor(Path cellFile, SerialDevice port) {
        String key = cellFile.toAbsolutePath().normalize() + "\n" + port.identity();
        String stem =
                cellFile.getFileName().toString().replaceFirst("\\.cell$", "").replaceAll("[^\\w-]", "_");
        String digest = UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8))
                .toString()
                .replace("-", "");
        return folder().resolve(
                        stem.substring(0, Math.min(stem.length(), 60)) + "-" + digest.substring(0, 12) + ".json");
    }

    static Path folder() {
        return variable("XDG_STATE_HOME")
                .or(() -> variable("LOCALAPPDATA"))
                .orElseGet(() -> variable("HOME")
                        .orElse(Path.of(System.getProperty("user.home")))
                        .resolve(".local/state"))
                .resolve("cellwright");
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).map(Path::of).filter(Path::isAbsolute);
    }
}
