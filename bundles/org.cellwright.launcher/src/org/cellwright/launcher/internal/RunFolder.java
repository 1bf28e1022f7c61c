package org.cellwright.launcher.internal;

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
 * The folder in which Equinox keeps its state for one run. Runs never share a folder, so they do not see each
 * other's plug-ins or wait for each other's locks.
 */
public final class RunFolder implements AutoCloseable {
    private static final String PREFIX = "cellwright-run-";
    private static final String LOCK = "in-use";
    private static final Duration TIME_TO_LOCK = Duration.ofMinutes(1);

    private final Path folder;
    private final FileChannel lockFile;

    public RunFolder(Path parent) throws IOException {
        folder = Files.createTempDirectory(parent, PREFIX).toAbsolutePath();
        lockFile = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        lockFile.lock();
        Files.createDirectory(configuration());
    }

    /** Empty at first. */
    public Path configuration() {
        return folder.resolve("configuration");
    }

    /** Not for a shutdown hook, because Equinox's own hook writes here. After Ctrl-C, a later run deletes the folder. */
    @Override
    public void close() {
        FileTrees.delete(configuration());
        try {
            lockFile.close();
            // Windows cannot delete open files. The lock file then stays too, for a later run to find.
            if (Files.notExists(configuration())) {
                FileTrees.delete(folder);
            }
        } catch (IOException e) {
            // A later run deletes it.
        }
    }

    /** Removes the folders of this user's runs that were interrupted. */
    public void deleteAbandoned() {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(folder.getParent())) {
            for (Path other : folders) {
                if (other.getFileName().toString().startsWith(PREFIX) && isAbandoned(other, folder)) {
                    FileTrees.delete(other);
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
            try (FileChannel lockFile = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
                return lockFile.tryLock() != null;
            }
        } catch (IOException e) {
            return false;
        }
    }
}
