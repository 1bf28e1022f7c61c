package org.cellwright.language.ide.internal.navigation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.language.ide.internal.services.Edit;
import org.cellwright.language.internal.lowering.cells.CellLayout;
import org.cellwright.language.internal.lowering.scope.Analysis;
import org.cellwright.language.internal.lowering.scope.Declared;
import org.cellwright.language.internal.lowering.scope.FileScope;
import org.cellwright.language.internal.lowering.scope.NameTarget;
import org.cellwright.language.internal.lowering.scope.Names;

/** Every mention of one name, in the files of a folder and in those that they import. */
public final class Usages {
    private static final int MAX_FOLDER_DEPTH = 8;
    private static final int MAX_FOLDER_ENTRIES = 50_000;

    private final Function<Path, String> texts;
    private final NameTarget.Named target;
    private final String name;
    private final Optional<Path> definingFile;
    private final Map<Path, Analysis> files = new LinkedHashMap<>();

    public Usages(Analysis start, NameTarget.Named target, Path folder, Function<Path, String> texts) {
        this.texts = texts;
        this.target = target;
        FileScope defining = start.fileOf(target.identity());
        this.name = defining.source()
                .text()
                .substring(
                        target.identity().offset(),
                        target.identity().offset() + target.identity().length());
        this.definingFile = defining.path().map(Analysis::canonicalPath);
        Path own = start.file().path().orElseThrow();
        files.put(own, start);
        Set<Path> seen = new HashSet<>(Set.of(Analysis.canonicalPath(own)));
        Stream.concat(
                        start.file().withImports().stream().flatMap(file -> file.path().stream()),
                        cellFiles(folder).stream())
                .filter(path -> seen.add(Analysis.canonicalPath(path)))
                .forEach(this::include);
    }

    /** By file, leaving out those without any. */
    public Map<Path, List<Location>> mentions() {
        Map<Path, List<Location>> found = new LinkedHashMap<>();
        files.forEach((path, analysis) -> {
            List<Location> own = analysis.targets().entrySet().stream()
                    .filter(entry -> analysis.fileOf(entry.getKey()) == analysis.file())
                    .filter(entry ->
                            entry.getValue() instanceof NameTarget.Named named && isTarget(analysis, named.identity()))
                    .map(Map.Entry::getKey)
                    .sorted(Comparator.comparingInt(Location::offset))
                    .toList();
            if (!own.isEmpty()) {
                found.put(path, own);
            }
        });
        return found;
    }

    /** @throws InputException if the renaming would break or change what a file means */
    public Map<Path, List<Edit>> rename(String newName) {
        Names.whyInvalid(newName).ifPresent(objection -> {
            throw new InputException(objection, "Choose another name.");
        });
        if (newName.equals(name)) {
            return Map.of();
        }
        files.forEach((path, analysis) -> {
            if (hasErrors(analysis)) {
                throw new InputException(
                        path.getFileName() + " has errors, which may hide uses of '" + name + "'",
                        "Correct them first.");
            }
            if (isTaken(analysis, newName)) {
                throw new InputException(
                        "'" + newName + "' is already a name in " + path.getFileName(), "Choose another name.");
            }
        });
        Map<Path, List<Edit>> edits = new LinkedHashMap<>();
        mentions()
                .forEach((path, places) -> edits.put(
                        path, places.stream().map(at -> edit(at, newName)).toList()));
        requireSameMeaning(edits, newName);
        return edits;
    }

    /** Where the name is that of R[k], the reference R1 keeps its number. */
    private Edit edit(Location at, String newName) {
        if (at.length() < name.length()) {
            throw new InputException(
                    "'" + name + "' is also written with an index on line " + at.line(),
                    "Rename it and the other numbered values by hand.");
        }
        return new Edit(at.offset(), name.length(), newName);
    }

