package org.cellwright.language.tests;

import static org.cellwright.language.tests.Graphs.parameter;
import static org.cellwright.language.tests.Graphs.program;
import static org.cellwright.language.tests.Graphs.show;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Cell;
import org.cellwright.model.Declaration;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Fit;
import org.cellwright.model.Formula;
import org.cellwright.model.Network;
import org.cellwright.model.Operation;
import org.cellwright.model.Project;
import org.cellwright.model.Reference;
import org.cellwright.model.Setting;
import org.cellwright.model.Signal;
import org.cellwright.model.SignalKind;
import org.cellwright.model.Sourced;
import org.cellwright.model.State;
import org.cellwright.model.Study;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole programs, and the graphs that they must give. */
class ProgramsTest {
    @Test
    void aCellIsLoweredToSiUnits() {
        Project project = program("small.cell");
        Cell cell = project.getCells().getFirst();
        assertEquals("series(S:ocv R:R0 parallel(R:R1 C:C1))", show(cell.getCircuit()));
        assertEquals("6480", show(parameter(cell, "capacity").getValue()));
        assertEquals("As", parameter(cell, "capacity").getUnit());
        assertEquals("0.201", show(parameter(cell, "R0").getValue()));
        assertEquals(
                "ADD(ADD(3.56 MULTIPLY(0.356 SOC)) MULTIPLY(0.2827 POWER(SOC 3)))",
                show(parameter(cell, "ocv").getValue()));
        EstimatorSetup filter = project.getEstimators().getFirst();
        assertSame(cell, filter.getCell());
        assertEquals(List.of(0.01), filter.getSettings().get(0).getNumbers());
        assertEquals(5e-6, filter.getSettings().get(1).getNumbers().getFirst(), 1e-20);
    }

    @Test
    void tablesFitsAndStates() {
        Cell cell = program("lfp.cell").getCells().getFirst();
        assertEquals(
                "table(SOC[0.0, 0.1, 0.9, 1.0])(2.6 3.2 3.34 3.55)",
                show(parameter(cell, "ocv").getValue()));
        assertEquals(
                "IF(GREATER(CURRENT 0) fit[0.01] fit[0.011])",
                show(parameter(cell, "R0").getValue()));
        Fit tau = (Fit) parameter(cell, "tau").getValue();
        assertEquals(List.of(30.0, 1.0, 1000.0), List.of(tau.getGuess(), tau.getLower(), tau.getUpper()));
        Fit r1 = (Fit) parameter(cell, "R1").getValue();
        assertEquals("mOhm", r1.getUnit());
        assertEquals(
                List.of(SignalKind.SOC),
                r1.getOver().stream().map(axis -> ((Signal) axis).getKind()).toList());
        assertEquals("F", parameter(cell, "C1").getUnit());
        State h = cell.getStates().getFirst();
        assertEquals("0", show(h.getInitial()));
        assertEquals(
                "MULTIPLY(DIVIDE(MULTIPLY(50 ABS(CURRENT)) capacity) SUBTRACT(NEGATE(SIGN(CURRENT)) h))",
                show(h.getRate()));
    }

    @Test
    void aStudyBringsWhatItUsesFromImportsAndTheLibrary() {
        Project project = program("study.cell");
        assertEquals(List.of("Aged", "imported Small", "imported specimen"), names(project.getCells()));
        assertEquals(List.of("Health", "imported Filter"), names(project.getEstimators()));
        assertEquals(
                "5400", show(parameter(project.getCells().get(0), "capacity").getValue()));
        assertEquals(
                "6480", show(parameter(project.getCells().get(1), "capacity").getValue()));
        assertEquals(
                List.of("capacity", "R0", "current_offset"),
                project.getEstimators().getFirst().getSettings().getFirst().getWords());
        assertEquals(
                Graphs.FOLDER.resolve("programs/drive.csv").toString(),
                project.getData().getFirst().getPath());
        Study study = project.getStudies().getFirst();
        assertEquals(List.of("imported Filter", "probe(Small)", "probe(specimen)"), names(study.getEstimators()));
        assertEquals(
                List.of(0.5, 0.7, 1.0),
                study.getScenarios().get(0).getSettings().getFirst().getNumbers());
        assertEquals(
                List.of(1, 3, 0),
                study.getScenarios().stream()
                        .map(scenario -> scenario.getSettings().size())
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"small.cell", "lfp.cell", "study.cell"})
    void everythingHasAnOriginAndRefersIntoItsOwnGraph(String name) {
        Project project = program(name);
        project.eAllContents().forEachRemaining(object -> {
            if (object instanceof Sourced sourced) {
                assertTrue(sourced.getOrigin().line() > 0 && sourced.getOrigin().length() > 0, object.toString());
            }
            object.eCrossReferences().forEach(target -> assertSame(project, EcoreUtil.getRootContainer(target)));
        });
    }

