package org.cellwright.cli.tests;

import static org.cellwright.testing.SimulatedCell.NMC;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cellwright.testing.SimulatedCell.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticsTest {

    @TempDir
    Path folder;

    private Path cell;

    @BeforeEach
    void writeCell() throws IOException {
        cell = Files.writeString(folder.resolve("model.cell"), NMC.text("") + """
                estimator Filter = ekf(Model)
                data Drive = "log.csv"
                study Check { data Drive  estimators Filter }
                """);
    }

    private Path write(String name, Samples samples) throws IOException {
        return Files.writeString(folder.resolve(name), samples.csv());
    }

    private static List<String> values(JsonElement result, String key) {
        return result.getAsJsonObject().getAsJsonArray("diagnostics").asList().stream()
                .map(entry -> entry.getAsJsonObject().get(key).getAsString())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "inspect LOG",
                "simulate CELL LOG",
                "estimate CELL LOG -o OUT",
                "compare CELL LOG",
                "run CELL",
                "tune CELL LOG --evaluations 1 -o OUT",
                "train CELL LOG --network recurrent -o OUT"
            })
    void everyCommandNamesAFrozenSensorAndItsLine(String line) throws IOException {
        Samples drive = NMC.drive(1);
        Path log = write("log.csv", drive);
        Object[] arguments = Stream.of(line.split(" "))
                .map(word -> switch (word) {
                    case "CELL" -> cell;
                    case "LOG" -> log;
                    case "OUT" -> folder.resolve(line.startsWith("estimate") ? "out.csv" : "out.cell");
                    default -> word;
                })
                .toArray();
        assertEquals(List.of(), values(Run.json(arguments), "code"));
        Arrays.fill(drive.voltage(), 4000, 5460, drive.voltage()[4000]);
        write("log.csv", drive);
        JsonElement result = Run.json(arguments);
        assertEquals(List.of("frozen_voltage"), values(result, "code"));
        String message = values(result, "message").getFirst();
        assertTrue(message.contains("voltage sensor seems frozen from line 4002 on"), message);
        assertTrue(Run.of(arguments).err().contains("warning: " + message));
    }

    @Test
    void aLogThatCannotBeTheCellsIsNotScoredAndItsNameStaysText() throws IOException {
        Path pack = write("<b>.csv", NMC.drive(1).scaled(1, 1, 2));
        Samples frozen = NMC.drive(2);
        Arrays.fill(frozen.current(), 2000, 5460, 0);
        Path results = folder.resolve("results");
        JsonElement result = Run.json("compare", cell, pack, write("a.csv", frozen), write("b.csv", NMC.drive(3)), "-o", results);
        assertEquals(List.of("voltage_scale", "frozen_current"), values(result, "code"));
        assertEquals(
                List.of(true, true, false),
                result.getAsJsonObject().getAsJsonArray("results").asList().stream()
                        .map(entry -> ((JsonObject) entry).get("soc_rmse").isJsonNull())
                        .toList());
        String page = Files.readString(results.resolve("report.html"));
        assertTrue(page.contains("Warning: &lt;b&gt;.csv cannot be a log of Model") && page.contains("not scored"));
        assertFalse(page.contains("<b>"));
        assertEquals(0, Run.of("verify", results).code());
        assertTrue(Run.of("compare", cell, pack).out().contains("Filter     not scored"));
    }

    @Test
    void aMarkerIsNamedAndDoesNotMoveTheEstimate() throws IOException {
        Samples drive = NMC.drive(1);
        double last = 1 - drive.ampereHours() / 3;
drive.current()[2000] = -9999;
        JsonElement result = Run.json("estimate", cell, write("log.csv", drive), "-o", folder.resolve("out.csv"));
        assertEquals(List.of("missing_value_marker"), values(result, "code"));
        assertEquals(last, Run.number(result, "final_soc"), 0.002);
    }

    @Test
    void aNetworkIsUntrainedUntilItIsTrained() throws IOException {
        Path log = write("log.csv", NMC.drive(1));
        List<String> untrained = List.of("untrained_network");
        assertEquals(untrained, values(Run.json("compare", cell, log, "--estimator", "ann"), "code"));
        assertEquals(untrained, values(Run.json("generate", cell, "--estimator", "ann", "--target", "java", "-o", folder), "code"));
        Run.json("train", cell, log, "--network", "recurrent");
        assertEquals(List.of(), values(Run.json("compare", cell, log, "--estimator", "Network"), "code"));
    }
}
