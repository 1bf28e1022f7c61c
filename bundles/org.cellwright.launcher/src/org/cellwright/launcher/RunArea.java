package org.cellwright.launcher;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;

/**
 * The folder in which Equinox keeps its state for one run. As no two runs share one, the plug-ins of one are never seen
 * by another, and no run waits for another's lock.
 */
final class RunArea {
    private static final String PREFIX = "cellwright-run-";
    private static final String LOCK = "in-use";
    private static final Duration TIME_TO_LOCK = Duration.ofMinutes(1);

    private RunArea() {}

    /** An empty folder that goes when the process ends. */
    static Path create() throws IOException {
        Path folder = Files.createTempDirectory(PREFIX).toAbsolutePath();
        FileChannel inUse = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        inUse.lock();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(folder, inUse)));
        Thread.ofPlatform().daemon().start(() -> sweepBeside(folder));
        return Files.createDirectory(folder.resolve("configuration"));
    }

    private static void remove(Path folder, FileChannel inUse) {
        Trees.delete(folder.resolve("configuration"));
        try {
            inUse.close();
            // Windows keeps files that are open. The lock file then stays too, for a later run to find.
            if (Files.notExists(folder.resolve("configuration"))) {
                Trees.delete(folder);
            }
        } catch (IOException e) {
            // A later run sweeps it up.
        }
    }

    /** Removes the folders of this user's runs that were killed. */
    private static void sweepBeside(Path own) {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(own.getParent())) {
            for (Path folder : folders) {
                if (folder.getFileName().toString().startsWith(PREFIX) && isAbandoned(folder, own)) {
                    Trees.delete(folder);
                }
            }
        } catch (IOException | java.nio.file.DirectoryIteratorException e) {
            // A temporary folder need not allow listing.
        }
    }

    private static boolean isAbandoned(Path folder, Path own) {
        try {
            if (folder.equals(own)
                    || !Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(own))
                    || Files.getLastModifiedTime(folder)
                            .toInstant()
                            .isAfter(Instant.now().minus(TIME_TO_LOCK))) {
                return false;
            }
            try (FileChannel inUse = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
                return inUse.tryLock() != null;
            }
        } catch (IOException e) {
            return false;
        }
    }
}
