package org.cellwright.data.formats.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.LogFiles;
import org.cellwright.extensions.Settings;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of this bundle share: reading made-up files, and checks of what is said about them. */
abstract class ImportFixture {
    @TempDir
    Path folder;

    /** Overrides are given as name, value, name, value. */
    static Settings settings(String... overrides) {
        Settings settings = Settings.defaults(LogFiles.options());
        for (int at = 0; at < overrides.length; at += 2) {
            settings = settings.withText(overrides[at], overrides[at + 1]);
        }
        return settings;
    }

    static ImportedLog read(Path file, String... overrides) {
        return LogFiles.read(file, settings(overrides), Progress.NONE);
    }

    ImportedLog read(byte[] content, String... overrides) {
        try {
            // The name is of no format, as only the content may count.
            return read(Files.write(folder.resolve("log.dat"), content), overrides);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    ImportedLog read(String text, String... overrides) {
        return read(text.getBytes(StandardCharsets.UTF_8), overrides);
    }

    String refusal(byte[] content, String... overrides) {
        return assertThrows(InputException.class, () -> read(content, overrides))
                .getMessage();
    }

    String refusal(String text, String... overrides) {
        return refusal(text.getBytes(StandardCharsets.UTF_8), overrides);
    }

    /** A header, and a line for each of so many samples. */
    static String table(String header, int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    static byte[] gzip(byte[] content) throws IOException {
        java.io.ByteArrayOutputStream packed = new java.io.ByteArrayOutputStream();
        try (OutputStream out = new java.util.zip.GZIPOutputStream(packed)) {
            out.write(content);
        }
        return packed.toByteArray();
    }

    static void assertValues(double[] actual, double... expected) {
        assertArrayEquals(expected, actual, 1e-9, () -> Arrays.toString(actual));
    }

    static void assertSays(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> "expected '" + part + "' in: " + text);
        }
    }

    static void assertNotice(ImportedLog imported, String... parts) {
        assertSays(String.join("\n", imported.notices()), parts);
    }
}
