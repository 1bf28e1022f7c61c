package org.cellwright.language.ide.internal.services;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.language.ide.internal.completion.Completer;
import org.cellwright.language.ide.internal.fixes.FixFinder;
import org.cellwright.language.ide.internal.navigation.HoverText;
import org.cellwright.language.ide.internal.navigation.LibraryCopies;
import org.cellwright.language.ide.internal.navigation.Outliner;
import org.cellwright.language.ide.internal.navigation.Usages;
import org.cellwright.language.internal.lowering.scope.Analysis;
import org.cellwright.language.internal.lowering.scope.FileScope;
import org.cellwright.language.internal.lowering.scope.NameTarget;

/**
 * The editor services for one version of a .cell text. It never changes, and any thread may use it. The file of each
 * location that it returns is a path that can be opened.
 */
public final class EditedFile {
    private final Path path;
    private final OpenTexts open;
    private final Analysis analysis;

    /** Parses and checks the text, which is too slow for a user interface's thread. The path need not exist. */
    public EditedFile(String text, Path path, OpenTexts open) {
        this.path = path;
        this.open = open;
        this.analysis = analyse(text);
    }

    public String text() {
        return analysis.file().source().text();
    }

    /** The problems in this file. An error in another file shows where this one depends on it. */
    public List<Problem> problems() {
        return analysis.problems().stream()
                .filter(problem -> isOwn(problem.location()))
                .toList();
    }

    /** The best first. */
    public List<Completion> completions(int offset) {
        return Completer.at(text(), offset, path, changed -> changed.equals(text()) ? analysis : analyse(changed));
    }

    public Optional<Explanation> explanation(int offset) {
        HoverText explainer = new HoverText(analysis);
        return mention(offset)
                .map(word -> explainer.explain(word.getKey(), word.getValue()))
                .or(() -> explainer.keyword(offset));
    }

    public List<OutlineItem> outline() {
        return new Outliner(analysis.file().source()).items();
    }

    /** The name or imported path at an offset, if it has a definition. */
    public Optional<Location> link(int offset) {
        return mention(offset)
                .filter(word ->
                        word.getValue() instanceof NameTarget.Named || word.getValue() instanceof NameTarget.OfImport)
                .map(Map.Entry::getKey);
    }

    /** From a definition that replaces an inherited one, this leads to the first. Library models open as read-only copies. */
    public Optional<Location> definition(int offset) {
        return mention(offset)
                .flatMap(word -> switch (word.getValue()) {
                    case NameTarget.Named named ->
                        Optional.of(named.definition().equals(word.getKey()) ? named.identity() : named.definition());
                    case NameTarget.OfImport(FileScope file) ->
                        Optional.of(new Location(file.source().name(), 1, 1, 0, 0));
                    default -> Optional.empty();
                })
                .map(at -> new Location(
                        LibraryCopies.pathOf(analysis.fileOf(at)).toString(),
                        at.line(),
                        at.column(),
                        at.offset(),
                        at.length()));
    }

    /** The mentions in this file of the name at an offset. */
    public List<Location> occurrences(int offset) {
        return named(offset).stream()
                .flatMap(target -> analysis.targets().entrySet().stream()
                        .filter(word -> word.getValue() instanceof NameTarget.Named named
                                && named.identity().equals(target.identity())))
                .map(Map.Entry::getKey)
                .filter(this::isOwn)
                .sorted(Comparator.comparingInt(Location::offset))
                .toList();
    }

    /** As {@link #occurrences}, also in imported files and the .cell files under a folder. */
    public List<Location> references(int offset, Path folder) {
        return named(offset).stream()
                .flatMap(target -> new Usages(analysis, target, folder, this::read).mentions().values().stream())
                .flatMap(List::stream)
                .toList();
    }

    /**
     * The name at an offset.
     *
     * @throws InputException if there is none that can be renamed
     */
    public Location renamable(int offset) {
        NameTarget.Named target = named(offset)
                .orElseThrow(() -> new InputException(
                        "there is no name to rename here",
                        problems().stream().anyMatch(Problem::isError)
                                ? "Correct the file's errors first."
                                : "Put the cursor on the name of a value, argument or declaration."));
        if (target instanceof NameTarget.OfVariable of
                && List.of("capacity", "ocv").contains(of.variable().getName())) {
            throw new InputException(
                    "'" + of.variable().getName() + "' cannot be renamed, since every cell has it", "");
        }
        if (analysis.fileOf(target.identity()).path().isEmpty()) {
            throw new InputException(
                    "this name belongs to a library model, and cannot be renamed",
                    "Copy the model into a file of your own first.");
        }
        return mention(offset).orElseThrow().getKey();
    }

    /**
     * The edits that rename the name at an offset, here, in imported files and in the .cell files under a folder.
     *
     * @throws InputException if that would break a file, or change what it means
     */
    public Map<Path, List<Edit>> rename(int offset, String newName, Path folder) {
        renamable(offset);
        return new Usages(analysis, named(offset).orElseThrow(), folder, this::read).rename(newName);
    }

    /** For the problems that touch a stretch of text. */
    public List<Fix> fixes(int offset, int length) {
        FixFinder finder = new FixFinder(text(), changed -> new EditedFile(changed, path, open).problems());
        return problems().stream()
                .filter(problem -> problem.location().offset() <= offset + length
                        && offset
                                <= problem.location().offset()
                                        + problem.location().length())
                .flatMap(problem -> finder.find(problem).stream())
                .toList();
    }

    private Optional<NameTarget.Named> named(int offset) {
        return mention(offset)
                .map(Map.Entry::getValue)
                .filter(NameTarget.Named.class::isInstance)
                .map(NameTarget.Named.class::cast);
    }

    /** A cursor just behind a word still means that word. */
    private Optional<Map.Entry<Location, NameTarget>> mention(int offset) {
        return analysis.targets().entrySet().stream()
                .filter(word -> isOwn(word.getKey())
                        && word.getKey().offset() <= offset
                        && offset <= word.getKey().offset() + word.getKey().length())
                .max(Comparator.comparingInt(word -> word.getKey().offset()));
    }

    private boolean isOwn(Location location) {
        return location.file().equals(path.toString());
    }

    private Analysis analyse(String text) {
        return Analysis.of(text, path, this::read);
    }

    private String read(Path file) {
        if (Analysis.canonicalPath(file).equals(Analysis.canonicalPath(path))) {
            return text();
        }
        return open.find(file.toAbsolutePath().normalize()).orElseGet(() -> Analysis.read(file));
    }
}
