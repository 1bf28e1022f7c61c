package org.cellwright.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cellwright.core.AtomicFile;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole way on real measurements, always scored on a drive cycle that the fit has not seen. */
class PanasonicTest {
    @TempDir
    Path folder;

    private static Path log(String name) {
        return Checkout.measurement("panasonic-18650pf/25C_" + name + ".mat");
    }

    @Test
    void aFittedCellPredictsUs06AndItsFilterForgetsAWrongStart() {
        Path cell = folder.resolve("pan.cell");
        // The tester's own count over the slow discharge.
        assertEquals(
                2.997,
                Run.number(
                        Run.json("fit", log("C20_OCV"), log("HPPC"), log("Cycle_1"), log("Cycle_2"), "-o", cell),
                        "capacity_Ah"),
                0.001);
        assertEquals(0, Run.of("format", "--check", cell).code());
        assertEquals(0, Run.number(Run.json("check", cell), "warnings"));
        assertEquals(0, Run.number(Run.json("simulate", cell, log("US06")), "voltage_rmse_V"), 0.016);
        Map<String, Double> rmse =
                Run.rmse(Run.json("compare", cell, log("US06"), "--reference-soc", "100%", "--initial-soc", "50%"));
        assertEquals(0, rmse.get("EKF"), 0.015);
        assertTrue(rmse.get("Coulomb") > 0.4, rmse::toString);
        assertRobust(cell, log("US06"), "initial_soc = 50 %", 0.005);
        assertRobust(cell, log("US06"), "initial_soc = 50 % current_offset = -190 mA, 190 mA", 0.006);
        assertRobust(cell, log("US06"), "initial_soc = 90 % join_at = 60 %", 0.007);
    }

    @Test
    void inTheColdTheRecommendedEstimatorStillFindsItsWay() {
        Path cell = folder.resolve("pan.cell");
        Run.json(
                "fit",
                log("C20_OCV"),
                log("HPPC"),
                log("Cycle_1"),
                cold("10C_HPPC"),
                cold("0C_HPPC"),
                cold("10C_Cycle_1"),
                cold("0C_UDDS"),
                "-o",
                cell);
        for (String name : List.of("10C_US06", "0C_US06")) {
            assertRobust(cell, cold(name), "initial_soc = 50 %", 0.006);
            assertRobust(cell, cold(name), "initial_soc = 90 % join_at = 60 %", 0.02);
        }
    }

    private static Path cold(String name) {
        return Checkout.measurement("panasonic-18650pf/" + name + ".mat");
    }

    private void assertRobust(Path cell, Path log, String scenario, double rmse) {
        Path study = folder.resolve("study.cell");
        AtomicFile.writeText(
                study, """
                import "%s"
                data D = "%s" { reference_soc = 100 %% }
                study S { data D estimators Robust scenario Fault { %s } }
                """.formatted(cell.getFileName(), log.toString().replace('\\', '/'), scenario));
        for (JsonElement result : Run.json("run", study).getAsJsonObject().getAsJsonArray("results")) {
            assertEquals(0, Run.number(result, "soc_rmse"), rmse, result::toString);
            assertTrue(Run.number(result, "band_coverage") >= 0.95, result::toString);
            assertTrue(Run.number(result, "band_half_width") < 8 * rmse, result::toString);
        }
    }

    @Test
    void theSlowAndPulseTestsAreEnoughForEachWayOfReadingThem() {
        Path cell = folder.resolve("pan.cell");
        for (String method : List.of("lm", "relaxation")) {
            Run.json("fit", log("C20_OCV"), log("HPPC"), "--method", method, "-o", cell);
            assertEquals(
                    0,
                    Run.number(Run.json("simulate", cell, log("US06"), "--soc", "100%"), "voltage_rmse_V"),
                    0.030,
                    method);
        }
    }

    @Test
    void oneDriveCycleOrThePulseTestAloneIsEnough() {
        Path cell = folder.resolve("pan.cell");
        for (String name : List.of("Cycle_2", "HPPC")) {
            Run.json("fit", log(name), "-o", cell);
            assertEquals(
                    0,
                    Run.number(Run.json("simulate", cell, log("Cycle_1"), "--soc", "100%"), "voltage_rmse_V"),
                    0.025,
                    name);
        }
    }
}
