package org.cellwright.ui.internal.data;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The logs that the user has opened, which the views offer to run on. */
public final class RecentLogs {
    private static final int MAX_COUNT = 12;
    private static volatile List<Path> recent = List.of();

    private RecentLogs() {}

    /** The latest first. */
    public static List<Path> all() {
        return recent;
    }

    public static void add(Path file) {
        recent = Stream.concat(Stream.of(file), recent.stream())
                .distinct()
                .limit(MAX_COUNT)
                .toList();
    }
}
