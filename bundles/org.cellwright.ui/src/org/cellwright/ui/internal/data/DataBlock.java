package org.cellwright.ui.internal.data;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.data.LogFiles;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;
import org.cellwright.language.LoadedFile;
import org.cellwright.model.DataSource;
import org.cellwright.model.Declaration;
import org.cellwright.model.Project;
import org.cellwright.model.Setting;
import org.cellwright.ui.internal.parts.OptionForm;
import org.eclipse.text.edits.InsertEdit;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;
import org.eclipse.text.edits.TextEdit;

/** Corrections to how a log is read, as the text of a data block and back. */
public final class DataBlock {
    private static final String INDENT = "\n    ";

    private DataBlock() {}

    static Optional<Option> importOption(String name) {
        return LogFiles.options().stream()
                .filter(option -> option.name().equals(name))
                .findFirst();
    }

    /** The first of a file's own blocks that names a log. */
    static Optional<DataSource> find(Project project, Path log) {
        return project.getData().stream()
                .filter(block -> !block.isImported()
                        && block.getCell() == null
                        && Corrections.key(Path.of(block.getPath())).equals(Corrections.key(log)))
                .findFirst();
    }

    /** What a block says about reading its file, as a user would type it into the Data view. */
    static Map<String, String> values(DataSource block) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Setting setting : block.getSettings()) {
            importOption(setting.getName())
                    .ifPresent(option -> values.put(
                            option.name(), items(option, setting.getNumbers(), setting.getWords(), word -> word)));
        }
        return values;
    }

    /** The change that makes a file read a log with these values: to the log's block, whose other lines stay, or a new block. */
    public static TextEdit edit(LoadedFile file, Path cellFile, Path log, Map<String, String> values) {
        Settings settings = OptionForm.settings(LogFiles.options(), values);
        Map<String, String> lines = new LinkedHashMap<>();
        for (Option option : LogFiles.options()) {
            if (values.containsKey(option.name())) {
                UnaryOperator<String> written = option.type() == Option.Type.TEXT ? DataBlock::quoted : word -> word;
                lines.put(
                        option.name(),
                        option.name() + " = "
                                + items(
                                        option,
                                        settings.numbers(option.name()),
                                        settings.words(option.name()),
                                        written));
            }
        }
        String text = file.text();
        Optional<DataSource> block = find(file.project(), log);
        if (block.isPresent()) {
            return update(text, block.get(), lines);
        }
        String added = (text.isEmpty() ? "" : text.endsWith("\n") ? "\n" : "\n\n") + "data "
                + freeName(file.project(), log) + " = " + quoted(pathFrom(cellFile, log)) + braces(lines) + "\n";
        return insert(text, text.length(), added);
    }

    private static TextEdit update(String text, DataSource block, Map<String, String> lines) {
        TextEdit edits = new MultiTextEdit();
        for (Setting setting : block.getSettings()) {
            if (importOption(setting.getName()).isPresent()) {
                String line = Objects.requireNonNullElse(lines.remove(setting.getName()), "");
                int start = setting.getOrigin().offset();
                int end = start + setting.getOrigin().length();
                // The space before a removed line goes with it, unless that would join a comment to what follows.
                if (line.isEmpty() && text.substring(end).matches("(?s)[ \t]*\r?\n.*")) {
                    start = text.substring(0, start).stripTrailing().length();
                }
                edits.addChild(new ReplaceEdit(start, end - start, line));
            }
        }
        int end = block.getOrigin().offset() + block.getOrigin().length();
        if (text.charAt(end - 1) != '}') {
            edits.addChild(insert(text, end, braces(lines)));
        } else if (!lines.isEmpty()) {
            boolean braceStartsLine = text.charAt(end - 2) == '\n';
            String added = INDENT + String.join(INDENT, lines.values()) + "\n";
            edits.addChild(insert(text, end - 1, braceStartsLine ? added.substring(1) : added));
        }
        return edits;
    }

    private static TextEdit insert(String text, int offset, String added) {
        return new InsertEdit(offset, text.contains("\r\n") ? added.replace("\n", "\r\n") : added);
    }

    private static String braces(Map<String, String> lines) {
        return lines.isEmpty() ? "" : " {" + INDENT + String.join(INDENT, lines.values()) + "\n}";
    }

    private static String items(
            Option option, List<Double> numbers, List<String> words, UnaryOperator<String> written) {
        return Stream.concat(
                        numbers.stream().map(number -> option.unit().format(number, 12)),
                        words.stream().map(written))
                .collect(Collectors.joining(", "));
    }

    private static String quoted(String text) {
        if (text.contains("\"")) {
            throw new InputException(
                    "a .cell file cannot hold the quotation mark in " + text, "Rename the file or the column.");
        }
        return '"' + text + '"';
    }

    /** Relative if the two are near each other, so that they can be moved together. */
    private static String pathFrom(Path cellFile, Path log) {
        Path folder = cellFile.getParent();
        boolean near = folder.getRoot().equals(log.getRoot())
                && !folder.relativize(log).startsWith(Path.of("..", "..", ".."));
        return (near ? folder.relativize(log) : log).toString().replace('\\', '/');
    }

    /** The name starts with a capital letter, so it cannot be a keyword. */
    private static String freeName(Project project, Path log) {
        String stem = log.getFileName().toString().replaceAll("\\.[^.]*$", "").replaceAll("\\W+", "_");
        String name = stem.matches("[A-Za-z].*")
                ? stem.substring(0, 1).toUpperCase(Locale.ROOT) + stem.substring(1)
                : "Log_" + stem;
        Set<String> taken = project.eContents().stream()
                .map(declared -> ((Declaration) declared).getName())
                .collect(Collectors.toSet());
        String free = name;
        for (int number = 2; taken.contains(free); number++) {
            free = name + "_" + number;
        }
        return free;
    }
}
