package org.cellwright.language.ide.internal.fixes;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellwright.language.ide.internal.services.Edit;
import org.cellwright.language.internal.text.Token;
import org.cellwright.language.internal.text.Tokens;

/**
 * Files and folders that are renamed or moved, and the edits that keep the paths in .cell texts right. It reads tokens
 * only, so it works on texts with errors too.
 *
 * @param destinations the new path of each old one; all are absolute and normalised
 */
public record FileMoves(Map<Path, Path> destinations) {
    private static final List<String> BEFORE_PATH = List.of("import", "from", "play", "weather");

    /** A path in quotes, and the file that it leads to. */
    private record Mention(Token token, String written, Path file) {}

    /** The files that a text names: its imports, tables, logs and weather. */
    public static List<Path> filesNamedIn(String text, Path file) {
        return mentions(text, file).stream().map(Mention::file).toList();
    }

    /** Where a path is after the moves. */
    public Path after(Path path) {
        return destinations.entrySet().stream()
                .filter(move -> path.startsWith(move.getKey()))
                .findFirst()
                .map(move -> move.getValue().resolve(move.getKey().relativize(path)))
                .orElse(path);
    }

    /** @param file where the text is before the moves */
    public List<Edit> edits(String text, Path file) {
        List<Edit> edits = new ArrayList<>();
        Path movedFile = after(file);
        for (Mention mention : mentions(text, file)) {
            Path target = after(mention.file());
            if (!resolve(movedFile, mention.written()).equals(Optional.of(target))) {
                edits.add(new Edit(
                        mention.token().offset(),
                        mention.token().text().length(),
                        '"'
                                + spell(target, movedFile.getParent(), mention.written())
                                        .replace("\"", "\"\"")
                                + '"'));
            }
        }
        return edits;
    }

    /** An absolute path stays absolute, and backslashes stay backslashes. */
    private static String spell(Path target, Path folder, String before) {
        boolean absolute = Path.of(before.replace('\\', '/')).isAbsolute()
                || !folder.getRoot().equals(target.getRoot());
        String path = (absolute ? target : folder.relativize(target)).toString();
        return before.contains("\\") ? path.replace('/', '\\') : path.replace('\\', '/');
    }

    private static List<Mention> mentions(String text, Path file) {
        List<Mention> found = new ArrayList<>();
        List<Token> tokens = Tokens.code(text);
        for (int i = 1; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            boolean isDataFile =
                    i >= 3 && tokens.get(i - 1).is("=") && tokens.get(i - 3).is("data");
            if (token.kind() == Token.Kind.QUOTED
                    && !token.isUnclosed()
                    && (isDataFile || BEFORE_PATH.contains(tokens.get(i - 1).text()))) {
                String written = Tokens.unquote(token.text());
                resolve(file, written).ifPresent(named -> found.add(new Mention(token, written, named)));
            }
        }
        return found;
    }

    private static Optional<Path> resolve(Path file, String written) {
        try {
            return written.isBlank()
                    ? Optional.empty()
                    : Optional.of(
                            file.resolveSibling(written.replace('\\', '/')).normalize());
        } catch (InvalidPathException notAFileName) {
            return Optional.empty();
        }
    }
}
