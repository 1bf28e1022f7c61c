package org.cellwright.ui.internal.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The logs and spectra that the user has opened, which the views and forms offer. */
public final class RecentLogs {
    private static final int MAX_COUNT = 12;
    private static final Set<Path> SPECTRA = ConcurrentHashMap.newKeySet();
    private static volatile List<Path> recent = List.of();

    private RecentLogs() {}

    /** The latest first. */
    public static List<Path> all() {
        return recent;
    }

    public static List<Path> withoutSpectra() {
        return recent.stream().filter(file -> !SPECTRA.contains(file)).toList();
    }

    static void setIsSpectrum(Path file, boolean isSpectrum) {
        if (isSpectrum) {
            SPECTRA.add(file);
        } else {
            SPECTRA.remove(file);
        }
    }

    public static void add(Path file) {
        recent = Stream.concat(Stream.of(file), recent.stream())
                .distinct()
                .limit(MAX_COUNT)
                .toList();
    }
}
