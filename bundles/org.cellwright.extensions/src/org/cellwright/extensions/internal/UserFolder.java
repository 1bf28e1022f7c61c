package org.cellwright.extensions.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;

/** The folder of the user's plug-ins, which every run loads. */
public final class UserFolder {
    private static final String VARIABLE = "CELLWRIGHT_PLUGINS";

    /** @param inUse the plug-in of the same name or file that this run has already loaded; it stays until the run ends */
    public record Added(Path jar, Optional<Plugin> inUse) {}

    private UserFolder() {}

    /** The folder may not exist yet. */
    public static Path path() {
        String chosen = System.getenv(VARIABLE);
        return chosen == null || chosen.isBlank()
                ? Path.of(System.getProperty("user.home"), ".cellwright", "plugins")
                : Path.of(chosen).toAbsolutePath().normalize();
    }

    /**
     * Copies a jar here, in place of any other version of its plug-in.
     *
     * @throws InputException with nothing changed, if it is not a plug-in or would overwrite a different one
     */
    public static Added add(Path file) {
        PluginJar jar = PluginJar.read(file);
        Path copy = path().resolve(file.getFileName().toString().replaceFirst("(?i)(\\.jar)?$", ".jar"));
        if (nameOf(copy).filter(other -> !other.equals(jar.name())).isPresent()) {
            throw new InputException(
                    Location.of(copy), "a different plug-in already has this file name", "Rename the new one.");
        }
        AtomicFile.writeBytes(copy, out -> Files.copy(file, out));
        try (Stream<Path> others = Files.list(path())) {
            for (Path other : others.filter(Plugins::isJar).toList()) {
                // Plug-ins may need different versions of a library.
                if (jar.hasPluginXml()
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
                        .filter(loaded -> jar.hasPluginXml() || loaded.jar().equals(copy)));
    }

    private static Optional<String> nameOf(Path jar) {
        try {
            return Optional.of(PluginJar.read(jar).name());
        } catch (InputException notAPlugin) {
            return Optional.empty();
        }
    }
}
