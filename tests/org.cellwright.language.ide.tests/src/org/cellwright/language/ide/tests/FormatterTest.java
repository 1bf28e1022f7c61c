package org.cellwright.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellwright.core.InputException;
import org.cellwright.language.ide.internal.formatting.Formatter;
import org.cellwright.language.ide.internal.services.Highlight;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormatterTest {
    private static final Path LAYOUTS = Checkout.file("tests/org.cellwright.language.ide.tests/layouts");
    private static final Path PROGRAMS = Checkout.file("tests/org.cellwright.language.tests/programs");
    private static final Path NAME = Path.of("test.cell");

    @TempDir
    Path folder;

    @Test
    void anUntidyFileComesOutAsPinned() throws IOException {
        String tidy = Files.readString(LAYOUTS.resolve("tidy.cell"));
        assertEquals(tidy, Formatter.format(Files.readString(LAYOUTS.resolve("untidy.cell")), NAME));
        assertEquals(List.of(), Formatter.edits(tidy, NAME));
    }

    @ParameterizedTest
    @ValueSource(strings = {"small.cell", "lfp.cell", "study.cell", "loads.cell"})
    void theUsualLayoutIsLeftAlone(String name) throws IOException {
        assertEquals(List.of(), Formatter.edits(Files.readString(PROGRAMS.resolve(name)), NAME));
    }

    @Test
    void anySpacingKeepsEveryTokenAndCommentAndSettlesAtOnce() throws IOException {
        Random random = new Random(3);
        String[] gaps = {
            " ",
            " ",
            " ",
            " ",
            " ",
            " ",
            " ",
            " ",
            "   ",
            "\t",
            "\n",
            "\n\n\n",
            " /* c */ ",
            "  // c\n",
            "\n// c\n",
            " /* c\n d */ "
        };
        String original = Files.readString(LAYOUTS.resolve("tidy.cell")).replaceAll("//.*|(?s)/\\*.*?\\*/", "")
                + Files.readString(PROGRAMS.resolve("study.cell"))
                + Files.readString(PROGRAMS.resolve("loads.cell"));
        for (int trial = 0; trial < 200; trial++) {
            int rarity = 1 + trial % 20;
            String shuffled = Pattern.compile("\\s+")
                    .matcher(original)
                    .replaceAll(gap -> random.nextInt(rarity) == 0 ? gaps[random.nextInt(gaps.length)] : gap.group());
            String formatted = Formatter.format(shuffled, NAME);
            assertEquals(shuffled.replaceAll("\\s", ""), formatted.replaceAll("\\s", ""));
            assertEquals(coloured(shuffled), coloured(formatted));
            assertEquals(formatted, Formatter.format(formatted, NAME));
        }
    }

    @Test
    void stepsGetALineEach() {
        assertEquals(
                """
                load L {
                    charge C/2 until 4 V
                    repeat 2 { rest for 1 s  play L { scale = -1 } }
                }
                """, Formatter.format("load L{charge C / 2 until 4V repeat 2{rest for 1s play L{scale=-1}}}", NAME));
    }

    @Test
    void aLongListFillsItsLines() {
        String weights =
                new Random(5).doubles(600, -1, 1).mapToObj(Double::toString).collect(Collectors.joining(","));
        String formatted = Formatter.format("estimator E = net(A) { weights = " + weights + " layers = 2 }", NAME);
        List<String> lines = formatted.lines().toList();
        assertTrue(lines.stream().allMatch(line -> line.length() <= 100), formatted);
        assertTrue(
                lines.subList(2, lines.size() - 3).stream().allMatch(line -> line.matches(" {8}\\S.{66,},")),
                formatted);
        assertEquals("    layers = 2", lines.get(lines.size() - 2));
        assertEquals(List.of(), Formatter.edits(formatted, NAME));
    }

    @Test
    void encodingAndLineEndsAreKept() throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.cell"), "\ufeff// 25 °C\r\ncell A{\r\nR0=1µOhm}", StandardCharsets.UTF_16LE);
        assertTrue(Formatter.formatFile(file, true));
        assertEquals(
                "\ufeff// 25 °C\r\ncell A {\r\n    R0 = 1 µOhm\r\n}\r\n",
                Files.readString(file, StandardCharsets.UTF_16LE));
        assertFalse(Formatter.formatFile(file, true));
    }

    @Test
    void aFileWithSyntaxErrorsIsLeftAsItIs() throws IOException {
        Path file = Files.writeString(folder.resolve("a.cell"), "cell   A { R0 = }");
        assertEquals(
                1,
                assertThrows(InputException.class, () -> Formatter.formatFile(file, true))
                        .problems()
                        .size());
        assertEquals("cell   A { R0 = }", Files.readString(file));
    }

    @Test
    void nothingStaysNothing() {
        assertEquals("", Formatter.format(" \n", NAME));
        assertEquals("// only this\n", Formatter.format("// only this", NAME));
    }

    private static List<String> coloured(String text) {
        return Highlight.of(text).stream()
                .filter(span -> span.style() != Highlight.Style.BUILT_IN)
                .map(span -> span.style()
                        + text.substring(span.offset(), span.offset() + span.length())
                                .strip())
                .toList();
    }
}
