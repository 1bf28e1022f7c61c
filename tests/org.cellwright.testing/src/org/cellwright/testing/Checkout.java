package org.cellwright.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Files that tests read in place. */
public final class Checkout {
    private Checkout() {}

    public static Path file(String path) {
        return Path.of(System.getProperty("cellwright.root")).resolve(path).normalize();
    }

    /** A file or folder of docs/measurements.md. The calling test is skipped if its data set is absent. */
    public static Path measurement(String path) {
        String chosen = System.getenv("CELLWRIGHT_DATA");
        Path folder = file(chosen == null || chosen.isEmpty() ? "../shared/data" : chosen);
        String advice = "; see docs/measurements.md";
        assumeTrue(Files.isDirectory(folder), "there are no measurements in " + folder + advice);
        Path set = folder.resolve(path.split("/")[0]);
        assumeTrue(Files.exists(set), "there is no " + set + advice);
        return folder.resolve(path);
    }
}
