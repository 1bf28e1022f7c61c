package org.cellwright.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cellwright.core.Location;
import org.cellwright.language.ide.internal.services.Edit;
import org.cellwright.language.ide.internal.services.EditedFile;
import org.cellwright.language.ide.internal.services.Highlight;
import org.cellwright.language.ide.internal.services.OpenTexts;
import org.cellwright.language.ide.internal.services.OutlineItem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Hover, outline, colours, definitions and fixes. */
class ReadingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            cell A extends sample { tau = 30 s  C$1 = tau / 60 mOhm }   ; C1 = 500 F |
            cell A extends sample { x = 2 * oc$v }                      ; ocv = 3.5 V | Its value at 50 % soc. | The open-circuit voltage: the source whose current changes soc. | Defined in library:sample.
            cell A extends sample { R$0 = fit(5 mOhm) // of the tabs ↵} ; R0 = 5 mOhm | Its value until it is fitted. | of the tabs | A resistor in the circuit.
            cell A { ↵ // Slow. ↵ state h$ = 2 ↵ bad = 1 V + 1 A }      ; state h = 2 | Its value at the start. | Slow.
            cell A { x$ = y + 1 ↵ y = 2 ↵ ocv = nothing ↵ z = * }       ; x = 3 |
            cell A { x = 2 m$Ah }                                       ; mAh: charge | 1 mAh is 3.6 As.
            cell A { x = cur$rent }                                     ; current, in A | The cell's current, positive on discharge.
            cell A extends sam$ple                                      ; cell sample | A resistor and a source. | circuit ocv + R0 | Declared in library:sample.
            estimator E = gauge(sample) { volt$age_noise = 1 mV }       ; voltage_noise, by default 10 mV | Noise of the voltage. | In a unit such as mV, at least 0 mV.
            load L { charge $C/20 for 1 h }                             ; C: a C-rate | 1 C is the current that empties the cell in an hour. Write 0.5 C or C/2.
            load L { hold 4 V until cur$rent < 1 A }                    ; current | The absolute value of the current.
            load L { re$st for 1 s }                                    ; rest | Leaves the terminals open. For example: rest for 1 h
            load L$ { rest for 1 s } data D = simulate(sample, L)       ; load L | rest for 1 s
            load L { rest for 1 s } data D$ = simulate(sample, L)       ; data D | A simulation of sample on the load L.
            study S { scenario re$st }                                  ; ''
            cell A { x = 1$2 }                                          ; ''
            """)
    void hover(String text, String shown) {
        assertEquals(shown, Marked.of(text.replace('↵', '\n')).hover().strip());
    }

    @Test
    void theOutlineSurvivesALineThatIsBeingTyped() {
        EditedFile file = Marked.of("""
                cell A extends sample { R0 = 1 Ohm  x = 2 *
                    circuit ocv + R0  state h = 0  h' = 0
                study S { data D  estimators gauge(A) { mode = fast }  scenario One { initial_soc = 1, 0 } }""").file();
        assertEquals(
                "A:extends sample[R0:1 Ohm[], circuit:ocv + R0[], h:0[], h':0[]], S:[D:[], gauge(A):[mode:fast[]], One:[initial_soc:1, 0[]]]",
                show(file.outline()));
    }

    @Test
    void theOutlineShowsStepsAndParts() {
        EditedFile file = Marked.of("""
                load L { interval = 2 s  repeat 3 { rest for 1 s  play"p.csv" { scale = 2 } } }
                study S { cells A  robustness }
                microgrid G { battery A { soc = 1 }  panel  estimators gauge { mode = fast } }""").file();
        assertEquals(
                "L:[interval:2 s[], repeat:3[rest:for 1 s[], play:\"p.csv\"[scale:2[]]]], S:[A:[], robustness:[]], "
                        + "G:[battery:A[soc:1[]], panel:[], gauge:[mode:fast[]]]",
                show(file.outline()));
    }

    @Test
    void theWordsOfALoadAreKeywordsThereOnly() {
        String text = "cell load { x = rest } load rest { rest until voltage }";
        assertEquals(
                "KEYWORD cell, DEFINITION load, DEFINITION x, KEYWORD load, DEFINITION rest, KEYWORD rest, KEYWORD until, BUILT_IN voltage",
                colours(text));
    }

    @Test
    void coloursTellUnitsFromNames() {
        String text = "cell A { h = 2 h * abs(h) + soc // so\n state = \"x\" }";
        assertEquals(
                "KEYWORD cell, DEFINITION A, DEFINITION h, NUMBER 2, UNIT h, BUILT_IN abs, BUILT_IN soc, COMMENT // so, DEFINITION state, TEXT \"x\"",
                colours(text));
    }

    private static String colours(String text) {
        return Highlight.of(text).stream()
                .map(span -> span.style() + " " + text.substring(span.offset(), span.offset() + span.length()))
                .collect(Collectors.joining(", "));
    }

    @Test
    void definitionsAreFoundInImportsAndTheLibrary() throws IOException {
        Path base = Files.writeString(folder.resolve("base.cell"), "cell Base extends sample {\n  tau = 1 s }");
        Marked imported = Marked.of("import \"base.cell\" cell A extends Base { x = ta$u }", folder.resolve("a.cell"));
        assertEquals(
                Optional.of(new Location(base.toString(), 2, 3, 29, 3)),
                imported.file().definition(imported.offset()));
        Marked replaced = Marked.of("cell A extends sample { R$0 = 1 Ohm }");
        Location original = replaced.file().definition(replaced.offset()).orElseThrow();
        assertTrue(Files.readString(Path.of(original.file())).startsWith("R0 = fit(20 mOhm)", original.offset()));
    }

    @Test
    void anUnsavedImportCountsForMoreThanItsFile() throws IOException {
        Path base = Files.writeString(folder.resolve("base.cell"), "cell Old extends sample");
        OpenTexts open = file -> file.equals(base) ? Optional.of("cell New extends sample") : Optional.empty();
        assertEquals(
                List.of(),
                new EditedFile("import \"base.cell\" cell A extends New", folder.resolve("a.cell"), open).problems());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cell A extends sam$pel",
                "cell A extends sample { charge_efficiency = R$O / 1 Ohm }",
                "cell A extends sample { R0 = 1 m$Ohn }",
                "cell A extends sample { capa$cty = 1 Ah }",
                "estimator E = gauge(sample) { voltage$noise = 1 mV }",
                "estimator E = gauge(sample) { mode = ex$akt }",
                "load L { disc$arge 1 A for 1 s }",
                "load L { charge 1 A until vol$tge > 4 V }",
                "estimator E = gauge(sample) { track = capa$cty }",
                "ce$l A extends sample",
                "cell A extends sample { charge_efficiency = if soc $= 1 then 1 else 2 }"
            })
    void theFixOfATypoLeavesNoProblem(String text) {
        Marked marked = Marked.of(text);
        String fixed = Edit.apply(
                marked.file().text(),
                List.of(marked.file().fixes(marked.offset(), 0).getFirst().edit()));
        assertEquals(List.of(), Marked.of(fixed).file().problems());
    }

    private static String show(List<OutlineItem> items) {
        return items.stream()
                .map(item -> item.label() + ":" + item.detail() + "[" + show(item.children()) + "]")
                .collect(Collectors.joining(", "));
    }
}
