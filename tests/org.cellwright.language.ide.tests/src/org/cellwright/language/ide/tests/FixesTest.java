package org.cellwright.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.cellwright.language.ide.internal.fixes.FileMoves;
import org.cellwright.language.ide.internal.services.Edit;
import org.cellwright.language.ide.internal.services.Fix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixesTest {
    private static final Path ROOT = Path.of("project").toAbsolutePath();

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            cell A extends sample { capacity = $2.5 } # 2.5 Ah; 2.5 mAh
            cell A extends sample { R0 = $20 } # 20 Ohm; 20 mOhm
            cell A extends sample { ocv = $3 + soc } # (3 + soc) V; (3 + soc) mV
            cell A extends sample { ocv = ($3 + soc) } # (3 + soc) V; (3 + soc) mV
            cell A extends sample { circuit ocv + R0 + (R5 || C5)  R5 = 1 Ohm  C5 = $900 } # 900 F
            cell A extends sample { R0 = $fit(2, 1 .. 3) } # fit(2 Ohm, 1 Ohm .. 3 Ohm); fit(2 mOhm, 1 mOhm .. 3 mOhm)
            cell A extends sample { R0 = $table(soc) { 0: 2, 1: 3 } } # table(soc) { 0: 2 Ohm, 1: 3 Ohm }; table(soc) { 0: 2 mOhm, 1: 3 mOhm }
            cell A extends sample { x = 3 s + $4 } # 4 s; 4 min; 4 h
            estimator E = gauge(sample) { voltage_noise = $10 } # 10 mV; 10 V
            load L { discharge $2 for 1 h } # 2 A; 2 mA; 2 C; 2 W
            """)
    void aMissingUnitIsAdded(String text, String offers) {
        assertEquals(offers, fixes(text).stream().map(fix -> fix.edit().text()).collect(Collectors.joining("; ")));
    }

    @Test
    void aWrongUnitIsNotGivenASecondOne() {
        assertEquals(List.of(), fixes("cell A extends sample { capacity = $2 V }"));
    }

    @Test
    void aMissingElementIsDefinedAtTheEndOfItsBlock() {
        String before =
                "cell A extends sample {\r\n\tcircuit ocv + R0 + (R0b || C$slow)\r\n\tR0b = table(soc) { 0: 1 Ohm, 1: 2 Ohm } // tabs";
        assertEquals(before.replace("$", "") + "\r\n\tCslow = 1000 F\r\n}", fixed(before + "\r\n}"));
        assertEquals(
                "cell A extends sample { circuit ocv + R0 + Rtab  Rtab = 10 mOhm }",
                fixed("cell A extends sample { circuit ocv + R0 + $Rtab }"));
    }

    @Test
    void anInductorIsDefinedInThePartThatNamesIt() {
        String use = "\ncell A extends sample { circuit ocv + R0 + P  P = Leads(1 mOhm) }";
        assertEquals(
                "part Leads(R) { circuit R + Lwire  Lwire = 1 uH }" + use,
                fixed("part Leads(R) { circuit R + $Lwire }" + use));
        assertEquals(List.of(), fixes("cell A extends sample { circuit ocv + R0  x = 2 * $Lwire }"));
    }

    @Test
    void aNameThatSaysNothingOffersEachKindOfElement() {
        List<String> titles = fixes("cell A extends sample { circuit ocv + R0 + $leads }").stream()
                .map(Fix::title)
                .toList();
        assertEquals("Define leads as a resistor", titles.getFirst());
        assertEquals("Define leads as a voltage source", titles.getLast());
    }

    @Test
    void everyKindOfPathFollowsItsFolderAndNothingElseChanges() {
        String text = """
                import "old/a.cell" // import "old/a.cell"
                import "./older/b.cell"
                cell C { R0 = table(soc) from "old\\r""0.csv" }
                data D = "old/d.csv" { time_column = "old/t" }
                load L { play "old/p.csv" }
                microgrid M { weather "%s" } unfinished {
                """;
        FileMoves moves = new FileMoves(Map.of(ROOT.resolve("old"), ROOT.resolve("new")));
        String before = text.formatted(ROOT.resolve("old/w.csv"));
        assertEquals(
                text.formatted(ROOT.resolve("new/w.csv"))
                        .replaceFirst("old/a", "new/a")
                        .replaceAll("old(?=\\\\r|/[dp])", "new"),
                Edit.apply(before, moves.edits(before, ROOT.resolve("main.cell"))));
    }

    @Test
    void afterAnyMoveAPathLeadsToTheSameFile() {
        Random random = new Random(17);
        for (int trial = 0; trial < 300; trial++) {
            Path file = randomFolder(random).resolve("main.cell");
            Path log = randomFolder(random).resolve("log.csv");
            Path moved = List.of(file, log, file.getParent(), log.getParent()).get(random.nextInt(4));
            FileMoves moves = new FileMoves(Map.of(moved, randomFolder(random).resolve("moved")));
            String text = "data D = \"" + file.getParent().relativize(log) + "\"";
            assertEquals(
                    List.of(moves.after(log)),
                    FileMoves.filesNamedIn(Edit.apply(text, moves.edits(text, file)), moves.after(file)));
        }
    }

    private static Path randomFolder(Random random) {
        Path folder = ROOT;
        for (int depth = random.nextInt(4); depth > 0; depth--) {
            folder = folder.resolve(random.nextBoolean() ? "a" : "a b");
        }
        return folder;
    }

    private static List<Fix> fixes(String text) {
        Marked marked = Marked.of(text);
        return marked.file().fixes(marked.offset(), 0);
    }

    private static String fixed(String text) {
        return Edit.apply(text.replace("$", ""), List.of(fixes(text).getLast().edit()));
    }
}
