package org.cellwright.launcher.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.cellwright.launcher.internal.RunFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class RunFolderTest {
    @TempDir
    Path temporary;

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "symbolic links need special rights on Windows")
    void closingDeletesTheFolderButNotWhatALinkInItLeadsTo(@TempDir Path elsewhere) throws IOException {
        Path kept = Files.writeString(elsewhere.resolve("log.csv"), "kept");
        try (RunFolder run = new RunFolder(temporary)) {
            Files.writeString(run.configuration().resolve("config.ini"), "state");
            Files.createSymbolicLink(run.configuration().resolve("link"), elsewhere);
        }
        assertArrayEquals(new String[0], temporary.toFile().list());
        assertTrue(Files.exists(kept));
    }

    @Test
    void onlyOldFoldersOfInterruptedRunsAreDeleted() throws IOException {
        Path interrupted = folder("cellwright-run-1", true);
        Path starting = folder("cellwright-run-2", false);
        Path foreign = folder("another-program", true);
        try (RunFolder run = new RunFolder(temporary)) {
            run.deleteAbandoned();
            assertTrue(Files.exists(run.configuration()));
        }
        assertFalse(Files.exists(interrupted));
        assertTrue(Files.exists(starting));
        assertTrue(Files.exists(foreign));
    }

    private Path folder(String name, boolean old) throws IOException {
        Path folder = Files.createDirectory(temporary.resolve(name));
        Files.createFile(folder.resolve("in-use"));
        return old ? Files.setLastModifiedTime(folder, FileTime.fromMillis(0)) : folder;
    }
}
