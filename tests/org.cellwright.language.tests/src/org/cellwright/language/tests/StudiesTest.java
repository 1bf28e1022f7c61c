package org.cellwright.language.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Project;
import org.cellwright.model.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the cells, kinds and swept options of a study become. */
class StudiesTest {
    private static final String START = """
            cell A extends specimen
            cell B extends specimen
            load L { rest for 1 s }
            data D = simulate(A, L)
            estimator Filter = probe(B) { window = 5  drift = 2 mA/h }
            """;

    @Test
    void bareKindsAreAppliedToEachCell() {
        Study study = study("cells A, B  estimators Filter, probe { window = 3 }  robustness");
        assertEquals(List.of("Filter", "probe(A)", "probe(B)"), names(study));
        assertEquals(
                List.of("B", "A", "B"),
                study.getEstimators().stream()
                        .map(setup -> setup.getCell().getName())
                        .toList());
        assertEquals(study.getEstimators().subList(1, 3), study.getInlineEstimators());
        assertTrue(study.isRobustness());
        assertEquals(List.of("probe"), names(study("estimators probe  cells A")));
        assertFalse(study("estimators Filter").isRobustness());
    }

    @Test
    void sweptOptionsGiveEveryCombinationButListsStayWhole() {
        Study study = study(
                "estimators probe(A) { voltage_noise = 5 mV, 0.01 V  track = R0, current_offset  state = data, plain }");
        assertEquals(
                List.of(
                        "probe voltage_noise=5mV state=data",
                        "probe voltage_noise=5mV state=plain",
                        "probe voltage_noise=10mV state=data",
                        "probe voltage_noise=10mV state=plain"),
                names(study));
        assertEquals("voltage_noise[0.01][] track[][R0, current_offset] state[][data]", settings(study, 2));
    }

    @Test
    void aDeclaredEstimatorCanBeSweptAndStaysAsItIs() {
        Study study = study("estimators Filter, Filter { window = 6, 7 }");
        assertEquals(List.of("Filter", "Filter window=6", "Filter window=7"), names(study));
        assertTrue(settings(study, 0).startsWith("window[5.0][] drift"));
        assertTrue(settings(study, 2).matches("drift.* window\\[7.0]\\[]"));
        assertSame(
                study.getEstimators().get(0).getCell(),
                study.getEstimators().get(2).getCell());
    }

    @Test
    void namesTellEstimatorsApartByTheOptionsThatDiffer() {
        assertEquals(List.of("probe window=3", "probe window=4 track=R0+current_offset"), names(study("""
                        estimators probe(A) { window = 3  state = data },
                            probe(A) { window = 4  state = data  track = R0, current_offset }""")));
        assertEquals(
                List.of("probe(A)", "probe(A) window=4", "probe(B)"),
                names(study("estimators probe(A), probe(A) { window = 4 }, probe(B) { window = 5 }")));
        assertEquals(List.of("Filter", "Filter window=6"), names(study("estimators Filter, Filter { window = 6 }")));
        String weights = "0.123456, ".repeat(10);
        assertEquals(
                List.of("probe(A)", "probe(A) 2"),
                names(study(
                        "estimators probe(A) { numbers = W 1 }, probe(A) { numbers = W 2 }".replace("W", weights))));
    }

    @Test
    void aListHoldsThousandsOfSignedNumbers() {
        List<Double> numbers =
                new Random(2).doubles(3000, -1, 1).map(x -> x * x * x).boxed().toList();
        Study study =
                study("estimators probe(A) { numbers = " + numbers.toString().replaceAll("[\\[\\]]", "") + " }");
        assertEquals(
                numbers,
                study.getEstimators().getFirst().getSettings().getFirst().getNumbers());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "load",
                "simulate",
                "cells",
                "robustness",
                "rest",
                "charge",
                "repeat",
                "for",
                "until",
                "play",
                "microgrid",
                "battery",
                "grid"
            })
    void theWordsOfLoadsAndStudiesAreStillNames(String word) {
        String text = """
                cell W extends specimen { circuit ocv + W  W = 2 * x  x = 1 Ohm }
                cell Other extends W with W, W
                data W = "W.csv"
                estimator W = probe(W) { track = W, x  weights = W }
                study W { data W  estimators W, probe(W)  scenario W }
                study Next { estimators probe(Other), W  data W }
                """;
        Project project = Graphs.parse(text.replace("W", word)).project();
        assertEquals(List.of(word, "probe"), names(project.getStudies().getFirst()));
    }

    private static Study study(String lines) {
        return Graphs.parse(START + "study S { data D  " + lines + " }")
                .project()
                .getStudies()
                .getFirst();
    }

    private static List<String> names(Study study) {
        return study.getEstimators().stream().map(EstimatorSetup::getName).toList();
    }

    private static String settings(Study study, int index) {
        return study.getEstimators().get(index).getSettings().stream()
                .map(setting -> setting.getName() + setting.getNumbers() + setting.getWords())
                .collect(Collectors.joining(" "));
    }
}
