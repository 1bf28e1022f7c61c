package org.cellwright.language.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.language.CellFiles;
import org.cellwright.language.LoadedFile;
import org.cellwright.model.Cell;
import org.cellwright.model.DataSource;
import org.cellwright.model.Project;
import org.cellwright.model.Setting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as editors and operating systems save them. */
class SavedFilesTest {
    private static final String TEXT = "// at 25 °C\ncell A extends specimen {\n\tR0 = 470 µOhm\n\tR1 = 1 Ohn\n}\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void everyEncodingAndLineEndReadsAlike(String encoding, boolean marked) throws IOException {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            String text = TEXT.replace("\n", lineEnd);
            Path file = Files.write(
                    folder.resolve("a.cell"), ((marked ? "\ufeff" : "") + text).getBytes(Charset.forName(encoding)));
            LoadedFile loaded = CellFiles.load(file);
            assertEquals(text, loaded.text());
            assertEquals(
                    List.of(new Location(file.toString(), 4, 9, text.indexOf("Ohn"), 3)),
                    loaded.problems().stream().map(Problem::location).toList());
            assertEquals("\tR1 = 1 Ohn", loaded.problems().getFirst().sourceLine());
        }
    }

    @Test
    void pathsStartFromTheFileThatNamesThemAndTakeEitherSlash() throws IOException {
        Files.createDirectories(folder.resolve("new/tests"));
        Path log = Files.createFile(folder.resolve("new/tests/run 1.csv"));
        Files.writeString(
                folder.resolve("new/logs.cell"),
                "data Run = \"tests\\run 1.csv\" { current_unit = mA  time_column = 3 }");
        LoadedFile study = CellFiles.parse(
                "import \"new\\logs.cell\" study S { data Run estimators probe(specimen) }",
                folder.resolve("study.cell"));
        DataSource run = study.project().getData().getFirst();
        assertEquals(log.toString(), run.getPath());
        assertEquals(
                List.of(List.of("mA"), List.of("3")),
                run.getSettings().stream().map(Setting::getWords).toList());
    }

    @Test
    void aFileImportedByTwoWaysIsOneFile() throws IOException {
        Files.writeString(folder.resolve("base.cell"), "cell Base extends specimen");
        Files.writeString(folder.resolve("left.cell"), "import \"base.cell\" estimator L = probe(Base)");
        Files.writeString(folder.resolve("right.cell"), "import \"./base.cell\" estimator R = probe(Base)");
        Project project = CellFiles.parse(
                        "import \"left.cell\" import \"right.cell\" data D = \"d.csv\" study S { data D estimators L, R, probe(Base) }",
                        folder.resolve("top.cell"))
                .project();
        assertEquals(
                List.of("Base"), project.getCells().stream().map(Cell::getName).toList());
    }

    @Test
    void whatIsNotTextIsRefused() throws IOException {
        Path file = Files.write(folder.resolve("log.mat"), new byte[] {'M', 'A', 'T', 0, 1, 2});
        assertEquals(
                "this is not a text file",
                assertThrows(InputException.class, () -> CellFiles.load(file))
                        .problems()
                        .getFirst()
                        .message());
    }
}
