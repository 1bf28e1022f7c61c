package org.cellwright.report.internal.manifest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;

/** Keeps results from being written over what must stay. */
public final class Overwriting {
    private Overwriting() {}

    public static void refuseFolderOrInput(Path output, List<Path> inputs) {
        if (Files.isDirectory(output)) {
            throw refusal(output, "a folder");
        }
        try {
            for (Path input : inputs) {
                if (Files.isRegularFile(output) && Files.exists(input) && Files.isSameFile(input, output)) {
                    throw refusal(output, "an input");
                }
            }
        } catch (IOException e) {
            throw InputException.cannotRead(output, e);
        }
    }

    public static void refuseFile(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw refusal(folder, "a file");
        }
    }

    public static InputException refusal(Path file, String what) {
        return new InputException(
                Location.of(file),
                "this is " + what + ", and would be written over",
                "Choose another folder, or move this.");
    }
}
