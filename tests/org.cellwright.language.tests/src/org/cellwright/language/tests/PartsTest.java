package org.cellwright.language.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.circuit.CellValues;
import org.cellwright.core.Problem;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.Fit;
import org.cellwright.model.PartInstance;
import org.cellwright.model.Parts;
import org.cellwright.model.Probe;
import org.cellwright.model.Project;
import org.cellwright.model.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Constants, functions, parts and repetition give the graph that writing them out would. */
class PartsTest {
    private static final String RC = " part Rc(R, tau = 2 s) { circuit R || C  C = tau / R } ";

    private static Cell last(String text) {
        return Graphs.parse(text).project().getCells().getLast();
    }

    private static double value(Cell cell, String name) {
        return CellValues.at(Graphs.parameter(cell, name), 0.5, 0, 298.15);
    }

    private static List<String> messages(String text) {
        return Graphs.parse(text).problems().stream().map(Problem::message).toList();
    }

    @Test
    void aFunctionTakesTheUnitsOfEachCall() {
        Cell cell =
                last("const gain = 2 * half  const half = 1.5  function square(x, offset = 0) = gain * x^2 + offset "
                        + Graphs.cellWith("a = square(2 V)  b = square(soc * 1 A, offset = 1 A^2)"));
        assertEquals(12, value(cell, "a"));
        assertEquals(1.75, value(cell, "b"));
        assertEquals(
                List.of("V^2", "A^2"),
                List.of(
                        Graphs.parameter(cell, "a").getUnit(),
                        Graphs.parameter(cell, "b").getUnit()));
    }

    @Test
    void aFunctionSeesItsArgumentsAndTheCellsTemperatureButNoOtherValue() {
        Cell cell = last("const y = 5  function f(x) = x + y + temperature / 1 K "
                + Graphs.cellWith("x = 100  y = 200  temperature = 300 K  a = f(1) + y"));
        assertEquals(506, value(cell, "a"));
    }

    @Test
    void aFitInAnArgumentIsOneValueHoweverOftenItIsUsed() {
        Cell cell = last("function square(x) = x * x " + Graphs.cellWith("a = square(fit(3)) + square(fit(4))"));
        assertEquals(
                "ADD(MULTIPLY(a.x a.x) MULTIPLY(a.x_2 a.x_2))",
                Graphs.show(Graphs.parameter(cell, "a").getValue()));
        assertEquals(2, Parts.of(cell, Fit.class).size());
    }

