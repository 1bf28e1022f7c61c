package org.cellwright.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.core.InputException;
import org.cellwright.language.ide.internal.formatting.Formatter;
import org.cellwright.language.ide.internal.services.Edit;
import org.cellwright.language.ide.internal.services.OutlineItem;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The editor's services on constants, functions, parts and repetition. */
class PartServicesTest {
    private static final String DEFINITIONS = """
            const limit = 2 A
            // A drop.
            function drop(i) = i / limit * 1 V
            part Rc(R, tau = 1 s) { circuit R || C  C = tau / R }
            """;

    @TempDir
    Path folder;

    private static String program() throws IOException {
        return Files.readString(Checkout.file("tests/org.cellwright.language.tests/programs/parts.cell"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            cell A extends sample { P = Rc(1 Ohm)  x = P.$ }                     ; voltage current R tau C
            cell A extends sample { for k in 1 .. 2 { P[k] = Rc(1 Ohm) } x = P[1].t$ } ; tau
            cell A extends sample { x = R0.$ }                                   ; voltage current
            cell A extends sample { y = 1  x = base.$ }                          ; capacity ocv R0
            cell A extends sample { x = li$ }                                    ; limit
            cell A extends sample { x = dr$ }                                    ; drop
            cell A extends sample { P = Rc$ }                                    ; Rc
            cell A extends sample { x = 2 * Rc$ }                                ; ''
            cell A extends sample { P = Rc(1 Ohm, tau$) }                        ; tau
            cell A extends sample { P = Rc(1 Ohm)  circuit ocv + P$ }            ; P parallel
            cell A extends sample { for kk in 1 .. 2 { x[kk] = k$ } }            ; kk
            cell A extends sample { for k $ }                                    ; in
            cell A extends sample { x = sum(soc fo$) }                           ; for
            function f(width, weight = 1) = w$                                   ; width weight
            part P(width) { state wave = 0  x = 2 * w$ }                         ; width wave
            part P(R) { circuit R + C1\\n $ }                                   ; C1 impedance state for circuit
            estimator E = gauge(sample) { voltage_noise = li$ }                  ; limit
            """)
    void completion(String text, String labels) {
        assertEquals(
                labels,
                String.join(
                        " ", Marked.of(DEFINITIONS + text.replace("\\n", "\n")).labels()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            x = lim$it                            ; "const limit = 2 A | "
            x = dr$op(1 A)                        ; function drop(i) | A drop.
            circuit ocv + P$  P = Rc(2 Ohm)       ; "P: Rc(R, tau = 1 s) | "
            circuit ocv + P  P = Rc(2 Ohm)  x = P.C$ ; P.C = 0.5 F | A capacitor in the circuit.
            P = Rc(2 Ohm, ta$u = 1 s)             ; "tau: an argument of Rc | "
            x$ = R0.voltage * 1 A                 ; x, in W | Its value depends on a voltage or current in the circuit.
            for k in 1 .. 2 { x[k] = k$ }         ; "k: the index of a repetition | "
            """)
    void hover(String lines, String expected) {
        assertEquals(
                expected,
                Marked.of(DEFINITIONS + "cell A extends sample { " + lines + " }")
                        .hover());
    }

    @ParameterizedTest
    @CsvSource({"thermal_voltage", "butler_volmer", "i0", "Rc", "tau", "Pair", "N", "heat"})
    void aRenamingChangesEveryUse(String name) throws IOException {
        String text = program();
        assertEquals(
                text.replaceAll("\\b" + name + "\\b", "other"),
                renamed(text.replaceFirst("\\b" + name + "\\b", name + "\\$"), "other"));
    }

    @Test
    void aNumberedNameFollowsItsRepetition() {
        assertEquals(
                "cell A extends sample { for k in 1 .. 2 { y[k] = k }  R0 = y2 * 1 Ohm }",
                renamed("cell A extends sample { for k in 1 .. 2 { x$[k] = k }  R0 = x2 * 1 Ohm }", "y"));
    }

    @Test
    void aRenamingThatWouldCaptureAnotherNameIsRefused() {
        assertThrows(
                InputException.class,
                () -> renamed("const a$ = 2  cell A extends sample { b = 3  R0 = a * b * 1 Ohm }", "b"));
        assertThrows(InputException.class, () -> renamed("const a = 2  function f(x$) = a * x", "a"));
        assertThrows(
                InputException.class,
                () -> renamed("cell A extends sample { x1$ = 1  R0 = sum(x[k] for k in 1 .. 1) * 1 Ohm }", "y"));
    }

    private String renamed(String text, String name) {
        Path path = folder.resolve("a.cell");
        Marked marked = Marked.of(text, path);
        return Edit.apply(
                marked.file().text(),
                marked.file().rename(marked.offset(), name, folder).get(path));
    }

    @Test
    void aMemberLeadsToItsLineInThePart() {
        Marked marked = Marked.of(DEFINITIONS + "cell A extends sample { P = Rc(1 Ohm)  x = P.C$ }");
        assertEquals(
                DEFINITIONS.indexOf("C = tau"),
                marked.file().definition(marked.offset()).orElseThrow().offset());
    }

    @Test
    void theOutlineHasTheNewDeclarations() throws IOException {
        List<OutlineItem> items = Marked.of(program()).file().outline();
        assertEquals(
                List.of("thermal_voltage", "butler_volmer", "Rc", "Composed", "Aged"),
                items.stream().map(OutlineItem::label).toList());
        OutlineItem loop = items.get(3).children().get(6);
        assertEquals("for k in 1 .. N", loop.label() + " " + loop.detail());
        assertEquals(
                List.of("Pair[k]", "R[k]", "C[k]"),
                loop.children().stream().map(OutlineItem::label).toList());
    }

    @Test
    void theFormatterRestoresSpacesAndIndentation() throws IOException {
        String untidy = program()
                .replaceAll("(?m)^ +", "")
                .replaceAll("([\\[\\]()])", " $1 ")
                .replaceAll("(?<=[a-z ])\\.(?=[a-zA-Z])", " . ");
        assertEquals(program(), Formatter.format(untidy, Path.of("a.cell")));
    }
}
