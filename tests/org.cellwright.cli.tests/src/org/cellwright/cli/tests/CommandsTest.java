package org.cellwright.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    private static final Path QUICKSTART = Checkout.file("examples/quickstart.cell");
    private static final Path DRIVE = Checkout.file("examples/simulated-drive.csv");

    @TempDir
    Path folder;

    @Test
    void inTheQuickStartTheFilterBeatsCounting() {
        Map<String, Double> rmse = Run.rmse(Run.json("run", QUICKSTART));
        assertEquals(6, rmse.size());
        assertEquals(0, rmse.get("WrongStart Robust"), 0.01);
        assertEquals(0, rmse.get("WrongStart EKF"), 0.015);
        assertTrue(
                rmse.get("WrongStart Coulomb") > 0.3 && rmse.get("PoorSensors EKF") < rmse.get("PoorSensors Coulomb"),
                rmse::toString);
    }

    @Test
    void theExampleLogIsWhatItsCellGives() {
        // The log is rounded to 0.1 mV.
        assertEquals(
                0,
                Run.number(Run.json("simulate", Checkout.file("examples/truth.cell"), DRIVE), "voltage_max_V"),
                0.51e-4);
    }

    @Test
    void aSimulatedLogCanBeReadBackAndEstimated() throws IOException {
        Path load = Files.writeString(folder.resolve("load.csv"), "time_s,current_A\n0,0\n900,1\n1800,1\n");
        Path simulated = folder.resolve("new/simulated.csv");
        assertTrue(Run.json("simulate", QUICKSTART, load, "-o", simulated)
                .getAsJsonObject()
                .get("voltage_rmse_V")
                .isJsonNull());
        assertEquals(3.97 - 0.027 - 0.019, Run.number(Run.json("inspect", simulated), "min_V"), 1e-9);
        Run.json("estimate", QUICKSTART, simulated, "--estimator", "coulomb", "-o", folder.resolve("soc.csv"));
        assertEquals(
                List.of("time_s,soc", "0.0,1.0", "900.0,0.9", "1800.0,0.8"),
                Files.readAllLines(folder.resolve("soc.csv")));
    }

    @Test
    void aFileNameStaysTextInEveryReport() throws IOException {
        Path log = Files.copy(DRIVE, folder.resolve("=1+1,<b>%s.csv"));
        Path reports = folder.resolve("reports");
        JsonElement printed = Run.json(
                "compare", QUICKSTART, log, "--estimator", "EKF,coulomb", "--initial-soc", "0.5", "-o", reports);
        assertEquals(printed, JsonParser.parseString(Files.readString(reports.resolve("results.json"))));
        assertTrue(Files.readString(reports.resolve("results.csv")).contains(",\"'=1+1,<b>%s.csv\","));
        String page = Files.readString(reports.resolve("report.html"));
        assertTrue(page.contains("=1+1,&lt;b&gt;%s.csv") && !page.contains("<b>"));
        assertEquals(5, page.split("<polyline").length - 1);
        JsonObject last =
                printed.getAsJsonObject().getAsJsonArray("results").get(1).getAsJsonObject();
        assertTrue(last.keySet()
                .containsAll(
                        List.of("estimator", "data", "soc_rmse", "soc_mae", "soc_max", "convergence_s", "step_ns")));
        assertTrue(last.get("convergence_s").isJsonNull());
    }

    @Test
    void aFitTakesWhatIsSaidOfALogAndReportsIntervalsAndPlots() throws IOException {
        Path cell = folder.resolve("cold.cell");
        JsonObject fit = Run.json(
                        "fit",
                        DRIVE + "@90%@5degC",
                        "--model",
                        "thevenin1",
                        "--with",
                        "efficiency",
                        "--capacity",
                        "2.5Ah",
                        "-o",
                        cell,
                        "--report",
                        folder.resolve("fit.html"))
                .getAsJsonObject();
        assertEquals(0.9, Run.number(fit.getAsJsonArray("logs").get(0), "initial_soc"));
        JsonElement tau = fit.getAsJsonArray("parameters").asList().stream()
                .filter(entry ->
                        entry.getAsJsonObject().get("name").getAsString().equals("tau1"))
                .findFirst()
                .orElseThrow();
        // One pair must stand for the true cell's two, of 6 and 90 s.
        assertTrue(
                6 < Run.number(tau, "low")
                        && Run.number(tau, "low") < Run.number(tau, "value")
                        && Run.number(tau, "high") < 90,
                tau::toString);
        assertEquals(3, Files.readString(folder.resolve("fit.html")).split("<polyline").length - 1);

        Run.json("simulate", cell, DRIVE + "@-5degC", "-o", folder.resolve("cold.csv"));
        assertEquals(-5, Run.number(Run.json("inspect", folder.resolve("cold.csv")), "max_temperature_C"), 1e-9);
        assertEquals(0, Run.of("export", cell, "-o", folder.resolve("tables")).code());
        assertEquals(
                0,
                Run.of("import", folder.resolve("tables"), "-o", folder.resolve("back/again.cell"))
                        .code());
        assertEquals(
                Run.number(fit, "voltage_rmse_V"),
                Run.number(Run.json("simulate", folder.resolve("back/again.cell"), DRIVE + "@90%"), "voltage_rmse_V"),
                1e-3,
                "the export has no efficiency");
    }

    @Test
    void anInputIsNeverOverwritten() throws IOException {
        Path log = Files.copy(DRIVE, folder.resolve("log.csv"));
        Path sameLog = folder.resolve("./log.csv");
        for (Run run : List.of(
                Run.of("simulate", QUICKSTART, log, "-o", sameLog),
                Run.of("estimate", QUICKSTART, log, "-o", sameLog),
                Run.of("fit", log, "-o", sameLog))) {
            assertEquals(1, run.code(), run.err());
        }
        assertEquals(-1, Files.mismatch(DRIVE, log));
    }

    @Test
    void listGivesEachContributionWithItsOptions() {
        Map<String, String> options = Run.json("list").getAsJsonArray().asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(entry -> entry.get("point").getAsString().matches("models|estimators"))
                .collect(Collectors.toMap(entry -> entry.get("id").getAsString(), entry -> entry.get("options")
                        .toString()));
        assertEquals("[]", options.get("thevenin2"));
        assertTrue(
                options.get("ekf")
                        .contains("\"name\":\"soc_drift\",\"type\":\"quantity\",\"unit\":\"%\",\"default\":\"0.1 %\""),
                options::toString);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "compare CELL LOG --initial-soc 50; 2; write 50% or 0.5",
                "compare CELL LOG --estimator efk; 1; Did you mean 'ekf'?",
                "compare CELL LOG --cell Smal; 1; Did you mean 'Small'?",
                "compare CELL; 2; DATA",
                "compare CELL LOG -o LOG; 1; it is a file",
                "fit LOG --capacity 2.5 -o OUT; 2; with a unit such as Ah",
                "simulate CELL missing.csv; 1; missing.csv: error:",
                "simulate LOG CELL; 1; simulated-drive.csv:1:1: error:",
                "run CELL --study Quikstart; 1; Did you mean 'Quickstart'?",
                "list estimator; 2; Did you mean 'estimators'?",
                "simulat; 2; simulate"
            })
    void aMistakeGetsItsCauseAndNoStackTrace(String line, int code, String message) {
        Map<String, Object> files = Map.of("CELL", QUICKSTART, "LOG", DRIVE, "OUT", folder.resolve("out"));
        Run run = Run.of(Stream.of(line.split(" "))
                .map(word -> files.getOrDefault(word, word))
                .toArray());
        assertEquals(code, run.code(), run.err());
        assertTrue(run.err().contains(message) && !run.err().contains("Exception"), run.err());
        assertEquals("", run.out());
    }

    @ParameterizedTest
    @ValueSource(strings = {"check", "inspect", "fit", "simulate", "estimate", "compare", "run", "list"})
    void everyCommandHasHelpAndJson(String command) {
        Run run = Run.of(command, "--help");
        assertEquals(0, run.code());
        assertTrue(run.out().contains("--json"), run.out());
    }
}
