package org.cellwright.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;

/** Guards what commands write. */
final class Outputs {
    private Outputs() {}

    /** Refuses, before any work is done, an output that is a folder or one of the inputs. */
    static void requireWritable(Path output, List<Path> inputs) {
        if (output == null) {
            return;
        }
        if (Files.isDirectory(output)) {
            throw new InputException(
                    Location.of(output), "cannot write this file: it is a folder", "Give -o the name of a file.");
        }
        try {
            for (Path input : inputs) {
                if (Files.exists(input) && Files.exists(output)
                        ? Files.isSameFile(input, output)
                        : input.toAbsolutePath()
                                .normalize()
                                .equals(output.toAbsolutePath().normalize())) {
                    throw new InputException(
                            Location.of(output),
                            "this file is named twice, and would be written over",
                            "Give the output another name.");
                }
            }
        } catch (IOException e) {
            throw InputException.cannotWrite(output, e);
        }
    }
}
