package org.cellwright.language.internal.lowering.scope;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cellwright.core.Spelling;
import org.cellwright.language.internal.xtext.syntax.Text;

/** Suggests a remedy for a path that names no file. */
public final class FileSpelling {
    private static final int MAX_SIBLING_FILES = 2000;

    private FileSpelling() {}

    public static String advice(Path missing, Text written) {
        if (Files.exists(missing)) {
            return "";
        }
        String name = String.valueOf(missing.getFileName());
        String quoted = written.getQuoted();
        return Spelling.closest(name, neighbours(missing))
                .filter(meant -> quoted.endsWith(name + '"'))
                .map(meant -> "Did you mean '" + quoted.substring(0, quoted.lastIndexOf(name)) + meant + "\"'?")
                .orElse("A relative path starts from the folder of this file.");
    }

    private static List<String> neighbours(Path missing) {
        try (Stream<Path> files = Files.list(missing.toAbsolutePath().getParent())) {
            return files.limit(MAX_SIBLING_FILES)
                    .map(file -> file.getFileName().toString())
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException noFolder) {
            return List.of();
        }
    }
}
