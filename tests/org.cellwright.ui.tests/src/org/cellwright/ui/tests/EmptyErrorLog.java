package org.cellwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Fails a test if the workbench's error log has an entry, be it from the test or from start-up. */
final class EmptyErrorLog implements AfterEachCallback {
    private static int alreadyReported;

    @Override
    public void afterEach(ExtensionContext context) throws IOException {
        Path file = Platform.getLogFileLocation().toPath();
        String log = Files.exists(file) ? Files.readString(file) : "";
        String entries = log.substring(alreadyReported);
        alreadyReported = log.length();
        assertEquals("", entries, "the error log");
    }
}
