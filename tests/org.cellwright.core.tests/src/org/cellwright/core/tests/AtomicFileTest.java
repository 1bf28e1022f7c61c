package org.cellwright.core.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cellwright.core.AtomicFile;
import org.cellwright.core.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "old");
        InputException error = assertThrows(
                InputException.class,
                () -> AtomicFile.writeText(file, out -> {
                    out.write("half".repeat(100_000));
                    throw new IOException("No space left on device");
                }));
        assertTrue(error.getMessage().contains("No space left"), error.getMessage());
        assertEquals("old", Files.readString(file));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(file), files.toList());
        }
    }

    @Test
    void writesThroughALink() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "old");
        AtomicFile.writeText(Files.createSymbolicLink(folder.resolve("link.csv"), file), "new");
        assertEquals("new", Files.readString(file));
    }

    @Test
    void makesMissingFolders() throws IOException {
        AtomicFile.writeText(folder.resolve("x/y/a.csv"), "new");
        assertEquals("new", Files.readString(folder.resolve("x/y/a.csv")));
    }
}
