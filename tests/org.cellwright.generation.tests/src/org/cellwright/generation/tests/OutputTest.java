package org.cellwright.generation.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.core.InputException;
import org.cellwright.generation.Output;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
    private final Output output = new Output().addText("bms.h", "25 °C").addBytes("tests/data.bin", new byte[] {1, 2});

    @TempDir
    Path folder;

    @Test
    void filesAreWrittenInOrderWithTheirFolders() throws IOException {
        assertEquals(List.of(folder.resolve("bms.h"), folder.resolve("tests/data.bin")), output.writeTo(folder));
        assertEquals("25 °C", Files.readString(folder.resolve("bms.h")));
        assertArrayEquals(new byte[] {1, 2}, Files.readAllBytes(folder.resolve("tests/data.bin")));
    }

    @Test
    void nothingIsWrittenIfAFolderIsInTheWay() throws IOException {
        Files.createDirectories(folder.resolve("tests/data.bin"));
        assertThrows(InputException.class, () -> output.writeTo(folder));
        assertFalse(Files.exists(folder.resolve("bms.h")));
    }

    @Test
    void aNameMustBeNewAndStayInsideTheFolder() {
        for (String name : List.of("bms.h", "../a.c", "a/../../b.c", "/a.c", "C:a.c", "a\\b.c", "")) {
            assertThrows(IllegalArgumentException.class, () -> output.addText(name, ""), name);
        }
    }
}