    /** A new name could still capture a word that meant something else, such as the s of {@code 2 / s}. */
    private void requireSameMeaning(Map<Path, List<Edit>> edits, String newName) {
        Map<Path, String> changed = new HashMap<>();
        edits.forEach((path, own) -> changed.put(
                Analysis.canonicalPath(path),
                Edit.apply(files.get(path).file().source().text(), own)));
        Function<Path, String> after = path -> changed.containsKey(Analysis.canonicalPath(path))
                ? changed.get(Analysis.canonicalPath(path))
                : texts.apply(path);
        files.forEach((path, before) -> {
            Analysis renamed = Analysis.of(
                    changed.getOrDefault(
                            Analysis.canonicalPath(path), before.file().source().text()),
                    path,
                    after);
            if (hasErrors(renamed) || !referencePattern(renamed).equals(referencePattern(before))) {
                throw new InputException(
                        "'" + newName + "' already means something else in " + path.getFileName(),
                        "Choose another name.");
            }
        });
    }

    private boolean isTaken(Analysis analysis, String newName) {
        if (target instanceof NameTarget.OfDeclaration(Declared declared)) {
            return analysis.targets().values().stream()
                    .anyMatch(target -> target instanceof NameTarget.OfDeclaration(Declared other)
                            && other.kind() == declared.kind()
                            && other.name().equals(newName));
        }
        return analysis.file().declarations().stream()
                .flatMap(declared -> analysis.layout(declared).stream())
                .map(CellLayout::values)
                .anyMatch(lines -> lines.containsKey(newName)
                        && lines.containsKey(name)
                        && isTarget(analysis, lines.get(name).identity()));
    }

    /** For each name in the order of the texts, the position of the first name that refers to the same thing. */
    private static List<Integer> referencePattern(Analysis analysis) {
        Map<Location, Integer> first = new HashMap<>();
        return analysis.targets().entrySet().stream()
                .filter(entry -> entry.getValue() instanceof NameTarget.Named)
                .sorted(Map.Entry.comparingByKey(
                        Comparator.comparing(Location::file).thenComparingInt(Location::offset)))
                .map(entry -> first.computeIfAbsent(
                        ((NameTarget.Named) entry.getValue()).identity(), identity -> first.size()))
                .toList();
    }

    private static boolean hasErrors(Analysis analysis) {
        return analysis.problems().stream().anyMatch(Problem::isError);
    }

    private boolean isTarget(Analysis analysis, Location identity) {
        return identity.offset() == target.identity().offset()
                && (definingFile.isPresent()
                        ? isDefiningFile(analysis.fileOf(identity))
                        : identity.file().equals(target.identity().file()));
    }

    private boolean isDefiningFile(FileScope file) {
        return file.path().map(Analysis::canonicalPath).equals(definingFile);
    }

    private void include(Path path) {
        String text;
        try {
            text = texts.apply(path);
        } catch (InputException notCellText) {
            // What cannot be read cannot be loaded either, so no renaming breaks it.
            return;
        }
        if (text.contains(name)) {
            Analysis analysis = Analysis.of(text, path, texts);
            if (definingFile.isEmpty() || analysis.file().withImports().stream().anyMatch(this::isDefiningFile)) {
                files.put(path, analysis);
            }
        }
    }

    /** Breadth first, so that the nearest files are found even in a huge tree. */
    public static List<Path> cellFiles(Path folder) {
        List<Path> found = new ArrayList<>();
        Deque<Path> waiting = new ArrayDeque<>(List.of(folder));
        for (int entries = 0; !waiting.isEmpty() && entries < MAX_FOLDER_ENTRIES; entries++) {
            Path next = waiting.remove();
            if (Files.isDirectory(next) && next.getNameCount() <= folder.getNameCount() + MAX_FOLDER_DEPTH) {
                waiting.addAll(visibleEntries(next));
            } else if (next.toString().endsWith(".cell") && Files.isRegularFile(next)) {
                found.add(next);
            }
        }
        return found;
    }

    private static List<Path> visibleEntries(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !entry.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException unreadable) {
            return List.of();
        }
    }
}
