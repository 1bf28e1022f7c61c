package org.cellwright.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The programs that the language's own tests only parse, run with the real estimators. */
class LanguageTourTest {
    private static final String STUDY = """
            import "small.cell"

            cell Aged extends Small { capacity = 1.5 Ah }

            estimator Health = ukf(Small) { track = capacity, R0, current_offset }

            data Drive = "us06.csv" { reference_soc = 100 % }

            study WrongStart {
                data Drive
                estimators Filter, coulomb(Small), smo(Small)
                scenario Start { initial_soc = 50 %, 70 %, 100 % }
                scenario Sensor { current_offset = 50 mA  voltage_noise = 10 mV  repeats = 20 }
            }
            """;

    private static final String LOAD =
            "\nload Pulses { repeat 12 { discharge 2 A for 2 min  rest for 1 min  charge 1 A for 20 s } }";

    @TempDir
    Path folder;

    @BeforeEach
    void copyThePrograms() throws IOException {
        Path programs = Checkout.file("tests/org.cellwright.language.tests/programs");
        for (String name : List.of("small.cell", "lfp.cell")) {
            Files.writeString(
                    folder.resolve(name),
                    Files.readString(programs.resolve(name))
                            .replace("probe", "ekf")
                            .replace("drift = 18 mA/h", "current_noise = 20 mA"));
        }
        Files.writeString(folder.resolve("study.cell"), STUDY);
    }

    private Path simulate(String file, String cell) throws IOException {
        Path bench = Files.writeString(folder.resolve("bench.cell"), "import \"" + file + "\"" + LOAD);
        Run.json("simulate", bench, "--cell", cell, "-o", folder.resolve("us06.csv"));
        return folder.resolve("us06.csv");
    }

    @Test
    void theStudyRuns() throws IOException {
        simulate("small.cell", "Small");
        assertEquals(0, Run.number(Run.json("check", folder.resolve("study.cell")), "warnings"));
        Map<String, Double> rmse = Run.rmse(Run.json("run", folder.resolve("study.cell")));
        assertEquals(12, rmse.size());
        rmse.forEach((name, error) -> assertTrue(!name.endsWith("Filter") || error < 0.03, rmse::toString));
        assertEquals(
                0.5, rmse.values().stream().mapToDouble(error -> error).max().orElseThrow(), 0.005);
    }

    @Test
    void theTrackingFilterFindsTheAgedCapacity() throws IOException {
        Path log = simulate("study.cell", "Aged");
        Path estimate = folder.resolve("estimate.csv");
        Run.json("estimate", folder.resolve("study.cell"), log, "--estimator", "Health", "-o", estimate);
        List<String> lines = Files.readAllLines(estimate);
        int column = List.of(lines.getFirst().split(",")).indexOf("capacity_Ah");
        assertEquals(1.5, Double.parseDouble(lines.getLast().split(",")[column]), 0.15);
    }

    @Test
    void theCellWithStatesIsFittedBackToItsValues() throws IOException {
        Path lfp = folder.resolve("lfp.cell");
        Files.writeString(
                folder.resolve("true.cell"), "import \"lfp.cell\" cell True extends Lfp { tau = 50 s  R0 = 14 mOhm }");
        Path log = simulate("true.cell", "True");
        assertTrue(Run.number(Run.json("simulate", lfp, log), "voltage_rmse_V") > 0.004);
        assertEquals(
                0,
                Run.number(Run.json("fit", log, "--model", lfp, "-o", folder.resolve("fitted.cell")), "voltage_rmse_V"),
                1e-4);
    }

    @Test
    void anImportedLoadCanBeRunAndAFaultyOneThatIsNotUsedDoesNoHarm() throws IOException {
        Files.writeString(folder.resolve("loads.cell"), LOAD + " load Faulty { rest }");
        Path file = Files.writeString(folder.resolve("both.cell"), "import \"loads.cell\" import \"small.cell\"");
        assertEquals(
                1 - 12 * (240 - 20) / 3600.0 / 1.8,
                Run.number(Run.json("simulate", file, "--load", "Pulses"), "final_soc"),
                1e-9);
    }

    @Test
    void whatIsTrackedOrReportedIsChecked() throws IOException {
        Path file = Files.writeString(
                folder.resolve("typos.cell"),
                "import \"small.cell\" estimator E = ekf(Small) { track = RO  report = enrgy }");
        Run run = Run.of("check", file);
        assertEquals(1, run.code());
        assertTrue(run.out().contains("Did you mean 'R0'?") && run.out().contains("Did you mean 'energy'?"), run.out());
    }
}
