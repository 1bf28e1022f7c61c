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

    /** A file or folder of real measurements. The calling test is skipped where they are absent. */
    public static Path measurement(String path) {
        Path folder = file("../shared/data");
        assumeTrue(Files.isDirectory(folder), "no measurements in " + folder);
        return folder.resolve(path);
    }
}
