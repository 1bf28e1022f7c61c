package org.cellwright.ui.internal.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cellwright.api.LogInput;
import org.cellwright.model.Declaration;

/**
 * What a view can run a .cell file on.
 *
 * @param name of the declaration; empty for files, and for all data blocks
 */
record RunInput(Kind kind, String name, List<Path> files) {
    static final RunInput ALL_DATA = new RunInput(Kind.ALL_DATA, "", List.of());

    enum Kind {
        STUDY,
        MICROGRID,
        DATA,
        LOAD,
        ALL_DATA,
        FILES
    }

    static RunInput of(List<Path> files) {
        return new RunInput(Kind.FILES, "", files);
    }

    static Stream<RunInput> declared(Kind kind, List<? extends Declaration> declarations) {
        return declarations.stream().map(declared -> new RunInput(kind, declared.getName(), List.of()));
    }

    String label() {
        return switch (kind) {
            case ALL_DATA -> "all data blocks";
            case FILES ->
                files.getFirst().getFileName() + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "")
                        + "  (" + files.getFirst().getParent() + ")";
            default -> kind.name().toLowerCase(Locale.ROOT) + " " + name;
        };
    }

    /** A study or a micro-grid sets its own conditions. */
    boolean hasOwnConditions() {
        return kind == Kind.STUDY || kind == Kind.MICROGRID;
    }

    LogInput[] logs() {
        return kind == Kind.DATA || kind == Kind.LOAD
                ? new LogInput[] {LogInput.ofBlock(name)}
                : files.stream().map(LogInput::of).toArray(LogInput[]::new);
    }
}
