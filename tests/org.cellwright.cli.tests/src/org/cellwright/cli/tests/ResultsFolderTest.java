package org.cellwright.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What compare and run write, and what verify makes of it. The cell is linear, so that errors have closed forms. */
class ResultsFolderTest {
    private static final String CELL = """
            cell Linear { capacity = 1 Ah circuit ocv + R0 ocv = table(soc) from "ocv.csv" R0 = 100 mOhm }
            """;
    private static final String STUDY = """
            import "linear.cell"
            data Drive = "logs/drive.csv" { reference_soc = 90 % }
            study Faults {
                data Drive
                estimators coulomb(Linear), ekf(Linear)
                scenario Start { initial_soc = 70 % }
                scenario Noise { voltage_noise = 5 mV  repeats = 4  seed = 7 }
            }
            """;

    @TempDir
    Path folder;

    private Path paper;
    private Path study;
    private Path log;
    private Path results;

    @BeforeEach
    void writeInputs() throws IOException {
        paper = folder.resolve("paper");
        Files.createDirectories(paper.resolve("logs"));
        Files.writeString(paper.resolve("linear.cell"), CELL);
        Files.writeString(paper.resolve("ocv.csv"), "soc,ocv [V]\n0,3\n1,4\n");
        study = Files.writeString(paper.resolve("study.cell"), STUDY);
        log = Files.writeString(
                paper.resolve("logs/drive.csv"),
                IntStream.rangeClosed(0, 600)
                        .mapToObj(t -> t + ",1," + (3.8 - t / 3600.0))
                        .collect(Collectors.joining("\n", "time_s,current_A,voltage_V\n", "\n")));
        results = paper.resolve("results");
    }

    private static void replace(Path file, String old, String text) throws IOException {
        assertTrue(Files.readString(file).contains(old), old);
        Files.writeString(file, Files.readString(file).replace(old, text));
    }

    private JsonObject json(String name) throws IOException {
        return JsonParser.parseString(Files.readString(results.resolve(name))).getAsJsonObject();
    }

    private static String sha256(Path file) throws Exception {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
    }

    private List<String> figures() throws IOException {
        try (Stream<Path> files = Files.list(results.resolve("figures"))) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    private void assertNotVerified(String... lines) {
        Run run = Run.of("verify", results);
        assertEquals(1, run.code(), run.out());
        Stream.of(lines).forEach(line -> assertTrue((run.out() + run.err()).contains(line), run::toString));
    }

    @Test
    void everyFileHoldsTheSameResults() throws Exception {
        assertEquals(Run.json("run", study, "-o", results), json("results.json"));
        List<String> rows = Files.readAllLines(results.resolve("results.csv"));
        int rmse = List.of(rows.getFirst().split(",")).indexOf("soc_rmse");
        assertEquals(5, rows.size());
        assertEquals(0.2, Double.parseDouble(rows.get(2).split(",")[rmse]), 1e-12);
        assertTrue(
                Files.readString(results.resolve("table.tex")).matches("(?s).*\nStart & [\\d.]+ & 20.00 \\\\\\\\\n.*"));
        assertTrue(Files.readString(results.resolve("report.html")).contains("<td>20.00 %</td>"));
        assertTrue(Files.readString(results.resolve("figures/heat-map.svg")).contains(">20.00</text>"));
        assertEquals(
                List.of(
                        "accuracy-against-cost.svg",
                        "heat-map.svg",
                        "run1-error.svg",
                        "run1-soc.svg",
                        "run2-error.svg",
                        "run2-soc.svg",
                        "schematic1.svg"),
                figures());
        for (String figure : figures()) {
            assertEquals(
                    "http://www.w3.org/2000/svg",
                    DocumentBuilderFactory.newDefaultNSInstance()
                            .newDocumentBuilder()
                            .parse(results.resolve("figures/" + figure).toFile())
                            .getDocumentElement()
                            .getNamespaceURI());
        }
    }

    @Test
    void theManifestHashesEveryInputAndNamesTheSeed() throws Exception {
        Run.json("run", study, "-o", results);
        JsonObject manifest = json("manifest.json");
        List<JsonElement> inputs = Stream.of("sources", "data")
                .flatMap(key -> manifest.getAsJsonArray(key).asList().stream())
                .toList();
        List<String> paths = inputs.stream()
                .map(input -> input.getAsJsonObject().get("path").getAsString())
                .toList();
        assertEquals(List.of("study.cell", "linear.cell", "ocv.csv", "logs/drive.csv"), paths);
        for (int i = 0; i < paths.size(); i++) {
            assertEquals(
                    sha256(paper.resolve(paths.get(i))),
                    inputs.get(i).getAsJsonObject().get("sha256").getAsString());
        }
        assertEquals(
                JsonParser.parseString("[{study: Faults, scenario: Noise, seed: 7, repeats: 4}]"),
                manifest.get("seeds"));
        assertTrue(manifest.get("plugins").toString().contains("org.cellwright.estimators"));
    }

    @Test
    void aLogThatALoadPlaysIsAnInputToo() throws IOException {
        Files.writeString(study, """
                import "linear.cell"
                load Replay { play "logs/drive.csv" }
                data Made = simulate(Linear, Replay)
                study Other { data Made estimators ekf(Linear) }
                study Played { data Made estimators coulomb(Linear) }
                """);
        Run.json("run", study, "--study", "Played", "-o", results);
        Run.json("verify", results);
        replace(log, "\n300,1,", "\n300,2,");
        assertNotVerified("The data file logs/drive.csv has changed");
    }

    @Test
    void aReaderVerifiesACopyOnOtherThreads() throws IOException {
        Run.json("run", study, "-o", results, "--threads", "1");
        Path copy = Files.move(paper, folder.resolve("a reader's copy"));
        JsonElement verdict = Run.json("verify", copy.resolve("results"), "--threads", "5");
        assertTrue(Run.number(verdict, "confirmed") > 50, verdict::toString);
        assertEquals(0, Run.number(verdict, "rounded"));

        results = Files.move(copy.resolve("results"), folder.resolve("alone"));
        assertNotVerified("The source file study.cell is missing", "--inputs");
        Run.json("verify", results, "--inputs", copy);
    }

    @Test
    void verifyRepeatsTheFlagsOfCompare() {
        Run.json(
                "compare",
                paper.resolve("linear.cell"),
                log + "@90%@5degC",
                "--estimator",
                "coulomb,ekf",
                "--initial-soc",
                "80%",
                "--robustness",
                "-o",
                results);
        assertTrue(Run.number(Run.json("verify", results), "confirmed") > 150);
    }

    @Test
    void verifyNamesTheInputThatChangedAndTheFiguresThatFollow() throws IOException {
        Run.json("run", study, "-o", results);
        replace(study, "study Faults", "// A comment.\nstudy Faults");
        assertNotVerified("The source file study.cell has changed", "figures came out the same");
        Files.writeString(study, STUDY.replace("70 %", "60 %"));
        assertNotVerified("Faults, Drive, Start, coulomb: initial_soc was 0.7 and is 0.6", "2 results differ");
        Files.writeString(study, STUDY);
        replace(log, "\n300,1,", "\n300,2,");
        assertNotVerified("The data file logs/drive.csv has changed", "soc_rmse was");
        Files.delete(log);
        assertNotVerified("The data file logs/drive.csv is missing");
    }

    @Test
    void verifyFindsAFigureThatWasEditedTogetherWithItsHash() throws Exception {
        Run.json("run", study, "-o", results);
        Path file = results.resolve("results.json");
        String hash = sha256(file);
        JsonObject edited = json("results.json");
        edited.getAsJsonArray("results").get(1).getAsJsonObject().addProperty("soc_mae", 0.19);
        edited.getAsJsonArray("results").remove(3);
        Files.writeString(file, edited.toString());
        assertNotVerified("The output file results.json has changed");
        replace(results.resolve("manifest.json"), hash, sha256(file));
        assertNotVerified(
                "Faults, Drive, Start, coulomb: soc_mae was 0.19 and is 0.", "is not among the recorded results");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "[]",
                "{\"format\": 1}",
                "{\"format\": 1, \"command\": 3}",
                "{\"format\": 1, \"sou",
                "{\"format\": 2}"
            })
    void aManifestThatCannotBeUsedIsRefusedPlainly(String text) throws IOException {
        Files.writeString(Files.createDirectory(results).resolve("manifest.json"), text);
        assertNotVerified(
                "manifest.json: error: this file " + (text.contains("2") ? "has the format 2" : "is damaged"));
    }

