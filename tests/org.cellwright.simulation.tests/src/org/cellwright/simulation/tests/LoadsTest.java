package org.cellwright.simulation.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.language.CellFiles;
import org.cellwright.model.Project;
import org.cellwright.simulation.internal.loads.Loads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loads on cells whose response has a closed form. */
class LoadsTest {
    /** 1 Ah behind 0.1 Ohm, with an OCV of (3 + soc) V. */
    private static final String CELLS = """
            cell Plain { capacity = 1 Ah  circuit ocv + R0  ocv = (3 + soc) V  R0 = 0.1 Ohm }
            cell Rc extends Plain { circuit ocv + R0 + (R1 || C1)  R1 = 50 mOhm  C1 = 400 F }
            cell Warm extends Plain { R0 = 0.1 Ohm * 300 K / temperature }
            cell Log extends Plain { ocv = (3.9 + 0.1 * ln(soc)) V }
            """;

    @TempDir
    Path folder;

    private final List<String> notices = new ArrayList<>();

    @Test
    void aPulseRelaxesByItsTimeConstant() {
        Log log = run("Rc", 80, "discharge 2 C for 30 s  rest for 20.5 s");
        assertEquals(52, log.size());
        assertEquals(50.5, log.duration());
        assertEquals(3.8, log.voltage()[0], 1e-12);
        assertEquals(
                List.of(0.0, 2.0, 2.0, 0.0),
                Stream.of(0, 1, 30, 31).map(k -> log.current()[k]).toList());
        double soc = 0.8 - 60.0 / 3600;
        assertEquals(soc, last(log.soc()), 1e-12);
        assertEquals(3 + soc - 0.1 * (1 - Math.exp(-1.5)) * Math.exp(-20.5 / 20), last(log.voltage()), 1e-12);
    }

    @Test
    void cutOffsAreMetBetweenSamples() {
        Random random = new Random(8);
        for (int i = 0; i < 10; i++) {
            double current = 0.3 + 2 * random.nextDouble();
            double cutOff = 3.1 + 0.5 * random.nextDouble();
            Log log = run("Plain", 100, "interval = 60 s  discharge " + current + " A until " + cutOff + " V");
            assertEquals((4 - 0.1 * current - cutOff) * 3600 / current, log.duration(), 1e-5);
            assertEquals(cutOff, last(log.voltage()), 1e-8);
        }
    }

    @Test
    void constantVoltageLetsTheCurrentDecay() {
        Log log = run("Plain", 20, "interval = 0.1 s  charge 1 C until 3.9 V  hold 3.9 V until C/20");
        // 3.9 V is reached at 80 %, and the current then decays with R0 times 3600 F.
        assertEquals(0.6 * 3600 + 360 * Math.log(20), log.duration(), 0.2);
        assertEquals(-0.05, last(log.current()), 1e-8);
        assertEquals(0.895, last(log.soc()), 1e-8);
        assertEquals(3.9, Arrays.stream(log.voltage()).max().orElseThrow(), 1e-8);
        assertEquals(0.3, log.time()[3]);
    }

    @ParameterizedTest
    @CsvSource({"discharge, 20", "charge, -20", "discharge, 35"})
    void constantPowerTakesTheSmallerCurrent(String verb, double power) {
        Log log = run("Plain", 90, verb + " " + Math.abs(power) + " W for 10 s");
        for (int k = 1; k < log.size(); k++) {
            double open = 3 + log.soc()[k];
            assertEquals((open - Math.sqrt(open * open - 0.4 * power)) / 0.2, log.current()[k], 1e-8);
        }
    }

    @Test
    void aCutOffIsFoundBeforeTheCellFails() {
        assertEquals(
                2,
                last(run("Plain", 100, "interval = 1 h  discharge 30 W until 2 V")
                        .voltage()),
                1e-5);
        assertEquals(
                Math.exp(-8),
                last(run("Log", 100, "interval = 7 min  discharge 1 A until 3 V")
                        .soc()),
                1e-8);
    }

    @Test
    void theEndOfARepeatEndsTheStepInsideIt() {
        assertEquals(
                2 * (3 * 4 + 10),
                run("Rc", 50, "repeat 2 { repeat 3 { charge 1 A for 1 s rest for 3 s } rest for 10 s }")
                        .duration());
        assertEquals(
                25.5, run("Rc", 50, "repeat for 25.5 s { charge 1 A for 10 s }").duration());
        Log log =
                run("Plain", 50, "repeat until soc < 25 % or voltage > 5 V { discharge 1 C for 6 min rest for 1 min }");
        assertEquals(900 + 120, log.duration(), 1e-5);
    }

