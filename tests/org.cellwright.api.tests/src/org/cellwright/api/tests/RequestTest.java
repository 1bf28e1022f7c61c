package org.cellwright.api.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import org.cellwright.api.CompareRequest;
import org.cellwright.api.EstimateRequest;
import org.cellwright.api.FitRequest;
import org.cellwright.api.InspectRequest;
import org.cellwright.api.InvalidRequestException;
import org.cellwright.api.JobMonitor;
import org.cellwright.api.JobOption;
import org.cellwright.api.LiveRequest;
import org.cellwright.api.LiveSample;
import org.cellwright.api.LogInput;
import org.cellwright.api.Request;
import org.cellwright.api.SimulateRequest;
import org.cellwright.data.Log;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RequestTest {
    private Examples files;

    @BeforeEach
    void makeFiles(@TempDir Path folder) throws IOException {
        files = Examples.in(folder);
    }

    private EstimateRequest estimate() {
        return new EstimateRequest(files.path("m.cell"), files.log());
    }

    @Test
    void aJobGivesItsResultWithoutWritingAnything() {
        var result = estimate()
                .set(EstimateRequest.ESTIMATOR, "Count")
                .set(EstimateRequest.INITIAL_SOC, 0.8)
                .run();
        assertEquals(0.3, result.soc()[Examples.SAMPLES - 1], 1e-12);
        assertArrayEquals(result.soc(), result.columns().get("soc"));
        assertEquals(
                0.3,
                JsonParser.parseString(result.json())
                        .getAsJsonObject()
                        .get("final_soc")
                        .getAsDouble(),
                1e-12);
        assertEquals(List.of(), result.outputs());
    }

    @Test
    void signalsAddColumnsAndChangeNone() {
        Map<String, double[]> plain = estimate().run().columns();
        Map<String, double[]> more =
                estimate().set(EstimateRequest.SIGNALS, true).run().columns();
        assertEquals(List.of("time_s", "soc", "soc_sigma", "expected_voltage_V"), List.copyOf(plain.keySet()));
        plain.forEach((name, values) -> assertArrayEquals(values, more.get(name)));
        assertEquals(
                List.of("innovation_V", "innovation_sigma_V", "soc_gain_per_V", "ocv_V"),
                more.keySet().stream().skip(plain.size()).toList());
        assertEquals(3.2 + plain.get("soc")[50], more.get("ocv_V")[50], 1e-12);
    }

    @Test
    void aLogMayBeInMemoryOrADataBlock() {
        Log log = new InspectRequest(files.log()).run().log();
        for (LogInput input : List.of(LogInput.of(log), LogInput.ofBlock("Drive"), LogInput.parse("Drive"))) {
            var result = new SimulateRequest(files.path("m.cell"), input.withSoc(0.8)).run();
            assertEquals(0.1, result.voltageRmse(), 1e-9);
        }
    }

    @Test
    void unsavedTextTakesThePlaceOfTheFile() throws IOException {
        String text = Files.readString(files.path("m.cell")).replace("50 mOhm", "fit(80 mOhm)");
        List<String> heard = new ArrayList<>();
        var result = new SimulateRequest(files.path("m.cell"), files.log().withSoc(0.9))
                .set(Request.FILE_TEXT, text)
                .run(new JobMonitor() {
                    @Override
                    public void notice(String notice) {
                        heard.add(notice);
                    }
                });
        assertEquals(0.03, result.voltageRmse(), 1e-9);
        assertTrue(heard.getFirst().contains("guesses"), heard.toString());
        assertEquals(heard, result.notices());
    }

    @Test
    void aCancelledJobWritesNothing() {
        JobMonitor cancelled = new JobMonitor() {
            @Override
            public boolean isCancelled() {
                return true;
            }
        };
        Path output = files.path("soc.csv");
        assertThrows(
                CancellationException.class,
                () -> estimate().set(EstimateRequest.OUTPUT, output).run(cancelled));
        assertFalse(Files.exists(output));
    }

    @Test
    void cancellingEndsALiveJobWithItsResult() {
        List<LiveSample> samples = new CopyOnWriteArrayList<>();
        var result = new LiveRequest(files.path("m.cell"), "demo").run(new JobMonitor() {
            @Override
            public void sample(LiveSample sample) {
                samples.add(sample);
            }

            @Override
            public boolean isCancelled() {
                return samples.size() >= 3;
            }
        });
        assertTrue(result.succeeded());
        assertEquals(samples.size(), result.samples());
        assertEquals(Set.of("Filter"), samples.getLast().soc().keySet());
    }

    @Test
    void wrongOptionsAreRefusedWhenTheyAreSet() {
        Map<String, Runnable> mistakes = Map.of(
                "is not from 0% to 100%", () -> estimate().set(EstimateRequest.INITIAL_SOC, 50.0),
                "'NaN' is not a number", () -> estimate().set(EstimateRequest.INITIAL_SOC, Double.NaN),
                "of another job", () -> estimate().set(CompareRequest.INITIAL_SOC, 0.5),
                "initial_soc", () -> estimate().setText("initial_sco", "50%"),
                "only one value", () -> estimate().setText("estimator", "A", "B"),
                "a unit such as Ah", () -> new FitRequest().setText("capacity", "2.9"),
                "needs the option 'data'", () -> new FitRequest().run(),
                "'fit'", () -> Request.of("fitt"),
                "no key 'sco'", () -> Request.fromJson("{job: 'fit', options: {data: {file: 'a.csv', sco: 1}}}"),
                "must be a JSON object", () -> Request.fromJson("[]"));
        mistakes.forEach((cause, mistake) -> {
            String message =
                    assertThrows(InvalidRequestException.class, mistake::run).getMessage();
            assertTrue(message.contains(cause), message);
        });
    }

    @Test
    void jsonKeepsEveryBitOfARequest() {
        Random random = new Random(15);
        for (int i = 0; i < 200; i++) {
            double capacity = Math.pow(10, 7 * random.nextDouble());
            double soc = random.nextDouble();
            double kelvin = 230 + 100 * random.nextDouble();
            LogInput log =
                    files.log().withSoc(soc).withTemperature(kelvin).withImportOptions(Map.of("current_unit", "mA"));
            Request<?> copy = Request.fromJson(new FitRequest(log)
                    .set(FitRequest.CAPACITY, capacity)
                    .set(FitRequest.SOC, soc)
                    .toJson());
            assertEquals(capacity, copy.get(FitRequest.CAPACITY).orElseThrow());
            assertEquals(soc, copy.get(FitRequest.SOC).orElseThrow());
            LogInput read = copy.get(FitRequest.DATA).orElseThrow();
            assertEquals(soc, read.soc().orElseThrow());
            assertEquals(kelvin, read.temperature().orElseThrow());
            assertEquals(Map.of("current_unit", "mA"), read.importOptions());
        }
    }

    @Test
    void everyOptionHasItsOwnNameAndASentenceOfHelp() {
        for (String job : Request.jobs()) {
            Request<?> request = Request.of(job);
            assertEquals(job, request.job());
            Set<String> names = new HashSet<>();
            for (JobOption<?> option : request.options()) {
                assertTrue(names.add(option.name()), job + " " + option);
                assertTrue(option.declaration().help().matches("(?s)[A-Z].* .*\\."), job + " " + option);
            }
        }
    }
}
