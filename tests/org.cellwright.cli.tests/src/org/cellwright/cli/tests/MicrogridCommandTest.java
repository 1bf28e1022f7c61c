package org.cellwright.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MicrogridCommandTest {
    private static final Path HUT = Checkout.file("examples/microgrid/hut.cell");
    private static final String MORNING = "time_h,ghi,temp\n6,0,10\n8,300,14\n";

    @TempDir
    Path folder;

    private static List<JsonElement> results(JsonElement run) {
        return run.getAsJsonObject().getAsJsonArray("results").asList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"midc_2018-10-14.csv", "midc_raw_2018-10-18.csv"})
    void onAMeasuredDayCountingDrainsTheBatteryAndTheFilterDoesNot(String day) {
        List<JsonElement> results = results(Run.json(
                "microgrid", HUT, "--weather", Checkout.measurement("solar/" + day), "--estimator", "coulomb,ekf"));
        assertEquals(0.2, Run.number(results.get(0), "lowest_soc"), 1e-4);
        assertTrue(Run.number(results.get(1), "deep_discharge_s") > 3600);
        assertEquals(0, Run.number(results.get(2), "deep_discharge_s"));
        for (JsonElement result : results) {
            double in = Run.number(result, "solar_Wh") + Run.number(result, "grid_Wh");
            double out = Stream.of("served_Wh", "conversion_loss_Wh", "battery_loss_Wh", "stored_Wh")
                    .mapToDouble(key -> Run.number(result, key))
                    .sum();
            assertEquals(in, out, 1e-3 * in);
        }
    }

    @Test
    void theFolderHoldsAReportAndTheCourseOfEachRun() throws IOException {
        Path weather = Files.writeString(folder.resolve("a&b.csv"), MORNING);
        Path out = folder.resolve("out");
        JsonElement printed = Run.json("microgrid", HUT, "--weather", weather, "--estimator", "smo", "-o", out);
        assertEquals(printed, JsonParser.parseString(Files.readString(out.resolve("results.json"))));
        assertEquals(
                "smo",
                results(printed).getLast().getAsJsonObject().get("estimator").getAsString());
        List<String> course = Files.readAllLines(out.resolve("course.csv"));
        assertEquals(122, course.size());
        assertTrue(course.getFirst().startsWith("time_s,true SOC:soc,smo:soc,"), course.getFirst());
        assertTrue(course.get(1).startsWith("21600.0,0.45,0.45,"), course.get(1));
        String page = Files.readString(out.resolve("report.html"));
        assertTrue(page.contains("Hut in a&amp;b.csv, 2 h") && page.contains("<polyline"));
        assertFalse(page.contains("NaN") || page.contains("a&b"));
    }

    @Test
    void mistakesGetARemedyAndNoInputIsWrittenOver() throws IOException {
        Path weather = Files.writeString(folder.resolve("course.csv"), MORNING);
        assertRefused("would be written over", HUT, "--weather", weather, "-o", folder);
        assertEquals(MORNING, Files.readString(weather));
        assertRefused("Did you mean 'Hut'?", HUT, "--microgrid", "Hat");
        assertRefused("Did you mean 'ekf'?", HUT, "--estimator", "ekff");
        assertRefused("there is no such file", HUT, "--weather", folder.resolve("none.csv"));
        assertRefused("there is no micro-grid in this file", Checkout.file("examples/quickstart.cell"));
    }

    @Test
    void simulatedDataInTheFileIsNoObstacleAndATablesFileIsKept() throws IOException {
        String knots = "soc [%],ocv [V]\n0,11.5\n100,12.9\n";
        Path table = Files.writeString(folder.resolve("course.csv"), knots);
        Path weather = Files.writeString(folder.resolve("morning.csv"), MORNING);
        Path shed = Files.writeString(folder.resolve("shed.cell"), """
                cell Lead { capacity = 24 Ah  circuit ocv + R0  ocv = table(soc) from "course.csv"  R0 = 0.1 Ohm }
                load Hour { discharge 1 A for 1 h }
                data Made = simulate(Lead, Hour)
                microgrid Shed { battery Lead  demand { power = 5 W } }
                """);
        Run.json("microgrid", shed, "--weather", weather, "-o", folder.resolve("out"));
        assertRefused("this is an input, and would be written over", shed, "--weather", weather, "-o", folder);
        assertEquals(knots, Files.readString(table));
    }

    private static void assertRefused(String message, Object... arguments) {
        Run run = Run.of(
                Stream.concat(Stream.of("microgrid"), Stream.of(arguments)).toArray());
        assertEquals(1, run.code(), run.err());
        assertTrue(run.err().contains(message), run.err());
    }
}