    @Test
    void profilesAndLoadsArePlayedToScale() throws IOException {
        Files.writeString(folder.resolve("p.csv"), "time_s,current_mA\n100,9000\n102,500\n102.5,-250\n");
        Log log = simulate("""
                data P = "p.csv"
                load Inner { interval = 2 s  discharge 1 A for 4 s  play P }
                load L { play "p.csv" { scale = 2  sign = charge }  play Inner for 5 s { scale = 3 } }
                data S = simulate(Plain, L) { reference_soc = 50 % }
                """);
        assertArrayEquals(new double[] {0, 2, 2.5, 4.5, 6.5, 7.5}, log.time());
        assertArrayEquals(new double[] {0, -1, 0.5, 3, 3, 1.5}, log.current(), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"power_W, 1", "P [mW], 1000", "Load (kW), 0.001", "demand, 1"})
    void aProfileOfPowerIsMetAtTheTerminals(String heading, double perWatt) throws IOException {
        Files.writeString(
                folder.resolve("p.csv"),
                "time_s,voltage_V," + heading + "\n0,230,0\n10,230," + 3 * perWatt + "\n25,230," + -perWatt + "\n");
        Log log = run("Rc", 50, "play \"p.csv\" { power_column = \"" + heading + "\"  scale = 2 }");
        assertArrayEquals(new double[] {0, 10, 25}, log.time());
        assertEquals(6, log.current()[1] * log.voltage()[1], 1e-9);
        assertEquals(-2, log.current()[2] * log.voltage()[2], 1e-9);
        assertEquals(List.of(), notices);
        InputException refusal =
                assertThrows(InputException.class, () -> run("Rc", 50, "play \"p.csv\" { power_column = 2 }"));
        assertTrue(refusal.getMessage().contains("'voltage_V' is not in W"), refusal.getMessage());
    }

    @Test
    void aDataBlockSuppliesItsCurrentStartAndTemperature() throws IOException {
        Files.writeString(folder.resolve("p.csv"), "time_s,current_A,temperature_C\n0,0,-23.15\n360,1,126.85\n");
        String drive = "data P = \"p.csv\" { reference_soc = 70 % }\n";
        assertArrayEquals(
                new double[] {3.7, 3.6 - 0.075},
                simulate(drive + "data S = simulate(Warm, P)").voltage(),
                1e-12);
        Log own = simulate(drive + "data S = simulate(Warm, P) { reference_soc = 90 % temperature = 250 K }");
        assertArrayEquals(new double[] {3.9, 3.8 - 0.12}, own.voltage(), 1e-12);
        assertArrayEquals(new double[] {0.9, 0.8}, own.soc(), 1e-12);
        assertEquals("S", own.name());
    }

    @Test
    void aStepThatIsSkippedIsReported() {
        assertEquals(5, run("Plain", 100, "charge 1 A until 4 V  rest for 5 s").duration());
        assertEquals(List.of("S: the step on line 5 did nothing, as a cut-off was met at its start"), notices);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rest until voltage > 5 V | never ends: the cell has settled at 1 s",
                "discharge 1 C until 1 V | Plain runs past empty at 216",
                "charge 1 C for 1 h | Plain runs past full at 216",
                "discharge 30 W until 1 V | Plain cannot deliver this power",
                "repeat until soc < 10 % { charge 1 A until 3 V } | never ends: its steps all end at once",
                "repeat until soc < 10 % { rest for 1 s } | never ends: each round leaves the cell as it was",
                "discharge 1 uA until 3 V | has not ended after 10000000 samples",
                "discharge 1 A until 4 V | every step of L ends at once"
            })
    void impossibleLoadsAreRefused(String steps, String message) {
        InputException refusal = assertThrows(InputException.class, () -> run("Plain", 50, steps));
        assertTrue(refusal.getMessage().contains(message), refusal.getMessage());
        assertEquals(5, refusal.problems().getFirst().location().line());
    }

    private Log run(String cell, int percent, String steps) {
        return simulate(
                "load L { " + steps + " }\ndata S = simulate(" + cell + ", L) { reference_soc = " + percent + " % }");
    }

    private Log simulate(String text) {
        Project project =
                CellFiles.parse(CELLS + text, folder.resolve("test.cell")).project();
        return Loads.simulate(project.getData().getLast(), notices::add, Progress.NONE);
    }

    private static double last(double[] column) {
        return column[column.length - 1];
    }
}