    @Test
    void aSecondStudyReplacesTheFirstButNothingOfTheUsers() throws IOException {
        Run.json("run", study, "-o", results);
        Files.writeString(results.resolve("figures/mine.svg"), "mine");
        Run.json("compare", study, log, "--estimator", "coulomb", "-o", results);
        assertTrue(figures().contains("mine.svg") && !figures().contains("run2-soc.svg"), figures()::toString);
        Files.writeString(results.resolve("table.tex"), "mine");
        assertEquals(1, Run.of("run", study, "-o", results).code());
        assertEquals("mine", Files.readString(results.resolve("table.tex")));
    }

    @Test
    void aFailedRunIsAMarkedCell() throws IOException {
        // Only one of the scenarios tells the estimators where to start.
        Files.writeString(log, "time_s,current_A\n0,1\n60,1\n120,1\n");
        Run run = Run.of("run", study, "-o", results);
        assertEquals(0, run.code(), run.err());
        assertTrue(run.err().contains("has no voltage to start") && run.out().contains("failed"), run::toString);
        assertEquals(
                List.of("ok", "ok", "failed", "failed"),
                json("results.json").getAsJsonArray("results").asList().stream()
                        .map(result -> result.getAsJsonObject().get("status").getAsString())
                        .toList());
        assertTrue(Files.readString(results.resolve("figures/heat-map.svg")).contains(">failed</text>"));
        Run.json("verify", results);
    }

    @Test
    void aNameStaysTextInLatex() throws IOException {
        Path odd = Files.copy(log, folder.resolve("50%_a&b#{c}.csv"));
        Run.json("compare", study, odd, "--estimator", "coulomb", "-o", results);
        assertTrue(Files.readString(results.resolve("table.tex")).contains("50\\%\\_a\\&b\\#\\{c\\}.csv"));
    }

    @Test
    void estimateWritesAllThatAnEstimatorReports() throws IOException {
        Files.writeString(
                study,
                "import \"linear.cell\"\nestimator E = ekf(Linear) { track = capacity  report = energy, power }");
        Path out = folder.resolve("soc.csv");
        Run.json("estimate", study, log, "-o", out);
        List<String> rows = Files.readAllLines(out);
        List<String> columns = List.of(rows.getFirst().split(","));
        assertEquals(List.of("time_s", "soc", "soc_sigma", "expected_voltage_V"), columns.subList(0, 4));
        String[] last = rows.getLast().split(",", -1);
        assertFalse(List.of(last).contains(""), rows::getLast);
        assertEquals(1, Double.parseDouble(last[columns.indexOf("capacity_Ah")]), 0.01);
        assertEquals(1, Double.parseDouble(last[columns.indexOf("soh")]), 0.01);
        assertTrue(
                columns.stream().anyMatch(name -> name.contains("energy"))
                        && columns.stream().anyMatch(name -> name.contains("power")),
                columns::toString);
    }
}
