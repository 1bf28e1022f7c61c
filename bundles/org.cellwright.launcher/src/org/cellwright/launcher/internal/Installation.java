package org.cellwright.launcher.internal;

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

    /** Copies the configuration that Equinox needs to start without a cache. */
    void copyConfigurationTo(Path area) throws IOException {
        FileTrees.copy(folder.resolve("configuration"), area);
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
