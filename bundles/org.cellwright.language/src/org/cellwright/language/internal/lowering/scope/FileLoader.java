package org.cellwright.language.internal.lowering.scope;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.internal.BuiltIns;
import org.cellwright.language.internal.lowering.definitions.SharedDefinitions;
import org.cellwright.language.internal.text.Limits;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.text.Tokens;
import org.cellwright.language.internal.xtext.syntax.ImportLine;
import org.cellwright.language.internal.xtext.syntax.Text;

/** Parses a file's imports and the library models that it names, each once. */
final class FileLoader {
    private final Function<Path, String> texts;
    private final LoweringReport report;
    private final Map<Path, FileScope> files = new HashMap<>();
    private final Map<String, Optional<FileScope>> library = new HashMap<>();
    private final Map<String, FileScope> byName = new HashMap<>();
    private final Set<FileScope> builtIn = new HashSet<>();
    private final SharedDefinitions definitions = new SharedDefinitions(this::libraryPart);
    private final List<FileScope> importing = new ArrayList<>();

    FileLoader(Function<Path, String> texts, LoweringReport report) {
        this.texts = texts;
        this.report = report;
    }

    FileScope open(String text, Path path) {
        FileScope file = new FileScope(new Source(path.toString(), text), Optional.of(path), definitions);
        files.put(Analysis.canonicalPath(path), file);
        return link(file);
    }

    Optional<FileScope> library(String id) {
        return installed("library:" + id, () -> Catalog.find(ExtensionPoint.MODELS, id));
    }

    Optional<FileScope> library(String id, FileScope user) {
        return library(meantBy(user, id, name -> Catalog.find(ExtensionPoint.MODELS, name)));
    }

    private Optional<FileScope> libraryPart(String id, FileScope user) {
        String meant = meantBy(user, id, Catalog::findPart);
        return installed(SharedDefinitions.LIBRARY_PARTS + meant, () -> Catalog.findPart(meant));
    }

    /** A built-in file means the built-in of an id, even if a plug-in has replaced that. */
    private String meantBy(FileScope user, String id, Function<String, Optional<Contribution>> catalog) {
        return builtIn.contains(user) ? BuiltIns.qualifyIfReplaced(id, catalog) : id;
    }

    private Optional<FileScope> installed(String name, Supplier<Optional<Contribution>> contribution) {
        if (!library.containsKey(name)) {
            library.put(name, contribution.get().map(found -> openLibrary(name, found)));
        }
        return library.get(name);
    }

    private FileScope openLibrary(String name, Contribution contribution) {
        FileScope file = new FileScope(new Source(name, contribution.text()), Optional.empty(), definitions);
        if (BuiltIns.isBuiltIn(contribution)) {
            builtIn.add(file);
        }
        return link(file);
    }

    /** The files that were read, by the names that locations give them. */
    Map<String, FileScope> byName() {
        return byName;
    }

    private FileScope link(FileScope file) {
        byName.put(file.source().name(), file);
        file.source().syntaxErrors().forEach(report::add);
        importing.add(file);
        for (ImportLine line : file.source().tree().getImports()) {
            try {
                addImport(file, line.getPath());
            } catch (LoweringException failure) {
                failure.problem().ifPresent(report::add);
                file.markImportFailed();
            }
        }
        importing.removeLast();
        return file;
    }

    private void addImport(FileScope file, Text written) {
        Location at = file.source().locate(written);
        Path path = file.resolve(written);
        FileScope imported = files.get(Analysis.canonicalPath(path));
        if (importing.contains(imported)) {
            String circle = importing.subList(importing.indexOf(imported), importing.size()).stream()
                    .map(member -> member.path().orElseThrow().getFileName() + " -> ")
                    .collect(Collectors.joining("", "", String.valueOf(path.getFileName())));
            throw new LoweringException(
                    at, "imports go round in a circle: " + circle, "Move what the files share to a file of its own.");
        }
        if (importing.size() > Limits.CHAIN) {
            throw new LoweringException(at, "imports may be nested at most " + Limits.CHAIN + " deep", "");
        }
        if (imported == null) {
            imported = open(read(path, written, at), path);
        }
        file.addImport(imported);
        report.link(at, new NameTarget.OfImport(imported));
        if (!imported.source().syntaxErrors().isEmpty() || imported.hasFailedImport()) {
            throw new LoweringException(
                    at,
                    "the imported file has errors",
                    "Correct " + imported.source().name() + " first.");
        }
    }

    private String read(Path path, Text written, Location at) {
        try {
            return texts.apply(path);
        } catch (InputException unreadable) {
            String cause = unreadable.problems().getFirst().message().replace("cannot read this file: ", "");
            String id = Tokens.unquote(written.getQuoted()).replaceFirst("\\.cell$", "");
            throw new LoweringException(
                    at,
                    "cannot import " + path + ": " + cause,
                    Catalog.ids(ExtensionPoint.MODELS).contains(id)
                            ? "Library models need no import: write 'extends " + id + "'."
                            : FileSpelling.advice(path, written));
        }
    }
}
