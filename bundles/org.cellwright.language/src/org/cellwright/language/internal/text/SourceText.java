package org.cellwright.language.internal.text;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.cellwright.language.internal.xtext.syntax.ConstBlock;
import org.cellwright.language.internal.xtext.syntax.FunctionBlock;
import org.cellwright.language.internal.xtext.syntax.PartBlock;
import org.cellwright.model.Declaration;
import org.cellwright.model.Project;

/** Changes the text of a .cell file and leaves all else that the user wrote as it is. */
public final class SourceText {
    private static final Pattern COMMENT_OR_PATH = Pattern.compile("//[^\\n]*|(?s:/\\*.*?\\*/)|\"[^\"\\n]*\"");
    private static final Pattern PATH_FOLLOWS =
            Pattern.compile("(?:\\b(?:import|from|play|weather)|\\bdata\\s+\\w+\\s*=)\\s*$");

    /** Puts a text in place of a stretch of the source. */
    public record Edit(int offset, int length, String text) {}

    private SourceText() {}

    public static String apply(List<Edit> edits, String source) {
        StringBuilder text = new StringBuilder(source);
        edits.stream()
                .sorted(Comparator.comparingInt(Edit::offset).reversed())
                .forEach(edit -> text.replace(edit.offset(), edit.offset() + edit.length(), edit.text()));
        return text.toString();
    }

    /** Adds lines, each of which starts with its line break, to a declaration that may have no braces yet. */
    public static Edit atEndOf(Declaration declaration, String source, String lines) {
        int end = declaration.getOrigin().offset() + declaration.getOrigin().length();
        if (source.charAt(end - 1) != '}') {
            return new Edit(end, 0, " {" + lines + "\n}");
        }
        int lastWord = source.substring(0, end - 1).stripTrailing().length();
        return new Edit(lastWord, end - 1 - lastWord, lines + "\n");
    }

    /** Keeps the relative paths of imports and data right when the text moves to another file. */
    public static String moved(String source, Path original, Path target) {
        Path from = original.toAbsolutePath().normalize().getParent();
        Path to = target.toAbsolutePath().normalize().getParent();
        if (from.equals(to)) {
            return source;
        }
        String prefix = (from.getRoot().equals(to.getRoot()) ? to.relativize(from) : from)
                        .toString()
                        .replace('\\', '/') + "/";
        return apply(
                COMMENT_OR_PATH
                        .matcher(source)
                        .results()
                        .filter(found -> found.group().matches("\"(?![/\\\\]|\\w:).*")
                                && PATH_FOLLOWS
                                        .matcher(source.substring(Math.max(0, found.start() - 200), found.start()))
                                        .find())
                        .map(found -> new Edit(found.start() + 1, 0, prefix))
                        .toList(),
                source);
    }

    /** The text of each constant, function and part of a file, with the comment lines above it. */
    public static List<String> definitions(String text) {
        Source source = new Source("", text);
        return source.tree().getBlocks().stream()
                .filter(block ->
                        block instanceof ConstBlock || block instanceof FunctionBlock || block instanceof PartBlock)
                .map(source::locate)
                .map(at -> {
                    int first = at.line();
                    while (first > 1 && source.lines().text(first - 1).startsWith("//")) {
                        first--;
                    }
                    return text.substring(
                            at.column() == 1 ? source.lines().start(first) : at.offset(), at.offset() + at.length());
                })
                .toList();
    }

    /** The preferred name, or a similar one if a declaration of the project has it. */
    public static String unusedName(String preferred, Project project) {
        boolean taken = project.eContents().stream()
                .anyMatch(part ->
                        part instanceof Declaration other && other.getName().equals(preferred));
        return taken ? unusedName(preferred + "2", project) : preferred;
    }

    /** With the line breaks that another text uses. */
    public static String withLineBreaksOf(String model, String text) {
        return model.contains("\r\n") ? text.replaceAll("\r?\n", "\r\n") : text;
    }
}
