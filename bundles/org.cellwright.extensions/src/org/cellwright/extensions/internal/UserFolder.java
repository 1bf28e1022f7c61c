package org.cellwright.extensions.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;

/** Where a user keeps the plug-ins for every run. */
public final class UserFolder {
    private static final String VARIABLE = "CELLWRIGHT_PLUGINS";

    /** @param inUse the plug-in of the same name or file that this run has loaded already, and so has to keep */
    public record Added(Path jar, Optional<Plugin> inUse) {}

    private UserFolder() {}

    /** It need not exist. */
    public static Path path() {
        String chosen = System.getenv(VARIABLE);
        return chosen == null || chosen.isBlank()
                ? Path.of(System.getProperty("user.home"), ".cellwright", "plugins")
                : Path.of(chosen).toAbsolutePath().normalize();
    }

    /**
     * Copies a jar here, in place of any other version of its plug-in.
     *
     * @throws InputException with nothing changed, if it is no plug-in or would overwrite a different one
     */
    public static Added add(Path file) {
        PluginJar jar = PluginJar.read(file);
        Path copy = path().resolve(file.getFileName().toString().replaceFirst("(?i)(\\.jar)?$", ".jar"));
        if (nameOf(copy).filter(other -> !other.equals(jar.name())).isPresent()) {
            throw new InputException(
                    Location.of(copy), "this file is there already, and is another plug-in", "Rename the new one.");
        }
        AtomicFile.writeBytes(copy, out -> Files.copy(file, out));
        try (Stream<Path> others = Files.list(path())) {
            for (Path other : others.filter(Plugins::isJar).toList()) {
                // Plug-ins may need different versions of a library.
                if (jar.declares()
                        && !Files.isSameFile(other, copy)
                        && nameOf(other).equals(Optional.of(jar.name()))) {
                    Files.delete(other);
                }
            }
        } catch (IOException e) {
            throw InputException.cannotWrite(path(), e);
        }
        return new Added(
                copy,
                Plugins.named(jar.name())
                        .filter(loaded -> jar.declares() || loaded.jar().equals(copy)));
    }

    private static Optional<String> nameOf(Path jar) {
        try {
            return Optional.of(PluginJar.read(jar).name());
        } catch (InputException noPlugin) {
            return Optional.empty();
        }
    }
}
