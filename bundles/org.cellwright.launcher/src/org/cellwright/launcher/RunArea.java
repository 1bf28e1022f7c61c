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
final class RunArea implements AutoCloseable {
    private static final String PREFIX = "cellwright-run-";
    private static final String LOCK = "in-use";
    private static final Duration TIME_TO_LOCK = Duration.ofMinutes(1);

    private final Path folder;
    private final FileChannel inUse;

    RunArea() throws IOException {
        folder = Files.createTempDirectory(PREFIX).toAbsolutePath();
        inUse = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        inUse.lock();
        Files.createDirectory(configuration());
        Thread.ofPlatform().daemon().start(() -> sweepBeside(folder));
    }

    /** Empty at first. */
    Path configuration() {
        return folder.resolve("configuration");
    }

    /** No shutdown hook may call this, for Equinox's own writes here. After Ctrl-C, a later run sweeps the folder up. */
    @Override
    public void close() {
        Trees.delete(configuration());
        try {
            inUse.close();
            // Windows keeps files that are open. The lock file then stays too, for a later run to find.
            if (Files.notExists(configuration())) {
                Trees.delete(folder);
            }
        } catch (IOException e) {
            // A later run sweeps it up.
        }
    }

    /** Removes the folders of this user's runs that were interrupted. */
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
