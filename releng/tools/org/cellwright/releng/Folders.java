package org.cellwright.releng;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Lists, reads, copies and empties folders. */
public final class Folders {
    private Folders() {}

    /** The files at any depth whose names have the given ending, sorted, without those that Maven made. */
    public static List<Path> files(Path folder, String ending) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(
                            file -> Files.isRegularFile(file) && file.toString().endsWith(ending))
                    .filter(file -> !("/" + folder.relativize(file)).contains("/target/"))
                    .sorted()
                    .toList();
        }
    }

    /** The lines of a file that are neither blank nor comments. */
    public static List<String> entries(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
    }

    public static List<Path> children(Path folder) throws IOException {
        try (Stream<Path> children = Files.list(folder)) {
            return children.sorted().toList();
        }
    }

    public static void copy(Path from, Path to) throws IOException {
        for (Path file : files(from, "")) {
            Path copy = to.resolve(from.relativize(file)).toAbsolutePath();
            Files.createDirectories(copy.getParent());
            Files.copy(file, copy);
        }
    }

    /** Follows no link. */
    public static void empty(Path folder) throws IOException {
        for (Path child : children(folder)) {
            if (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
                empty(child);
            }
            Files.delete(child);
        }
    }
}
