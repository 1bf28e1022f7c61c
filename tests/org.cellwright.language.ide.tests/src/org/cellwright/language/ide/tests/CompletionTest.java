package org.cellwright.language.ide.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.language.ide.EditedFile;
import org.cellwright.language.ide.OpenTexts;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            $                                                           ; import cell estimator data study load
            cell A ex$                                                  ; extends
            cell Sam cell Sad extends sa$ { }                           ; sample Sam
            estimator E = ga$                                           ; gauge
            cell Sam estimator E = gauge(sa$)                           ; sample Sam
            estimator E = gauge(sample) { $ }                           ; voltage_noise track mode
            estimator E = gauge(sample) { mode = fast $                 ; voltage_noise track
            estimator E = gauge(sample) { voltage_noise = 1 mV $ }      ; track mode
            estimator E = gauge(sample) { mode = $ }                    ; fast exact
            estimator E = gauge(sample) { track = ocv, R$ }             ; R0
            estimator E = gauge(sample) { voltage_noise = 5 $ }         ; mV V uV kV
            data D = "d.csv" { ref$ }                                   ; reference_soc
            data D = "d.csv" { sign = $ }                               ; discharge charge
            data D = "d.csv" study S { data $ }                         ; D
            study S { $ }                                               ; data estimators cells scenario robustness
            estimator Good = gauge(sample) study S { estimators g$ }    ; gauge Good
            study S { estimators gauge(sample) { v$ } }                 ; voltage_noise
            study S { scenario A { seed = 1 } scenario B { ini$ } }     ; initial_soc
            cell A extends sample { $ }                                 ; capacity ocv R0 state circuit
            cell A { circuit ocv + Rs ↵ $ }                             ; capacity ocv Rs state circuit
            cell A { state h = 0 ↵ h$ }                                 ; h'
            cell A extends sample { tau = 1 s circuit ocv + $ }         ; ocv R0
            cell A { tau = 1 s ↵ x = 2 * t$ ↵ time = 1 }                ; tau time temperature tanh table
            cell A { broken = ) ↵ tau = 1 s ↵ x = ta$                   ; tau tanh table
            cell A { R1 = 5 MO$ }                                       ; MOhm mOhm mol
            cell A { x = fit(1) over $ }                                ; soc current temperature ambient
            cell A { x = table(soc) cu$ { 0: 1, 1: 2 } }                ; cubic
            cell A { x = if soc > 0 th$ }                               ; then
            cell A { // so$                                             ; ''
            cell A { x = 5$                                             ; ''
            cell $                                                      ; ''
            """)
    void offers(String text, String labels) {
        assertEquals(labels, String.join(" ", Marked.of(text.replace('↵', '\n')).labels()));
    }

    @Test
    void whatMustFollowIsTypedUnlessItIsThere() {
        assertEquals(
                "estimator E = gauge(sample) { voltage_noise =  }",
                Marked.of("estimator E = gauge(sample) { vol$ }").completed());
        assertEquals(
                "estimator E = gauge(sample) { voltage_noise = 1 mV }",
                Marked.of("estimator E = gauge(sample) { vol$ts = 1 mV }").completed());
        assertEquals(
                "cell A { capacity = 2 uAh }",
                Marked.of("cell A { capacity = 2u$ }").completed());
    }

    @Test
    void unitsAreOfferedDeepInALongTable() {
        String entries = IntStream.range(0, 500)
                .mapToObj(i -> i + ": { 0 A: 1 V, 1 A: 2 V }, ")
                .collect(Collectors.joining());
        assertEquals(
                "V",
                Marked.of("cell A { ocv = table(soc, current) { " + entries + "500: { 0 A: 1 V, 1 A: 3 $")
                        .labels()
                        .getFirst());
    }

    @Test
    void filesAreOfferedBetweenQuotes() throws IOException {
        Files.createDirectory(folder.resolve("logs"));
        for (String name : List.of("base.cell", "own.cell", "drive.csv", "logs/us06.mat")) {
            Files.createFile(folder.resolve(name));
        }
        Path own = folder.resolve("own.cell");
        assertEquals(
                List.of("base.cell", "logs/"), Marked.of("import \"$\"", own).labels());
        assertEquals(
                "data D = \"logs/us06.mat\"\n",
                Marked.of("data D = \"logs/u$\n", own).completed());
    }

    @Test
    void placesAllOverAProgramAndOfItsBeginningsCanBeAskedAnything() throws IOException {
        Path programs = Checkout.file("tests/org.cellwright.language.tests/programs");
        String text = (Files.readString(programs.resolve("study.cell"))
                        + Files.readString(programs.resolve("lfp.cell")))
                .replace("probe", "gauge");
        EditedFile whole = new EditedFile(text, programs.resolve("both.cell"), OpenTexts.NONE);
        for (int offset = 0; offset <= text.length(); offset += 3) {
            for (EditedFile file : List.of(
                    whole, new EditedFile(text.substring(0, offset), programs.resolve("part.cell"), OpenTexts.NONE))) {
                int at = offset;
                file.completions(at)
                        .forEach(offer -> assertTrue(offer.edit().offset() <= at
                                && at <= offer.edit().offset() + offer.edit().length()));
                file.explanation(at)
                        .ifPresent(shown -> assertFalse(shown.heading().contains("null")));
                file.outline()
                        .forEach(item ->
                                assertTrue(item.whole().offset() + item.whole().length()
                                        <= file.text().length()));
            }
        }
    }
}
