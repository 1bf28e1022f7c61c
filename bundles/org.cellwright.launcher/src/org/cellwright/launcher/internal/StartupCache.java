package org.cellwright.launcher.internal;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/**
 * The start-up cache: Equinox's resolved bundles and parsed extensions, and the JVM's archive of loaded classes.
 * It is made once for each installation and JVM, without plug-ins, and then only read. Without it, starts are slower.
 */
record StartupCache(Installation installation, Path folder) {
    /** The system property that makes a run keep its configuration area in the given folder, to fill the cache. */
    static final String FILL_PROPERTY = "cellwright.fill";

    private static final String STATE = "state";

    StartupCache {
        folder = folder.toAbsolutePath();
    }

    /** Makes the cache if it is missing. If several commands start together, one makes it and the others wait. */
    void prepare() throws InterruptedException {
        if (Files.isDirectory(folder)) {
            return;
        }
        Path unfinished = folder.resolveSibling(folder.getFileName() + ".unfinished");
        Path lock = folder.resolveSibling("lock");
        try {
            Files.createDirectories(folder.getParent());
            try (FileChannel lockFile = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                lockFile.lock();
                if (!Files.isDirectory(folder)) {
                    System.err.println("note: preparing for quick starts, which is done once");
                    fill(unfinished);
                }
            }
        } catch (IOException e) {
            // With a full or read-only home folder, starts are only slower.
        }
    }

    /** Copies Equinox's cached state, and returns false if there is none. */
    boolean copyStateTo(Path area) {
        try {
            FileTrees.copy(folder.resolve(STATE), area);
            if (Files.exists(area.resolve("config.ini"))) {
                return true;
            }
        } catch (IOException e) {
            // It is missing, or being deleted.
        }
        FileTrees.delete(area);
        return false;
    }

    private void fill(Path unfinished) throws IOException, InterruptedException {
        FileTrees.delete(unfinished);
        Files.createDirectories(unfinished);
        try {
            if (runChild(unfinished, "-D" + FILL_PROPERTY + "=" + unfinished.resolve(STATE), "list", "models")) {
                // Not every JVM can write an archive.
                Path quickStart = installation.folder().resolve("examples").resolve("quickstart.cell");
                if (!runChild(unfinished, "-XX:ArchiveClassesAtExit=classes.jsa", "run", quickStart.toString())) {
                    Files.deleteIfExists(unfinished.resolve("classes.jsa"));
                }
                Files.move(unfinished, folder, StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            FileTrees.delete(unfinished);
        }
    }

    private boolean runChild(Path cache, String option, String command, String argument)
            throws IOException, InterruptedException {
        ProcessBuilder child = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + installation.folder().resolve("lib").resolve("jvm.options"),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                option,
                "-Dcellwright.install=" + installation.folder(),
                "-Dcellwright.cache=" + cache,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                command,
                argument);
        child.environment()
                .put("CELLWRIGHT_PLUGINS", cache.resolve("no plug-ins").toString());
        Process process = child.directory(cache.toFile())
                .redirectErrorStream(true)
                .redirectOutput(Redirect.DISCARD)
                .start();
        process.getOutputStream().close();
        return process.waitFor() == 0;
    }
}
