package org.cellwright.language.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.language.CellFiles;
import org.cellwright.language.LoadedFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each file in messages/ gives exactly what the .txt file beside it holds. */
class MessagesTest {
    private static final Path FOLDER = Graphs.FOLDER.resolve("messages");

    static List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".cell"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void messagesAreAsPinned(String name) throws IOException {
        String printed = CellFiles.load(FOLDER.resolve(name)).problems().stream()
                .map(problem -> problem + "\n")
                .collect(Collectors.joining());
        assertEquals(
                Files.readString(FOLDER.resolve(name.replace(".cell", ".txt"))),
                printed.replace(FOLDER + File.separator, ""));
    }

    @Test
    void errorsWithholdTheGraphButWarningsDoNot() {
        LoadedFile faulty = Graphs.parse("cell A extends specimen { R2 = 1 Ohm } cell B extends nothing");
        assertEquals(2, faulty.problems().size());
        assertEquals(
                List.of(faulty.problems().get(1)),
                assertThrows(InputException.class, faulty::project).problems());
        assertEquals(
                1,
                Graphs.parse("cell A extends specimen { R2 = 1 Ohm }")
                        .project()
                        .getCells()
                        .size());
    }

    @Test
    void anUnknownLibraryModelIsBadInput() {
        assertEquals(
                "Did you mean 'specimen'?",
                assertThrows(InputException.class, () -> CellFiles.library("specimem"))
                        .problems()
                        .getFirst()
                        .remedy());
    }
}
