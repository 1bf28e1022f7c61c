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
import org.cellwright.language.ide.internal.services.EditedFile;
import org.cellwright.language.ide.internal.services.OpenTexts;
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
            $                                                           ; import cell const function part estimator data study load microgrid
            cell A ex$                                                  ; extends
            cell Sam cell Sad extends sa$ { }                           ; sample Sam
            estimator E = ga$                                           ; gauge
            cell Sam estimator E = gauge(sa$)                           ; sample Sam
            estimator E = gauge(sample) { $ }                           ; voltage_noise track mode
            estimator E = gauge(sample) { mode = fast $                 ; voltage_noise track
            estimator E = gauge(sample) { voltage_noise = 1 mV $ }      ; track mode
            estimator E = gauge(sample) { mode = $ }                    ; fast exact
            estimator E = gauge(sample) { track = ocv, R$ }             ; R0
            estimator E = gauge(sample) { track = R0, ocv, $ }          ; capacity health current_offset voltage_noise mode
            estimator E = gauge(sample) { track = current_offset, c$ }  ; capacity
            estimator E = gauge(sample) { voltage_noise = 5 $ }         ; mV V uV kV
            data D = "d.csv" { ref$ }                                   ; reference_soc
            data D = "d.csv" { sign = $ }                               ; discharge charge
            data D = "d.csv" study S { data $ }                         ; D
            study S { $ }                                               ; data estimators cells scenario robustness
            estimator Good = gauge(sample) study S { estimators g$ }    ; gauge Good
            study S { estimators gauge(sample) { v$ } }                 ; voltage_noise
            study S { scenario A { seed = 1 } scenario B { ini$ } }     ; initial_soc
            cell Sam study S { cells sa$ }                              ; sample Sam
            estimator E = gauge(sample) { track = cu$ }                 ; current_offset
            study S { estimators gauge { $ } cells sample }             ; voltage_noise track mode
            study S { cells sample estimators gauge { track = R$ } }    ; R0
            estimator E = gauge(sample) study S { estimators E { track = R$ } } ; R0
            data D = $                                                  ; simulate
            load L data E = "e.csv" data D = simulate(sample, $)        ; L E
            data D = simulate(sample, L) { te$ }                        ; temperature
            load L { $ }                                                ; interval discharge charge hold rest play repeat
            load L { rest for 1 s ↵ re$ }                               ; rest repeat
            load L { repeat 2 { $ } }                                   ; discharge charge hold rest play repeat
            load L { repeat $ }                                         ; for until
            load L { discharge 1 $ }                                    ; A mA C W mW kW
            load L { discharge 1 C u$ }                                 ; until
            load L { rest for 1 $ }                                     ; s min h ms day
            load L { hold 4 V until 1 $ }                               ; A mA C
            load L { rest until $ }                                     ; voltage current soc
            load L { rest until soc > 1 $ }                             ; %
            load M load L { play $ }                                    ; M
            load L { play "p.csv" { so$ } }                             ; soc_column soc_unit
            microgrid G { $ }                                           ; interval output_interval battery demand weather panel regulator grid sensors estimators cells
            microgrid G { battery sa$ }                                 ; sample
            microgrid G { battery sample { soc = 1 } grid { $ } }       ; connect_soc release_soc efficiency
            load Lamp microgrid G { demand L$ }                         ; Lamp
            microgrid G { battery sample estimators gauge { track = R$ } } ; R0
            cell A extends sample { $ }                                 ; capacity ocv R0 state for circuit
            cell A { circuit ocv + Rs ↵ $ }                             ; capacity ocv Rs state for circuit
            cell A { state h = 0 ↵ h$ }                                 ; h'
            cell A extends sample { tau = 1 s circuit ocv + $ }         ; ocv R0 series parallel ladder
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
                        + Files.readString(programs.resolve("lfp.cell"))
                        + Files.readString(programs.resolve("parts.cell"))
                        + Files.readString(programs.resolve("loads.cell")))
                .replace("probe", "gauge");
        EditedFile whole = new EditedFile(text, programs.resolve("both.cell"), OpenTexts.NONE);
        for (int offset = 0; offset <= text.length(); offset += 11) {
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