    @Test
    void anOriginIsExactlyTheText() {
        String text = Graphs.cellWith("""
                x = /* a */ (fit(1, 0 .. 2) /* b */ over soc, temperature) V /* c */ + 2 * fit( -3 mV ) // d
                y = table(soc) { 1: fit(2 s), 0: 1 s }""").replace("\n", "\r\n");
        List<String> written = new ArrayList<>();
        Graphs.parse(text).project().eAllContents().forEachRemaining(object -> {
            if (object instanceof Fit || object instanceof Network || object instanceof Operation) {
                written.add(Graphs.written(text, (Sourced) object));
            }
        });
        assertEquals(
                List.of(
                        "ocv + R0",
                        "ocv",
                        "R0",
                        "(fit(1, 0 .. 2) /* b */ over soc, temperature) V /* c */ + 2 * fit( -3 mV )",
                        "(fit(1, 0 .. 2) /* b */ over soc, temperature) V",
                        "fit(1, 0 .. 2) /* b */ over soc, temperature",
                        "2 * fit( -3 mV )",
                        "fit( -3 mV )",
                        "fit(2 s)",
                        "(3 + soc) V"),
                written);
    }

    @Test
    void anInheritedFormulaSeesTheReplacedValueAndKeepsItsOrigin() {
        Project project =
                Graphs.parse("cell Mine extends specimen { R1 = 5 mOhm }").project();
        assertEquals(List.of("Mine"), names(project.getCells()));
        Cell cell = project.getCells().getFirst();
        Operation quotient = (Operation) parameter(cell, "C1").getValue();
        assertSame(parameter(cell, "R1"), ((Reference) quotient.getOperands().get(1)).getVariable());
        Formula tau = parameter(cell, "tau1").getValue();
        assertEquals("library:specimen", tau.getOrigin().file());
        assertEquals(
                "fit(1 s, 0.1 s .. 1000 s)",
                Graphs.written(CellFiles.library("specimen").text(), tau));
    }

    @Test
    void aParameterCanReplaceAState() {
        String text = Graphs.cellWith("state h = 0  h' = -h / 1 s") + " cell Still extends T { h = 1 }";
        Cell still = Graphs.parse(text).project().getCells().get(1);
        assertEquals(List.of(), still.getStates());
        assertEquals("1", show(parameter(still, "h").getValue()));
    }

    @Test
    void keywordsServeAsOptionsAndTheirValues() {
        List<Setting> settings =
                Graphs.parse("""
                estimator E = probe(specimen) { state = table, labels = data, fit, over  window = 2 * (3 + 4),
                    weights = "C:\\temp\\new ""a"".txt" }""").project().getEstimators().getFirst().getSettings();
        assertEquals(List.of("table"), settings.get(0).getWords());
        assertEquals(List.of("data", "fit", "over"), settings.get(1).getWords());
        assertEquals(List.of(14.0), settings.get(2).getNumbers());
        assertEquals(List.of("C:\\temp\\new \"a\".txt"), settings.get(3).getWords());
    }

    @Test
    void parallelBindsTighterThanSeries() {
        Cell cell = Graphs.parse("cell M extends specimen { circuit ocv + R0 + R1 || C1 }")
                .project()
                .getCells()
                .getFirst();
        assertEquals("series(S:ocv R:R0 parallel(R:R1 C:C1))", show(cell.getCircuit()));
    }

    @Test
    void manyThreadsCanLoadAtOnce() {
        Set<String> seen = IntStream.range(0, 60)
                .parallel()
                .mapToObj(i -> show(program("study.cell").getCells().getFirst().getCircuit()))
                .collect(Collectors.toSet());
        assertEquals(Set.of("series(S:ocv R:R0 parallel(R:R1 C:C1))"), seen);
    }

    private static List<String> names(List<? extends Declaration> declarations) {
        return declarations.stream()
                .map(declared -> (declared.isImported() ? "imported " : "") + declared.getName())
                .toList();
    }
}
