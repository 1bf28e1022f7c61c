package org.cellwright.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.cellwright.cli.internal.Cellwright;
import org.cellwright.cli.internal.terminal.Terminal;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectTest {
    private static final String EXPORT =
            "Zeit [min];Strom [mA];Spannung [mV]\n0;0;4100\n30;-2000;3600\n;1;1\n60;500;3900,5\n";

    private record Run(int exitCode, String out, String err) {}

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeExport() throws IOException {
        file = Files.writeString(folder.resolve("export.txt"), EXPORT);
    }

    private Run inspect(String... flags) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments = Stream.concat(Stream.of("inspect", file.toString()), Stream.of(flags))
                .toArray(String[]::new);
        return new Run(Cellwright.run(new Terminal(out, err, false), arguments), out.toString(), err.toString());
    }

    private JsonObject json(String... flags) {
        Run run = inspect(Stream.concat(Stream.of("--json"), Stream.of(flags)).toArray(String[]::new));
        assertEquals(0, run.exitCode(), run.err());
        return JsonParser.parseString(run.out()).getAsJsonObject();
    }

    @Test
    void jsonHasTheFigures() {
        JsonObject json = json();
        Map.of(
                        "rows",
                        3.0,
                        "dropped_rows",
                        1.0,
                        "duration_s",
                        3600.0,
                        "min_V",
                        3.6,
                        "max_V",
                        4.1,
                        "max_discharge_A",
                        2.0,
                        "max_charge_A",
                        0.5,
                        "discharge_Ah",
                        1.0,
                        "charge_Ah",
                        0.25)
                .forEach((key, value) -> assertEquals(value, json.get(key).getAsDouble(), 1e-12, key));
        assertEquals(1, json.getAsJsonArray("notices").size());
    }

    @Test
    void theSummarySaysHowTheFileWasReadAndNoticesGoToStandardError() {
        Run run = inspect();
        assertTrue(run.out().contains("'Strom [mA]' (mA)") && run.out().contains("positive is charge"), run.out());
        assertEquals("note: dropped 1 row without a time (line 4)", run.err().strip());
    }

    @Test
    void flagsOverride() {
        JsonObject json = json("--sign", "discharge", "--voltage-column", "none", "--end-time", "30min");
        assertEquals(2, json.get("max_charge_A").getAsDouble());
        assertEquals(2, json.get("rows").getAsInt());
        assertTrue(json.get("min_V").isJsonNull());
    }

    @Test
    void theLogIsWrittenClean() throws IOException {
        Path clean = folder.resolve("clean.csv");
        assertEquals(0, inspect("-o", clean.toString()).exitCode());
        assertEquals("time_s,current_A,voltage_V\n0,0,4.1\n1800,2,3.6\n3600,-0.5,3.9005\n", Files.readString(clean));
        assertEquals(0, inspect("-o", clean.toString(), "--format", "bdf").exitCode());
        assertEquals("1800,3.6,-2", Files.readAllLines(clean).get(2));
    }

    @Test
    void badUsageAndBadInputHaveTheirExitCodes() throws IOException {
        assertEquals(2, inspect("--time-unit", "weeks").exitCode());
        assertEquals(2, inspect("-o", file.toString()).exitCode());
        assertEquals(EXPORT, Files.readString(file));
        Run run = inspect("--current-column", "Strohm [mA]");
        assertEquals(1, run.exitCode());
        assertTrue(
                run.err().contains("export.txt:1: error:") && run.err().contains("Did you mean 'Strom [mA]'?"),
                run.err());
    }
}
