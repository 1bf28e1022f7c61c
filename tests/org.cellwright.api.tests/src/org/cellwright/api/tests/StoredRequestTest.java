package org.cellwright.api.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.cellwright.api.CompareRequest;
import org.cellwright.api.ComparisonRequest;
import org.cellwright.api.JobMonitor;
import org.cellwright.api.JobResult;
import org.cellwright.api.LogInput;
import org.cellwright.api.Request;
import org.cellwright.api.RunRequest;
import org.cellwright.api.VerifyRequest;
import org.cellwright.core.InputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredRequestTest {
    private Examples files;
    private Path results;

    @BeforeEach
    void makeFiles(@TempDir Path folder) throws IOException {
        files = Examples.in(folder);
        results = folder.resolve("results");
    }

    private Request<ComparisonRequest.Result> countFrom80(LogInput log) {
        return new CompareRequest(files.path("m.cell"), log)
                .set(CompareRequest.ESTIMATOR, "Count")
                .set(CompareRequest.INITIAL_SOC, 0.8);
    }

    private void editManifest(Consumer<JsonObject> edit) throws IOException {
        Path file = results.resolve("manifest.json");
        JsonObject manifest = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
        edit.accept(manifest);
        Files.writeString(file, manifest.toString());
    }

    private void assertVerifies() {
        var verified = new VerifyRequest(results).run();
        assertTrue(verified.succeeded() && verified.confirmed() > 0, verified.text() + verified.problems());
    }

    @Test
    void aReportThatIsWrittenLaterVerifies() {
        var result = countFrom80(LogInput.ofBlock("Drive").withSoc(0.9)).run();
        assertEquals(0.1, result.scores().getFirst().socRmse(), 1e-9);
        result.write(CompareRequest.OUTPUT, results, JobMonitor.NONE);
        assertVerifies();
    }

    @Test
    void correctionsAreStored() throws IOException {
        files.write("log.csv", Files.readString(files.path("log.csv")).replace(",1,", ",1000,"));
        var result = new RunRequest(files.path("m.cell"))
                .set(Request.CORRECTIONS, files.log().withImportOptions(Map.of("current_unit", "mA")))
                .set(RunRequest.OUTPUT, results)
                .run();
        assertEquals(0, result.scores().getFirst().socRmse(), 1e-6);
        assertVerifies();
    }

    @Test
    void noReportIsWrittenForFilesThatHaveChangedSince() throws IOException {
        JobResult result = countFrom80(files.log()).run();
        files.append("m.cell", "// changed\n");
        String message = assertThrows(
                        InputException.class, () -> result.write(CompareRequest.OUTPUT, results, JobMonitor.NONE))
                .getMessage();
        assertTrue(message.contains("has changed since"), message);
    }

    @Test
    void aManifestWithOnlyACommandLineVerifies() throws IOException {
        countFrom80(files.log().withSoc(0.85).withTemperature(280))
                .setText("end_time", "30min")
                .set(CompareRequest.OUTPUT, results)
                .run();
        editManifest(manifest -> {
            manifest.remove("request");
            manifest.getAsJsonObject("command")
                    .add(
                            "flags",
                            JsonParser.parseString(
                                    "['--estimator=Count,Count', '--initial-soc=0.8', '--end-time=1800s', '--robustness=false']"));
        });
        assertVerifies();
    }

    @Test
    void verifyingWritesNothingWhateverTheManifestAsks() throws IOException {
        countFrom80(files.log()).set(CompareRequest.OUTPUT, results).run();
        Path elsewhere = files.path("elsewhere");
        editManifest(manifest -> manifest.getAsJsonObject("request")
                .getAsJsonObject("options")
                .addProperty("output", elsewhere.toString()));
        assertVerifies();
        assertFalse(Files.exists(elsewhere));
        editManifest(manifest ->
                manifest.add("request", JsonParser.parseString("{job: 'format', options: {files: 'm.cell'}}")));
        assertTrue(new VerifyRequest(results).run().problems().toString().contains("no comparison"));
    }
}
