package org.cellwright.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fits of other chemistries and testers, with no setting but the model's name. */
class OtherCellsTest {
    @TempDir
    Path folder;

    /** The voltage RMSE of the fitted cell on a log, over a range of SOC. */
    private double errorWithin(double from, double to, String log) throws IOException {
        Run.json("simulate", folder.resolve("a.cell"), log, "-o", folder.resolve("run.csv"));
        return Math.sqrt(Files.readAllLines(folder.resolve("run.csv")).stream()
                .skip(1)
                .map(line -> Stream.of(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .filter(row -> row[4] > from && row[4] < to)
                .mapToDouble(row -> Math.pow(row[2] - row[5], 2))
                .average()
                .orElseThrow());
    }

    @Test
    void calceFudsIsPredictedFromTheOcvTestAndDst() throws IOException {
        String calce = Checkout.measurement("calce-inr18650-20r/25C_").toString();
        Run fit =
                Run.of("fit", calce + "low_current_OCV.xlsx", calce + "DST_80SOC.xls", "-o", folder.resolve("a.cell"));
        assertEquals(0, fit.code(), fit.err());
        // CALCE made the slow test on another cell than the drive cycles.
        assertTrue(fit.err().contains("OCV.xlsx disagrees with the other logs"), fit.err());
        assertEquals(0, errorWithin(0.1, 1.1, calce + "FUDS_80SOC.xls"), 0.010);
    }

    @Test
    void onAnLfpCellTheRecommendedEstimatorFollowsAChargeAndAHardDrive() {
        String a123 = Checkout.measurement("a123-26650/25C_").toString();
        Path cell = folder.resolve("a.cell");
        JsonElement fit = Run.json("fit", a123 + "ocv.mat", a123 + "dyn50.mat", "--model", "hysteresis", "-o", cell);
        // Both files hold several scripts, and a fit leaves out only those that empty or fill the cell.
        assertEquals(4, fit.getAsJsonObject().getAsJsonArray("logs").size());
        assertEquals(0, fit.getAsJsonObject().getAsJsonArray("diagnostics").size());
        // By the tester's count, the charge begins 2.423 Ah below full, of 2.578 Ah.
        for (String log : List.of("udds.mat@100%", "cccv_1C.mat@6%")) {
            JsonElement result = Run.json("compare", cell, a123 + log, "--estimator", "Robust", "--initial-soc", "50%")
                    .getAsJsonObject()
                    .getAsJsonArray("results")
                    .get(0);
            assertEquals(0, Run.number(result, "soc_rmse"), 0.03, log);
            assertTrue(Run.number(result, "band_coverage") >= 0.95, result::toString);
        }
    }

    @Test
    void escDescribesTheDynamicTestOfAnLfpCell() throws IOException {
        String a123 = Checkout.measurement("a123-plett/A123_").toString();
        JsonElement fit = Run.json(
                "fit",
                a123 + "OCV_P25_S1.csv",
                a123 + "OCV_P25_S2.csv",
                a123 + "OCV_P25_S3.csv",
                a123 + "OCV_P25_S4.csv",
                a123 + "DYN_50_P25_s1.csv",
                "--model",
                "esc",
                "-o",
                folder.resolve("a.cell"));
        assertEquals(2.07, Run.number(fit, "capacity_Ah"), 0.005);
        // On the log that was fitted: this shows that the model can describe it, not that it predicts others.
        assertEquals(0, errorWithin(0.05, 0.95, a123 + "DYN_50_P25_s1.csv@100%"), 0.010);
        Map<String, Double> rmse = Run.rmse(
                Run.json("compare", folder.resolve("a.cell"), a123 + "DYN_50_P25_s1.csv@100%", "--initial-soc", "50%"));
        assertEquals(0, rmse.get("Robust"), 0.02);
    }
}
