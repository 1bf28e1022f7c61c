package org.cellwright.language.ide.internal.completion;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cellwright.language.ide.internal.services.Completion;
import org.cellwright.language.ide.internal.services.Edit;
import org.cellwright.language.internal.lowering.scope.Analysis;
import org.cellwright.language.internal.text.Token;

/** Completes a path between quotes. */
final class FileCompletion {
    private static final int MAX_PROPOSALS = 500;

    private FileCompletion() {}

    static List<Completion> at(Cursor cursor, Path file) {
        boolean imports = cursor.back(1).is("import");
        if (!imports
                && !cursor.back(1).is("play", "weather")
                && !(cursor.back(1).is("=") && cursor.back(3).is("data"))) {
            return List.of();
        }
        String typed = cursor.typed().substring(1).replace('\\', '/');
        int nameStart = typed.lastIndexOf('/') + 1;
        String start = typed.substring(nameStart);
        Token word = cursor.word();
        int from = word.offset() + 1 + nameStart;
        int to = word.isUnclosed() ? from + start.length() : word.end() - 1;
        try (Stream<Path> siblings =
                Files.list(file.toAbsolutePath().resolveSibling(typed.substring(0, nameStart) + "."))) {
            return siblings.filter(sibling -> !Analysis.canonicalPath(sibling).equals(Analysis.canonicalPath(file)))
                    .map(sibling -> sibling.getFileName() + (Files.isDirectory(sibling) ? "/" : ""))
                    .filter(name -> name.regionMatches(true, 0, start, 0, start.length()) && !name.startsWith("."))
                    .filter(name -> name.endsWith("/") || name.endsWith(".cell") == imports)
                    .limit(MAX_PROPOSALS)
                    .sorted()
                    .map(name -> new Completion(
                            name,
                            Completion.Kind.FILE,
                            new Edit(
                                    from,
                                    to - from,
                                    name.replace("\"", "\"\"")
                                            + (word.isUnclosed() && !name.endsWith("/") ? "\"" : "")),
                            "",
                            ""))
                    .toList();
        } catch (IOException | UncheckedIOException | InvalidPathException noSuchFolder) {
            return List.of();
        }
    }
}
