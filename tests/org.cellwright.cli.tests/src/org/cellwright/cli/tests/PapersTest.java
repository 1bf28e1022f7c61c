package org.cellwright.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds what docs/papers.md says: each agreement to the paper's figure, and each disagreement to its stated cause. */
class PapersTest {
    @TempDir
    Path folder;

    private record Table(JsonElement whole) {
        /** @param scenario a part of its name */
        double get(String estimator, String data, String scenario, String key) {
            List<JsonObject> found = whole.getAsJsonObject().getAsJsonArray("results").asList().stream()
                    .map(JsonElement::getAsJsonObject)
                    .filter(row -> text(row, "estimator").equals(estimator)
                            && text(row, "data").contains(data)
                            && text(row, "scenario").contains(scenario))
                    .toList();
            assertEquals(1, found.size(), estimator + " " + data + " " + scenario);
            return Run.number(found.getFirst(), key);
        }

        double rmse(String estimator, String data, String scenario) {
            return get(estimator, data, scenario, "soc_rmse");
        }

        double max(String estimator, String data, String scenario) {
            return get(estimator, data, scenario, "soc_max");
        }

        private static String text(JsonObject row, String key) {
            return row.has(key) ? row.get(key).getAsString() : "";
        }
    }

    private static Path paper(String name) {
        return Checkout.file("examples/papers/" + name + ".cell");
    }

    private static void assertBelow(double bound, double value) {
        assertTrue(value < bound, value + " is not below " + bound);
    }

    @ParameterizedTest
    @CsvSource({"lagraoui-2021, pulse, 1.8Ah, 0.201, 0.06, 933", "boulmrharj, rls, 24Ah, 0.033, 0.066, 1500"})
    void eachPapersMethodFindsItsValues(String name, String method, String capacity, double r0, double r1, double c1) {
        Path log = folder.resolve("pulses.csv");
        Run.json("simulate", paper(name), "--cell", "Published", "--load", "Pulses", "-o", log);
        JsonElement fit =
                Run.json("fit", log, "--method", method, "--capacity", capacity, "-o", folder.resolve("f.cell"));
        Map<String, Double> published = Map.of("R0", r0, "R1", r1, "tau1", r1 * c1);
        published.forEach((parameter, value) -> assertEquals(
                value,
                fit.getAsJsonObject().getAsJsonArray("parameters").asList().stream()
                        .filter(row ->
                                row.getAsJsonObject().get("name").getAsString().equals(parameter))
                        .mapToDouble(row -> Run.number(row, "value"))
                        .average()
                        .orElseThrow(),
                0.002 * value));
    }

    @Test
    void lagraoui() {
        Path file = paper("lagraoui-2021");
        assertEquals(
                0.04,
                Run.number(Run.json("simulate", file, "Imperfect", "--cell", "Published"), "voltage_max_V"),
                0.001);
        Table table = new Table(Run.json("run", file));
        assertBelow(0.01, table.max("EKF", "Exact", "=100"));
        assertBelow(0.01, table.max("EKF", "Exact", "=60"));
        // 40 mV on an OCV whose slope is from 0.356 V to 1.204 V.
        assertBelow(0.04 / 0.356, table.max("EKF", "Imperfect", "=60"));
        assertBelow(table.max("EKF", "Imperfect", "=100"), 0.01);
        assertBelow(0.01, table.max("Counting", "Imperfect", "=100"));
        assertBelow(table.rmse("Counting", "Imperfect", "=60"), 0.2);
    }

    @Test
    void trang() {
        Table table = new Table(Run.json("run", paper("trang-2021")));
        assertBelow(0.02, table.max("Published", "Stage1", "Noise"));
        assertBelow(0.001, table.max("Published", "Stage2", "Noise"));
        assertBelow(0.02, table.max("Published", "Stage3", "Noise"));
        assertBelow(table.get("Published", "Stage1", "Start", "convergence_s"), 3600);
    }

    @Test
    void boulmrharj() {
        Table table = new Table(Run.json("run", paper("boulmrharj")));
        assertBelow(0.00295, table.rmse("Network", "Emptying", "=100"));
        assertBelow(0.00304, table.rmse("Network", "Filling", ""));
        assertBelow(table.rmse("Network", "Emptying", "=60"), 0.3);
        assertBelow(0.03, table.rmse("Hybrid", "Emptying", "=60"));
        // The 150 mV that the model lacks, on an OCV that rises by 1.1 V over these 80 points.
        assertEquals(0.15 / (1.1 / 0.8), table.max("Luenberger", "Emptying", "=100"), 0.02);
        assertBelow(0.00892, table.rmse("Luenberger", "Exact", "=100"));

        Table day = new Table(Run.json("microgrid", paper("boulmrharj")));
        assertBelow(0.00162, day.rmse("Network", "", ""));
        assertBelow(day.rmse("Hybrid", "", ""), day.rmse("Network", "", ""));
        assertBelow(day.rmse("Luenberger", "", ""), day.rmse("Hybrid", "", ""));
        assertBelow(0.02825, day.rmse("Luenberger", "", ""));
    }

    @Test
    void omiloli() {
        Table table = new Table(Run.json("run", paper("omiloli-2023")));
        assertBelow(0.0205, table.max("Modified", "", "=100"));
        assertBelow(table.max("EKF", "", "=100"), table.max("Modified", "", "=100"));
        assertBelow(table.rmse("Modified", "", "=75"), 0.6 * table.rmse("Coulomb", "", "=75"));
        assertBelow(0.02, table.max("Default", "", "=75"));
    }

    @Test
    void omiloliOnTheMeasuredLogs() {
        Path logs = Checkout.measurement("panasonic-18650pf");
        Run run = Run.of(
                "compare",
                paper("omiloli-2023"),
                logs.resolve("25C_US06.mat"),
                logs.resolve("25C_HPPC.mat"),
                "--estimator",
                "EKF,Modified",
                "--reference-soc",
                "100%",
                "--initial-soc",
                "100%",
                "--json");
        assertTrue(
                run.err().contains("25C_HPPC.mat is not a fair test")
                        && !run.err().contains("US06.mat is not a fair"),
                run.err());
        Table table = new Table(JsonParser.parseString(run.out()));
        assertBelow(0.0205, table.max("Modified", "US06", ""));
        assertBelow(0.129, table.max("EKF", "US06", ""));
        assertBelow(table.max("EKF", "US06", ""), table.max("Modified", "US06", ""));
        assertBelow(table.rmse("Modified", "HPPC", ""), table.rmse("EKF", "HPPC", ""));
    }

    @Test
    void souaihia() {
        Table table = new Table(Run.json("run", paper("souaihia-2020")));
        assertBelow(0.0176, table.rmse("ekf", "Pulses", ""));
        assertBelow(0.0276, table.rmse("ekf", "Constant", ""));
        assertBelow(table.rmse("msmo", "Constant", "Noise"), table.rmse("ekf", "Constant", ""));
        assertBelow(0.0038, table.rmse("msmo", "Exact", ""));
        assertBelow(table.rmse("smo", "Exact", ""), table.rmse("msmo", "Exact", ""));
        double observer = table.get("msmo", "Constant", "=50", "convergence_s");
        assertBelow(observer, table.get("ekf initial_soc_sigma=30%", "Constant", "=50", "convergence_s"));
        assertBelow(table.get("ekf initial_soc_sigma=0.3%", "Constant", "=50", "convergence_s"), observer);
    }
}
