package org.cellwright.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellwright.cli.internal.Cellwright;
import org.cellwright.cli.internal.terminal.Terminal;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The check and format commands, from their arguments to what they print. */
class LanguageCommandsTest {
    private static final String SOUND = """
            cell A {
                capacity = 1 Ah
                circuit ocv + R0
                ocv = (3 + soc) V
                R0 = 1 Ohm
            }
            """;

    private record Run(int code, String out, String err) {}

    @TempDir
    Path folder;

    @Test
    void checkReportsEveryFileAndFailsOnErrorsOnly() throws IOException {
        String sound = write("sound.cell", SOUND);
        String flat = write("flat.cell", SOUND.replace("3 + soc", "3"));
        String wrong = write("wrong.cell", SOUND.replace("1 Ohm", "1 Ohn"));
        assertEquals(new Run(0, "", "No problems in 1 file.\n"), run("check", sound));
        assertEquals(0, run("check", flat).code());
        Run all = run("check", wrong, folder.resolve("absent.cell").toString(), flat);
        assertEquals(1, all.code());
        assertTrue(
                all.out()
                        .startsWith(
                                wrong
                                        + ":5:12: error: unknown unit 'Ohn'\n        R0 = 1 Ohn\n               ^^^\n  Did you mean 'Ohm'?\n"),
                all.out());
        assertEquals("2 errors and 1 warning in 3 files.\n", all.err());
        assertEquals(2, run("check").code());
    }

    @Test
    void checkAsJson() throws IOException {
        String wrong = write("wrong.cell", SOUND.replace("1 Ohm", "1 Ohn"));
        JsonObject result =
                JsonParser.parseString(run("check", "--json", wrong).out()).getAsJsonObject();
        assertEquals(
                wrong,
                result.getAsJsonArray("problems")
                        .get(0)
                        .getAsJsonObject()
                        .remove("file")
                        .getAsString());
        assertEquals(JsonParser.parseString("""
                {"errors": 1, "warnings": 0, "problems": [{"line": 5, "column": 12, "length": 3, "severity": "error",
                    "message": "unknown unit 'Ohn'", "remedy": "Did you mean 'Ohm'?"}]}"""), result);
    }

    @Test
    void formatChangesFilesOnlyWithoutCheckAndGoesOnAfterABadOne() throws IOException {
        String untidy = write("untidy.cell", SOUND.replace("    ", ""));
        String broken = write("broken.cell", "cell   {");
        assertEquals(new Run(1, untidy + ": not formatted\n", ""), run("format", "--check", untidy));
        assertEquals(SOUND.replace("    ", ""), Files.readString(Path.of(untidy)));
        Run both = run("format", broken, untidy);
        assertEquals(List.of(1, untidy + ": formatted\n"), List.of(both.code(), both.out()));
        assertTrue(both.err().startsWith(broken + ":1:8: error: "), both.err());
        assertEquals(SOUND, Files.readString(Path.of(untidy)));
        assertEquals(new Run(0, "", ""), run("format", "--check", untidy));
    }

    @Test
    void theExamplesOfTheManualAreSoundAndFormatted() throws IOException {
        String examples = Pattern.compile("(?s)```\n((?:cell|data) .*?)```")
                .matcher(Files.readString(Checkout.file("docs/language.md")))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining("\n"));
        assertTrue(examples.contains("study WrongStart"));
        Files.createFile(Files.createDirectory(folder.resolve("logs")).resolve("us06.csv"));
        String file = write("manual.cell", examples);
        assertEquals(new Run(0, "", "No problems in 1 file.\n"), run("check", file));
        assertEquals(new Run(0, "", ""), run("format", "--check", file));
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private static Run run(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Cellwright.run(new Terminal(out, err, false), arguments);
        return new Run(code, out.toString().replace("\r", ""), err.toString().replace("\r", ""));
    }
}
