package org.cellwright.launcher;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/**
 * What makes a start quick: Equinox's resolved bundles and parsed extensions, and the JVM's archive of loaded classes.
 * It is made once for each installation and JVM, without plug-ins, and then only read. Without it, starts are slower.
 */
record StartCache(Installation installation, Path folder) {
    /** Names a configuration area that is to outlast the run. */
    static final String FILL_PROPERTY = "cellwright.fill";

    private static final String STATE = "state";

    StartCache {
        folder = folder.toAbsolutePath();
    }

    /** Makes the cache if it is missing. Of commands that start together, one does and the others wait. */
    void prepare() throws InterruptedException {
        if (Files.isDirectory(folder)) {
            return;
        }
        Path unfinished = folder.resolveSibling(folder.getFileName() + ".unfinished");
        Path lock = folder.resolveSibling("lock");
        try {
            Files.createDirectories(folder.getParent());
            try (FileChannel turn = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                turn.lock();
                if (!Files.isDirectory(folder)) {
                    System.err.println("note: preparing for quick starts, which is done once");
                    fill(unfinished);
                }
            }
        } catch (IOException e) {
            // A home that is full or read-only costs only speed.
        }
    }

    /** Whether there was a state to copy. */
    boolean copyStateTo(Path area) {
        try {
            Trees.copy(folder.resolve(STATE), area);
            if (Files.exists(area.resolve("config.ini"))) {
                return true;
            }
        } catch (IOException e) {
            // It is missing, or being deleted.
        }
        Trees.delete(area);
        return false;
    }

    private void fill(Path unfinished) throws IOException, InterruptedException {
        Trees.delete(unfinished);
        Files.createDirectories(unfinished);
        try {
            if (runs(unfinished, "-D" + FILL_PROPERTY + "=" + unfinished.resolve(STATE), "list", "models")) {
                // Not every JVM can write an archive.
                Path quickStart = installation.folder().resolve("examples").resolve("quickstart.cell");
                if (!runs(unfinished, "-XX:ArchiveClassesAtExit=classes.jsa", "run", quickStart.toString())) {
                    Files.deleteIfExists(unfinished.resolve("classes.jsa"));
                }
                Files.move(unfinished, folder, StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            Trees.delete(unfinished);
        }
    }

    private boolean runs(Path cache, String option, String command, String argument)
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
