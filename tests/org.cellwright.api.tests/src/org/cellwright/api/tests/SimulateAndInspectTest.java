package org.cellwright.api.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.api.InspectRequest;
import org.cellwright.api.InvalidRequestException;
import org.cellwright.api.LogInput;
import org.cellwright.api.Request;
import org.cellwright.api.SimulateRequest;
import org.cellwright.core.InputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateAndInspectTest {
    private Examples files;

    @BeforeEach
    void makeFiles(@TempDir Path folder) throws IOException {
        files = Examples.in(folder);
    }

    @Test
    void everyCellOfEveryFileRunsOnEveryLog() throws IOException {
        Path other = files.write(
                "other.cell",
                "import \"m.cell\" cell High extends M { R0 = 60 mOhm } cell Low extends M { R0 = 30 mOhm }");
        Request<SimulateRequest.Result> request = new SimulateRequest(
                        files.path("m.cell"),
                        LogInput.of(other),
                        files.log().withSoc(0.9),
                        files.log().withSoc(0.9).withName("<b>"))
                .set(SimulateRequest.REPORT, files.path("report.html"));
        List<SimulateRequest.Score> scores = request.run().scores();
        assertEquals(
                List.of("M", "High", "Low", "M", "High", "Low"),
                scores.stream().map(SimulateRequest.Score::cell).toList());
        // At 1 A the error is the difference in resistance.
        IntStream.range(0, 6)
                .forEach(k -> assertEquals(0.01 * (k % 3), scores.get(k).voltageRmse(), 1e-9));
        String report = Files.readString(files.path("report.html"));
        assertTrue(report.contains("20.0 mV") && report.contains("&lt;b&gt;") && !report.contains("<b>"));

        assertEquals(2, request.setText("cell", "Low").run().scores().size());
        assertThrows(InvalidRequestException.class, () -> request.set(SimulateRequest.OUTPUT, files.path("out.csv"))
                .run());
    }

    @Test
    void aSpectrumIsInspectedAndWrittenButNotSimulated() throws IOException {
        LogInput spectrum = LogInput.of(
                files.write("z.txt", "f (kHz)\tZ' (mOhm)\t-Z'' (mOhm)\n1\t20\t1\n0.1\t20\t10\n0.01\t20\t100\n"));
        JsonObject json = JsonParser.parseString(new InspectRequest(spectrum)
                        .set(InspectRequest.OUTPUT, files.path("z.csv"))
                        .run()
                        .json())
                .getAsJsonObject();
        assertEquals("spectrum", json.get("kind").getAsString());
        assertEquals(
                List.of(3.0, 10.0, 1000.0),
                Stream.of("rows", "min_Hz", "max_Hz")
                        .map(key -> json.get(key).getAsDouble())
                        .toList());
        assertEquals(
                "frequency_Hz,real_Ohm,imag_Ohm\n10,0.02,-0.1\n100,0.02,-0.01\n1000,0.02,-0.001\n",
                Files.readString(files.path("z.csv")));
        assertTrue(assertThrows(InputException.class, () -> new SimulateRequest(files.path("m.cell"), spectrum).run())
                .getMessage()
                .contains("is an impedance spectrum"));
    }
}
