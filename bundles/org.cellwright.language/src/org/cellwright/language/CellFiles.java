package org.cellwright.language;

import java.nio.file.Path;
import org.cellwright.language.internal.lowering.scope.Analysis;

/** Reads .cell files. Any thread may call this, and each call makes a graph of its own. */
public final class CellFiles {
    private CellFiles() {}

    /** @throws InputException if the file cannot be read as text */
    public static LoadedFile load(Path file) {
        return parse(Analysis.read(file), file);
    }

    /** @param file the name in messages and the base of relative paths; it need not exist */
    public static LoadedFile parse(String text, Path file) {
        return new LoadedFile(Analysis.of(text, file, Analysis::read));
    }

    /**
     * The file of an installed model, which locations call {@code library:ID}.
     *
     * @throws InputException if there is no such model
     */
    public static LoadedFile library(String id) {
        return new LoadedFile(Analysis.ofLibrary(id));
    }
}
