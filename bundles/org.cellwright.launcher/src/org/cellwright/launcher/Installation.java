package org.cellwright.launcher;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** The unpacked product, which is only ever read. */
record Installation(Path folder) {
    Installation {
        folder = folder.toAbsolutePath().normalize();
    }

    Path plugins() {
        return folder.resolve("plugins");
    }

    Path framework() throws IOException {
        return bundle("org.eclipse.osgi_");
    }

    String version() throws IOException {
        String jar = bundle("org.cellwright.cli_").getFileName().toString();
        return jar.substring(jar.indexOf('_') + 1, jar.lastIndexOf('.'));
    }

    /** What Equinox needs to start from nothing. */
    void copyConfigurationTo(Path area) throws IOException {
        Trees.copy(folder.resolve("configuration"), area);
    }

    private Path bundle(String prefix) throws IOException {
        String[] names = plugins().toFile().list();
        for (String name : names == null ? new String[0] : names) {
            if (name.startsWith(prefix)) {
                return plugins().resolve(name);
            }
        }
        throw new NoSuchFileException(plugins().resolve(prefix) + "*.jar");
    }
}
