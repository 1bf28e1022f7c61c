package org.cellwright.cli;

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
        if (output == null || !Files.exists(output)) {
            return;
        }
        if (Files.isDirectory(output)) {
            throw new InputException(
                    Location.of(output), "cannot write this file: it is a folder", "Give -o the name of a file.");
        }
        try {
            for (Path input : inputs) {
                if (Files.exists(input) && Files.isSameFile(input, output)) {
                    throw new InputException(
                            Location.of(output),
                            "this file is an input too, and would be lost",
                            "Give -o another name.");
                }
            }
        } catch (IOException e) {
            throw InputException.cannotWrite(output, e);
        }
    }
}
