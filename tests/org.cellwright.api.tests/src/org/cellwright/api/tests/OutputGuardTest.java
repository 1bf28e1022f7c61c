package org.cellwright.api.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.api.CompareRequest;
import org.cellwright.api.EstimateRequest;
import org.cellwright.api.ExportRequest;
import org.cellwright.api.FitRequest;
import org.cellwright.api.HealthRequest;
import org.cellwright.api.InspectRequest;
import org.cellwright.api.JobMonitor;
import org.cellwright.api.JobResult;
import org.cellwright.api.LogInput;
import org.cellwright.api.Request;
import org.cellwright.api.SimulateRequest;
import org.cellwright.api.TrainRequest;
import org.cellwright.api.TuneRequest;
import org.cellwright.core.InputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputGuardTest {
    private Examples files;

    @BeforeEach
    void makeFiles(@TempDir Path folder) throws IOException {
        files = Examples.in(folder);
    }

    private void assertKept(Path file, String cause, Runnable job) throws IOException {
        byte[] before = Files.readAllBytes(file);
        String message = assertThrows(InputException.class, job::run).getMessage();
        assertTrue(message.contains(cause), message);
        assertArrayEquals(before, Files.readAllBytes(file));
    }

    private List<Request<?>> jobsOn(Path cell) {
        return List.of(
                new SimulateRequest(cell, files.log()),
                new EstimateRequest(cell, files.log()),
                new HealthRequest(cell, files.log()),
                new TuneRequest(cell, files.log()),
                new TrainRequest(cell, files.log()),
                new FitRequest(files.log()).setText("model", cell.toString()));
    }

    @Test
    void noJobReplacesAnImportATableOrALogUnderAnyName() throws IOException {
        Path link = Files.createSymbolicLink(files.path("link.out"), files.path("r0.csv"));
        Path hardLink = Files.createLink(files.path("hard.out"), files.path("m.cell"));
        for (Request<?> job : jobsOn(files.path("tab.cell"))) {
            for (Path input :
                    List.of(files.path("m.cell"), files.path("r0.csv"), files.path("log.csv"), link, hardLink)) {
                assertKept(input, "this is an input", () -> job.setText("output", input.toString())
                        .run());
            }
        }
    }

    @Test
    void aTableIsFoundInAFileOfAnyEncoding() throws IOException {
        Path wide = Files.writeString(
                files.path("wide.cell"), Files.readString(files.path("tab.cell")), StandardCharsets.UTF_16);
        Path table = files.path("r0.csv");
        assertKept(table, "this is an input", () -> new SimulateRequest(wide, files.log())
                .set(SimulateRequest.OUTPUT, table)
                .run());
    }

    @Test
    void aLogThatTheShellPutAfterTheFlagIsKept() throws IOException {
        Path other = Files.copy(files.path("log.csv"), files.path("a.csv"));
        for (Request<?> job : jobsOn(files.path("m.cell"))) {
            assertKept(other, "this is a log", () -> job.setText("output", other.toString())
                    .run());
        }
        assertKept(other, "this is a log", () -> new FitRequest(files.log())
                .set(FitRequest.REPORT, other)
                .run());
    }

    @Test
    void onlyCellTextReplacesACellFile() throws IOException {
        Path other = Files.copy(files.path("m.cell"), files.path("other.cell"));
        assertKept(other, "a .cell file", () -> new InspectRequest(files.log())
                .set(InspectRequest.OUTPUT, other)
                .run());
    }

    @Test
    void aFolderOfOutputsKeepsTheInputsInIt() throws IOException {
        assertKept(files.path("r0.csv"), "this is an input", () -> new ExportRequest(
                        files.path("tab.cell"), files.folder())
                .run());
        Path log = Files.copy(files.path("log.csv"), files.path("results.csv"));
        assertKept(log, "this is an input", () -> new CompareRequest(files.path("m.cell"), LogInput.of(log))
                .set(CompareRequest.OUTPUT, files.folder())
                .run());
    }

    @Test
    void twoOutputsCannotBeOneFile() {
        Path both = files.path("both");
        Request<?> job = new HealthRequest(files.path("m.cell"), files.log())
                .set(HealthRequest.OUTPUT, both)
                .set(HealthRequest.REPORT, both);
        assertTrue(assertThrows(InputException.class, job::run).getMessage().contains("two outputs"));
    }

    @Test
    void aJobReplacesItsOwnEarlierOutput() throws IOException {
        Path cell = files.path("m.cell");
        for (Request<?> job : List.of(
                new SimulateRequest(cell, files.log()),
                new EstimateRequest(cell, files.log()),
                new InspectRequest(files.log()))) {
            Path output = files.path(job.job() + ".csv");
            job.setText("output", output.toString()).run();
            job.setText("end_time", "100s").run();
            assertEquals(12, Files.readAllLines(output).size());
        }
    }

    @Test
    void aResultThatIsWrittenLaterIsGuardedToo() throws IOException {
        JobResult result = new SimulateRequest(files.path("tab.cell"), files.log()).run();
        Path table = files.path("r0.csv");
        assertKept(table, "this is an input", () -> result.write(SimulateRequest.OUTPUT, table, JobMonitor.NONE));
        assertKept(table, "this is an input", () -> result.checkOutput(table));
    }
}
