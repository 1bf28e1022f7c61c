package org.cellwright.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HealthCommandTest {
    private static final String CELL =
            "cell Linear { capacity = 1 Ah circuit ocv + R0 ocv = (3 + soc) V R0 = 100 mOhm }\n";

    @TempDir
    Path folder;

    /** From full, pulses of 2 A until 70 % of the capacity is gone. */
    private Path pulses(String name, double ampereHours, double ohms) throws IOException {
        StringBuilder rows = new StringBuilder("time_s,current_A,voltage_V\n");
        double soc = 1;
        for (int second = 0; soc > 0.3; second += 5) {
            double current = second % 120 < 60 ? 0 : 2;
            soc -= 5 * current / 3600 / ampereHours;
            rows.append(second + "," + current + "," + (3 + soc - ohms * current) + "\n");
        }
        return Files.writeString(folder.resolve(name), rows);
    }

    private static List<JsonElement> logs(JsonElement health) {
        return health.getAsJsonObject().getAsJsonArray("logs").asList();
    }

    @Test
    void everyOutputHoldsTheSameFiguresAndNamesStayText() throws IOException {
        Path cell = Files.writeString(folder.resolve("linear.cell"), CELL);
        Path csv = folder.resolve("health.csv");
        Path page = folder.resolve("health.html");
        Path old = pulses("=a,&b.csv", 0.8, 0.15);
        JsonElement health = Run.json("health", cell, pulses("new.csv", 1, 0.1), old, "-o", csv, "--report", page);
        assertTrue(health.getAsJsonObject().getAsJsonArray("diagnostics").isEmpty());
        JsonElement aged = logs(health).getLast();
        assertEquals("=a,&b.csv", aged.getAsJsonObject().get("data").getAsString());
        assertEquals(1, Run.number(logs(health).getFirst(), "soh"), 0.01);
        assertEquals(0.8, Run.number(aged, "capacity_Ah"), 0.01);
        assertEquals(1.5, Run.number(aged, "resistance_ratio"), 0.02);
        assertTrue(Run.number(aged, "capacity_low_Ah") < 0.8 && 0.8 < Run.number(aged, "capacity_high_Ah"));

        List<String> rows = Files.readAllLines(csv);
        assertEquals(aged.getAsJsonObject().keySet(), Set.of(rows.getFirst().split(",")));
        assertTrue(rows.get(2).startsWith("\"'=a,&b.csv\",,0.0,"), rows::toString);
        assertTrue(rows.get(2).contains("," + Run.number(aged, "capacity_Ah") + ","), rows::toString);
        String html = Files.readString(page);
        assertTrue(html.contains("<td>=a,&amp;b.csv</td>") && !html.contains("&b.csv"));
        assertEquals(4, html.split("<circle").length - 1);
    }

    @Test
    void theFilesDataBlocksAreTheDefaultAndAreNeverWrittenOver() throws IOException {
        Path log = pulses("old.csv", 0.8, 0.15);
        Path cell = Files.writeString(folder.resolve("linear.cell"), CELL);
        assertTrue(Run.of("health", cell).err().contains("no log is given"));
        Files.writeString(cell, CELL + "data Old = \"old.csv\"");
        assertTrue(Run.of("health", cell).out().matches("(?s).*Old .* (79|80)\\.\\d %.*"));
        assertEquals(1, Run.of("health", cell, "-o", log).code());
        assertEquals(1, Run.of("health", cell, log, "--report", cell).code());
        assertFalse(Files.readString(log).contains("soh"));
    }

    @Test
    void anOcvThatIsInfiniteAtEmptyAndFullWillDo() throws IOException {
        String text = CELL.replace("(3 + soc)", "(3.7 + 0.3 * soc + 0.1 * ln(soc) - 0.05 * ln(1 - soc))");
        Path aged = Files.writeString(folder.resolve("aged.cell"), text.replace("1 Ah", "0.9 Ah"));
        Path log = folder.resolve("aged.csv");
        Run.json("simulate", aged, pulses("load.csv", 1, 0.1), "--soc", "95%", "-o", log);
        JsonElement health = Run.json("health", Files.writeString(folder.resolve("new.cell"), text), log);
        assertEquals(0.9, Run.number(logs(health).getFirst(), "soh"), 0.01);
    }

    /** The files have no header and no time. */
    private Path samsung(String name) throws IOException {
        List<String> rows = new ArrayList<>(List.of("time_s,current_A,voltage_V,temperature_C"));
        for (String line : Files.readAllLines(Checkout.measurement("samsung-25r/cell1_" + name + ".csv"))) {
            String[] fields = line.split(",", -1);
            rows.add(rows.size() + "," + -Double.parseDouble(fields[5]) + "," + fields[4] + "," + fields[7]);
        }
        return Files.write(folder.resolve(name + ".csv"), rows);
    }

    @Test
    void oneDriveGivesTheCapacityOfAnAgedCell() throws IOException {
        Path cell = folder.resolve("new.cell");
        Run.json("fit", samsung("age01_1c"), samsung("age01_udds"), "-o", cell);
        for (String age : List.of("age01", "age23", "age45")) {
            double measured = Files.readAllLines(samsung(age + "_1c")).stream()
                    .skip(1)
                    .mapToDouble(row -> Double.parseDouble(row.split(",")[1]) / 3600)
                    .sum();
            JsonElement found =
                    logs(Run.json("health", cell, samsung(age + "_us06"))).getFirst();
            assertEquals(measured, Run.number(found, "capacity_Ah"), 0.03 * measured, age);
            assertTrue(Run.number(found, "capacity_low_Ah") < measured, age);
            assertTrue(Run.number(found, "capacity_high_Ah") > measured, age);
        }
    }
}
