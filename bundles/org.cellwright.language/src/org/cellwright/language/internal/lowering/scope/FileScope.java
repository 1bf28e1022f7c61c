package org.cellwright.language.internal.lowering.scope;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cellwright.core.Location;
import org.cellwright.language.internal.lowering.definitions.SharedDefinitions;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.text.Tokens;
import org.cellwright.language.internal.xtext.syntax.Text;

/** A file with those that it imports. Its own names hide theirs, and theirs hide the library's. */
public final class FileScope {
    private final Source source;
    private final Optional<Path> path;
    private final SharedDefinitions definitions;
    private final List<FileScope> imports = new ArrayList<>();
    private final Map<DeclarationKind, Map<String, Declared>> declared = new EnumMap<>(DeclarationKind.class);
    private boolean hasFailedImport;

    FileScope(Source source, Optional<Path> path, SharedDefinitions definitions) {
        this.definitions = definitions;
        this.source = source;
        this.path = path;
        for (DeclarationKind kind : DeclarationKind.values()) {
            declared.put(kind, new LinkedHashMap<>());
        }
        declarations().forEach(own -> declared.get(own.kind()).putIfAbsent(own.name(), own));
    }

    public Source source() {
        return source;
    }

    /** The constants, functions and parts of all files that are analysed together with this one. */
    public SharedDefinitions definitions() {
        return definitions;
    }

    /** Empty for a file of the library. */
    public Optional<Path> path() {
        return path;
    }

    public List<Declared> declarations() {
        return source.tree().getBlocks().stream()
                .map(block -> new Declared(block, this))
                .toList();
    }

    /** This file, then all that it imports, directly or not. */
    public Set<FileScope> withImports() {
        Set<FileScope> reached = new LinkedHashSet<>();
        Deque<FileScope> waiting = new ArrayDeque<>(List.of(this));
        while (!waiting.isEmpty()) {
            FileScope next = waiting.remove();
            if (reached.add(next)) {
                waiting.addAll(next.imports);
            }
        }
        return reached;
    }

    /** The declarations of a kind that can be named here, the library aside. */
    public List<Declared> visible(DeclarationKind kind) {
        Map<String, Declared> nearest = new LinkedHashMap<>();
        withImports().forEach(file -> file.declared.get(kind).forEach(nearest::putIfAbsent));
        return List.copyOf(nearest.values());
    }

    public Optional<Declared> own(DeclarationKind kind, String name) {
        return Optional.ofNullable(declared.get(kind).get(name));
    }

    /** The declarations that a name can refer to: several if imports conflict. */
    public List<Declared> candidates(DeclarationKind kind, String name) {
        List<FileScope> declaring = own(kind, name).isPresent()
                ? List.of(this)
                : withImports().stream()
                        .filter(file -> file.own(kind, name).isPresent())
                        .toList();
        return declaring.stream()
                .filter(file -> declaring.stream()
                        .noneMatch(other -> other != file && other.withImports().contains(file)))
                .map(file -> file.own(kind, name).orElseThrow())
                .toList();
    }

    /** The declaration that a name refers to, the library aside. */
    public Optional<Declared> find(DeclarationKind kind, String name, Location at) {
        List<Declared> candidates = candidates(kind, name);
        if (candidates.size() > 1) {
            throw new LoweringException(
                    at,
                    "'" + name + "' is declared both in "
                            + candidates.get(0).file().source().name() + " and in "
                            + candidates.get(1).file().source().name(),
                    "Rename one of the two.");
        }
        return candidates.stream().findFirst();
    }

    void addImport(FileScope file) {
        imports.add(file);
    }

    void markImportFailed() {
        hasFailedImport = true;
    }

    /** Whether a name may be unknown only because an import failed. */
    public boolean hasFailedImport() {
        return hasFailedImport;
    }

    /** A path that the file names, with either slash, from the file's folder. */
    public Path resolve(Text written) {
        String name = Tokens.unquote(written.getQuoted());
        Location at = source.locate(written);
        if (name.isBlank()) {
            throw new LoweringException(at, "the file name is empty", "");
        }
        Path base = path.orElseThrow(() -> new LoweringException(
                at, "a library model cannot name files", "Extend another library model by its id."));
        try {
            return base.resolveSibling(name.replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw new LoweringException(at, "this is not a file name: " + e.getReason(), "");
        }
    }
}
