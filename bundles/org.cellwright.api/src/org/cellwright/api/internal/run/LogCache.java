package org.cellwright.api.internal.run;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import org.cellwright.core.Progress;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.LogFiles;
import org.cellwright.data.Measurement;
import org.cellwright.extensions.Settings;

/** Keeps the last long log that was read, so that the next job of the same process need not read it again. */
public final class LogCache {
    private static final long SMALLEST_BYTES = 1 << 20;

    /** A file that is younger might change again without a new time stamp. */
    private static final long LEAST_AGE_MILLIS = 2000;

    private record Version(Path file, Object fileKey, FileTime modified, long size, Settings settings) {}

    private record Entry(Version version, Measurement content) {}

    private static volatile SoftReference<Entry> last = new SoftReference<>(null);

    private LogCache() {}

    public static ImportedLog read(Path file, Settings settings, Progress progress) {
        return LogFiles.requireLog(readAny(file, settings, progress), file);
    }

    public static Measurement readAny(Path file, Settings settings, Progress progress) {
        Optional<Version> version = version(file, settings);
        Entry held = last.get();
        if (held != null && version.equals(Optional.of(held.version))) {
            return held.content;
        }
        Measurement content = LogFiles.readAny(file, settings, progress);
        version.ifPresent(read -> last = new SoftReference<>(new Entry(read, content)));
        return content;
    }

    private static Optional<Version> version(Path file, Settings settings) {
        try {
            BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
            boolean worthKeeping = found.isRegularFile()
                    && found.size() >= SMALLEST_BYTES
                    && System.currentTimeMillis() - found.lastModifiedTime().toMillis() >= LEAST_AGE_MILLIS;
            return worthKeeping
                    ? Optional.of(new Version(file, found.fileKey(), found.lastModifiedTime(), found.size(), settings))
                    : Optional.empty();
        } catch (IOException e) {
            // The importer will say why the file cannot be read.
            return Optional.empty();
        }
    }
}
