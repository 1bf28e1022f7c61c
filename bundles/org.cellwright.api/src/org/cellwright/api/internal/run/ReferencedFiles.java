package org.cellwright.api.internal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.cellwright.core.InputException;
import org.cellwright.language.internal.text.EncodedText;
import org.cellwright.language.internal.text.Token;
import org.cellwright.language.internal.text.Tokens;

/** Finds the files that a .cell file names: imports, tables, logs and weather. It works on text with errors too. */
final class ReferencedFiles {
    private ReferencedFiles() {}

    /** Only files that exist, with those that its imports name. */
    static Set<Path> of(Path cellFile) {
        Set<Path> found = new LinkedHashSet<>();
        collect(cellFile, found, new HashSet<>());
        return found;
    }

    private static void collect(Path cellFile, Set<Path> found, Set<Path> scanned) {
        String text;
        try {
            if (!Files.isRegularFile(cellFile) || !scanned.add(cellFile.toRealPath())) {
                return;
            }
            text = EncodedText.read(cellFile).text();
        } catch (InputException | IOException e) {
            // Loading the file will say what is wrong with it.
            return;
        }
        String previous = "";
        for (Token token : Tokens.code(text)) {
            boolean isImport = previous.equals("import");
            previous = token.text();
            if (token.text().startsWith("\"")) {
                resolve(cellFile, Tokens.unquote(token.text())).ifPresent(file -> {
                    found.add(file);
                    if (isImport || OutputGuard.isCellFile(file)) {
                        collect(file, found, scanned);
                    }
                });
            }
        }
    }

    private static Optional<Path> resolve(Path cellFile, String name) {
        try {
            return Optional.of(cellFile.resolveSibling(name.replace('\\', '/'))).filter(Files::isRegularFile);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