    @Test
    void constantsReachOptionsAndLoadsAndImports(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("shared.cell"), "const noise = 3 mV  const pause = 1 min" + RC);
        Project project = CellFiles.parse("""
                import "shared.cell"
                cell A extends specimen { circuit ocv + P  P = Rc(1 Ohm) }
                estimator E = probe(A) { voltage_noise = 2 * noise  track = P.R }
                load L { rest for pause }
                """, folder.resolve("own.cell")).project();
        assertEquals(
                List.of(0.006),
                project.getEstimators().getFirst().getSettings().getFirst().getNumbers());
        assertEquals(
                List.of("P.R"),
                project.getEstimators().getFirst().getSettings().getLast().getWords());
        assertEquals(60, project.getLoads().getFirst().getSteps().getFirst().getDuration());
    }

    @Test
    void eachUseOfAPartHasItsOwnValuesAndStates() {
        Cell cell = last(RC + """
                part Hot(R) { circuit Pair  Pair = Rc(R)  state heat = 0 J  heat' = Pair.voltage * Pair.R.current }
                cell A extends specimen { circuit ocv + P + Q  P = Hot(1 Ohm)  Q = Hot(4 Ohm)  Q.Pair.tau = 20 s }
                """);
        assertEquals(
                List.of("P.heat", "Q.heat"),
                cell.getStates().stream().map(State::getName).toList());
        assertEquals(2, value(cell, "P.Pair.C"));
        assertEquals(5, value(cell, "Q.Pair.C"));
        List<Probe> probes = Parts.of(cell.getStates().getLast(), Probe.class);
        assertEquals("Q.Pair", ((PartInstance) probes.getFirst().getNetwork()).getName());
        assertSame(
                Graphs.parameter(cell, "Q.Pair.R"), ((Element) probes.getLast().getNetwork()).getParameter());
    }

    @Test
    void anInstalledPartKeepsItsOwnConstantsAndADeclaredOneHidesIt() {
        String cell = "const thickness = 5  cell A extends specimen { circuit ocv + P  P = film(1 Ohm) } ";
        assertEquals(2, value(last(cell), "P.Layer"));
        assertEquals(5, value(last(cell + "part film(R) { circuit Layer  Layer = thickness * R }"), "P.Layer"));
        assertTrue(messages(cell.replace("film", "misnamed")).getFirst().endsWith("has no valid part of that name"));
        assertEquals("unknown cell 'film'", messages("cell A extends film").getFirst());
    }

    @Test
    void aPartThatIsNotInTheCircuitHasNothingToFit() {
        Cell cell = last(
                RC
                        + "cell A { capacity = 1 Ah  ocv = (3 + soc) V  circuit ocv + P  P = Rc(fit(1 Ohm)) } cell B extends A { circuit ocv }");
        assertEquals(List.of(), Parts.of(cell, Fit.class));
    }

    @Test
    void overTakesOnlySignalsFromTheArgumentsOfAPart() {
        Cell cell =
                last(RC + "cell A extends specimen { circuit ocv + P + Q  t = 3 s  P = Rc(fit(1 Ohm) over soc, t * 2)"
                        + "  Q = Rc(fit(1 Ohm) over soc, temperature, t) }");
        assertEquals(6, value(cell, "P.tau"));
        assertEquals(
                2, ((Fit) Graphs.parameter(cell, "Q.R").getValue()).getOver().size());
        assertEquals(
                2,
                Parts.of(Graphs.x("T = temperature  x = max(fit(1) over soc, T, 0)"), Fit.class)
                        .getFirst()
                        .getOver()
                        .size());
    }

    @Test
    void theRangeOfAnArgumentBoundsItsFit() {
        Cell cell =
                last("part P(a in 0.2 .. 1) { b = a } " + Graphs.cellWith("Q = P(guess)  guess = fit(0.8, 0.5 .. 3)"));
        Fit fit = (Fit) Graphs.parameter(cell, "guess").getValue();
        assertEquals(List.of(0.5, 1.0), List.of(fit.getLower(), fit.getUpper()));
    }

    @Test
    void aBaseValueIsComputedWithTheLinesOfTheCellThatUsesIt() {
        Cell cell = last(RC + """
                cell A extends specimen { circuit ocv + R0 + P  R0 = scale * 1 Ohm  scale = 1  P = Rc(3 Ohm) }
                cell B extends A { R0 = 2 * base.R0  P = Rc(2 * base.P.R) }
                cell Aged extends specimen { R0 = base.R0 + 1 Ohm }
                cell C extends B with Aged { scale = 10  R0 = 100 * base.R0 + A.R0 }
                """);
        assertEquals(2110, value(cell, "R0"));
        assertEquals(6, value(cell, "P.R"));
    }

    @Test
    void aBaseValueOfAPartIncludesTheLinesThatReplacedIt() {
        String cells = RC + """
                cell A extends specimen { circuit ocv + P  P = Rc(3 Ohm) }
                cell B extends A { P.R = 2 * base.P.R }
                """;
        assertEquals(6, value(last(cells), "P.R"));
        assertEquals(7, value(last(cells + "cell C extends B { P.R = base.P.R + 1 Ohm }"), "P.R"));
        assertEquals(60, value(last(cells + "cell C extends B { P = Rc(10 * base.P.R) }"), "P.R"));
        assertEquals(5, value(last(cells + "cell C extends B { P = Rc(5 Ohm) }"), "P.R"));
    }

    @Test
    void anUnusedConstantGetsAWarningUnlessItsFileIsForImporting() {
        assertEquals(List.of("'spare' is never used"), messages("const spare = 1  cell A extends specimen"));
        assertEquals(List.of(), messages("const spare = 1"));
    }

    @Test
    void aCellCanChangeTheLengthOfARangeAndReplaceOneRepetition() {
        Cell cell = last("""
                cell A { capacity = 1 Ah  ocv = (3 + soc) V  N = 2
                    circuit ocv + series(R[k] || C[k] for k in 1 .. N)
                    R1 = 7 Ohm
                    for k in 1 .. N { R[k] = k * 1 Ohm  C[k] = if k == 1 then 1 F else 10 * C[k - 1] } }
                cell B extends A { N = 3  R2 = 9 Ohm  total = sum(R[k] for k in 1 .. N)  all = product(k for k in 1 .. 20) }
                """);
        assertEquals(
                "series(S:ocv parallel(R:R1 C:C1) parallel(R:R2 C:C2) parallel(R:R3 C:C3))",
                Graphs.show(cell.getCircuit()));
        assertEquals(19, value(cell, "total"));
        assertEquals(100, value(cell, "C3"));
        assertEquals(2432902008176640000.0, value(cell, "all"));
    }

    @Test
    void aLadderNestsItsSections() {
        String values = " for k in 1 .. 2 { R[k] = 1 Ohm  C[k] = 1 F }  End = 1 Ohm }";
        assertEquals(
                "series(S:ocv series(R:R1 parallel(C:C1 series(R:R2 C:C2))))",
                Graphs.show(last("cell A extends specimen { circuit ocv + ladder(R[k], C[k] for k in 1 .. 2)" + values)
                        .getCircuit()));
        assertEquals(
                "series(S:ocv series(R:R1 parallel(C:C1 R:End)))",
                Graphs.show(
                        last("cell A extends specimen { circuit ocv + ladder(R[k], C[k], End for k in 1 .. 1)" + values)
                                .getCircuit()));
    }

    @Test
    void aValueThatTheProductOrADerivedCellUsesGetsNoWarning() {
        String base = "cell A extends specimen { gain = 2 } ";
        assertEquals(List.of("'gain' is never used"), messages(base));
        assertEquals(
                List.of(),
                messages("cell A extends specimen { temperature = 300 K  model_error = 1 mV  min_fitted_soc = 10 % }"));
        assertEquals(List.of(), messages(base + "cell B extends A  cell C extends B { R0 = gain * 1 Ohm }"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "const",
                "function",
                "part",
                "for",
                "in",
                "series",
                "ladder",
                "sum",
                "round",
                "base",
                "zarc",
                "H",
                "L",
                "s",
                "impedance"
            })
    void theNewWordsAreStillNames(String word) {
        Project project = Graphs.parse(
                        """
                cell # { capacity = 1 Ah  ocv = (3 + soc) V  circuit ocv + # + (R || C)
                    # = 2 Ohm  R = #
                    C = 1 F*# / # }
                cell Other extends #
                estimator # = probe(#) { track = #, R }
                load # { rest for 1 s }
                """.replace("F*#", word.equals("s") ? "F * #" : "F*#").replace("#", word))
                .project();
        assertEquals(2, value(project.getCells().getLast(), "R"));
    }

    @Test
    void explosiveExpansionsAreRefused() {
        assertTrue(messages(chain(15, "function f#(x) = f+(x + x) + f+(x * x)") + " function f15(x) = x "
                        + Graphs.cellWith("x = f0(soc)"))
                .getFirst()
                .startsWith("functions, parts and repetitions may expand to at most 200000 operations"));
        assertTrue(messages(chain(15, "part P#(R) { circuit A + B  A = P+(R)  B = P+(R) }")
                        + " part P15(R) { circuit R } " + "cell C extends specimen { circuit ocv + X  X = P0(1 Ohm) }")
                .getFirst()
                .startsWith("a circuit may have at most 500"));
        assertTrue(messages(chain(15, "part P#() { A = P+()  B = P+() }") + " part P15() { x = 1 } "
                        + Graphs.cellWith("X = P0()"))
                .getFirst()
                .startsWith("the parts and for blocks of a cell may have at most 2000"));
        assertEquals(
                List.of("the parts and for blocks of a cell may have at most 2000 lines in all"),
                messages(Graphs.cellWith("for i in 0 .. 99 { for j in 0 .. 99 { x[100 * i + j] = 1 } }")));
        assertEquals(
                "constants, functions and parts may use each other at most 16 deep",
                messages(chain(500, "const c# = c+") + " const c500 = 1").getFirst());
    }

    /** Repeats a text with # for a number, and a + right after a name for the next number. */
    private static String chain(int length, String link) {
        return IntStream.range(0, length)
                .mapToObj(i -> link.replace("#", "" + i).replaceAll("(?<=\\w)\\+", "" + (i + 1)))
                .collect(Collectors.joining("\n"));
    }
}
