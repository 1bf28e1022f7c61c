package org.cellwright.ui.internal.data;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.cellwright.extensions.Settings;
import org.cellwright.ui.internal.parts.OptionForm;

/** The logs that the user has opened. The last one read is cached, so that a rerun need not read a long file again. */
public final class Logs {
    private static final int MAX_RECENT = 12;

    private record Version(Path file, FileTime modified, long size, Settings settings) {}

    private record Held(Version version, ImportedLog log) {}

    private static volatile List<Path> recent = List.of();
    private static volatile SoftReference<Held> held = new SoftReference<>(null);

    private Logs() {}

    /** The latest first. */
    public static List<Path> recent() {
        return recent;
    }

    public static void remember(Path file) {
        recent = Stream.concat(Stream.of(file), recent.stream())
                .distinct()
                .limit(MAX_RECENT)
                .toList();
    }

    /** Reads a file as the Data view shows it. */
    public static Log readCorrected(Path file, Consumer<String> notices, Progress progress) {
        ImportedLog imported = read(file, corrections(file, notices), progress);
        imported.notices().forEach(notice -> notices.accept(file.getFileName() + ": " + notice));
        return imported.log();
    }

    /** The overrides that the user has set for a file in the Data view. */
    public static Settings corrections(Path file, Consumer<String> notices) {
        Map<String, String> corrections = Corrections.of(file);
        if (!corrections.isEmpty()) {
            notices.accept(file.getFileName() + ": read as corrected in the Data view");
        }
        return OptionForm.settings(LogFiles.options(), corrections);
    }

    public static ImportedLog read(Path file, Settings settings, Progress progress) {
        Version version;
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            version = new Version(file, attributes.lastModifiedTime(), attributes.size(), settings);
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
        Held last = held.get();
        if (last != null && last.version().equals(version)) {
            return last.log();
        }
        ImportedLog log = LogFiles.read(file, settings, progress);
        held = new SoftReference<>(new Held(version, log));
        return log;
    }
}
