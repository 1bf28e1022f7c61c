package org.cellwright.api.internal.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Spelling;
import org.cellwright.model.Declaration;

/** Finds the declarations of a .cell file that options name. */
public final class Blocks {
    private Blocks() {}

    /** @param kind what a message calls such a declaration */
    public static <T extends Declaration> T named(String kind, String name, List<T> blocks, Path file) {
        return blocks.stream()
                .filter(block -> block.getName().equals(name))
                .findFirst()
                .orElseThrow(() -> missing(kind, name, blocks, Optional.of(file)));
    }

    static InputException missing(String kind, String name, List<? extends Declaration> blocks, Optional<Path> file) {
        return new InputException(
                file.map(Location::of).orElse(Location.NOWHERE),
                "there is no " + kind + " '" + name + "'",
                blocks.isEmpty()
                        ? "Declare one in the .cell file."
                        : Spelling.advice(
                                name, blocks.stream().map(Declaration::getName).toList()));
    }

    /** Those that the file declares itself. */
    public static <T extends Declaration> List<T> own(List<T> blocks) {
        return blocks.stream().filter(block -> !block.isImported()).toList();
    }

    public static String names(List<? extends Declaration> blocks) {
        return blocks.stream().map(Declaration::getName).collect(Collectors.joining(", "));
    }
}
