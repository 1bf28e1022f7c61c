package org.cellwright.cli.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellwright.core.AtomicFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On a simulated log of a cell whose voltage is known exactly. */
class TuningTest {
    private static final String CELL =
            "cell C { capacity = 1 Ah circuit ocv + R0 ocv = (3.2 + 0.8 * soc) V R0 = 50 mOhm }\n";

    @TempDir
    Path folder;

    private Path write(String name, String text) {
        AtomicFile.writeText(folder.resolve(name), text);
        return folder.resolve(name);
    }

    /** @param gain of the current sensor */
    private Path log(String name, int seed, double volts, double gain) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("time_s,current_A,voltage_V,soc\n");
        double soc = 0.95;
        for (int k = 0; k < 3000; k++) {
            double current = k == 0 ? 0 : 1 + 2 * Math.sin(k / (20.0 + seed));
            soc -= current / 3600;
            text.append(k + "," + gain * current + ","
                    + (3.2 + 0.8 * soc - 0.05 * current + volts * random.nextGaussian()) + "," + soc + "\n");
        }
        return write(name, text.toString());
    }

    private static double rmse(JsonElement result, String key) {
        return Run.number(result.getAsJsonObject().get(key), "soc_rmse");
    }

    @Test
    void theBestTimeConstantIsFoundAndWrittenInPlace() throws IOException {
        String study =
                "study S { data D estimators L scenario Offset { initial_soc = 95 % current_offset = 100 mA } }\n";
        String before = "// Mine.\r\n" + CELL
                + "data D = \"a.csv\"\r\nestimator L = luenberger(C) {\r\n    time_constant = 2000 s // Too slow.\r\n}\r\n"
                + study;
        Path file = write("c.cell", before);
        Path learnt = log("a.csv", 1, 0.04, 1);
        JsonElement result = Run.json("tune", file, "--study", "S", "--validate", log("b.csv", 2, 0.04, 1));
        String chosen = result.getAsJsonObject()
                .getAsJsonObject("options")
                .get("time_constant")
                .getAsString();
        // An offset costs d T + its drop, with d = 0.1 / 3600 per second and a drop worth -0.625 %; noise costs 5 % /
        // sqrt(2 T).
        double best = IntStream.range(10, 1000)
                .boxed()
                .min(Comparator.comparingDouble(t -> Math.pow(t / 36_000.0 - 0.00625, 2) + 0.0025 / (2 * t)))
                .orElseThrow();
        assertEquals(best, Double.parseDouble(chosen.replace(" s", "")), 0.3 * best);
        assertTrue(rmse(result, "validation_after") < rmse(result, "validation_before") / 4, result::toString);
        assertEquals(
                before.replace("2000 s", chosen).replace("\r", ""),
                Files.readString(file)
                        .replaceAll("// Made from a.csv.*\r\n", "")
                        .replace("\r", ""));
        assertEquals(rmse(result, "after"), Run.rmse(Run.json("run", file)).get("Offset L"), 1e-15);
        assertTrue(Run.of("compare", file, learnt).err().contains("not a fair test"));
    }

    @Test
    void aKindIsAddedToACopyWhoseImportsStillOpen() throws IOException {
        write("base.cell", CELL);
        Path file = write("c.cell", "import \"base.cell\"\n");
        Path copy = Files.createDirectory(folder.resolve("out")).resolve("tuned.cell");
        Path log = log("a.csv", 1, 0.04, 1);
        JsonElement result = Run.json("tune", file, log, "--estimator", "ekf", "--evaluations", 12, "-o", copy);
        assertTrue(rmse(result, "after") < rmse(result, "before"));
        assertEquals("import \"base.cell\"\n", Files.readString(file));
        assertEquals(
                Set.of("TunedEkf"), Run.rmse(Run.json("compare", copy, log)).keySet());
    }

    @Test
    void theNeuronLearnsASensorsGain() throws IOException {
        Path file = write("c.cell", CELL + "estimator N = ann(C)\n");
        Run.json("train", file, log("a.csv", 1, 0, 1.25));
        Matcher weights =
                Pattern.compile("weights = (\\S+), (\\S+), (\\S+), (\\S+)").matcher(Files.readString(file));
        assertTrue(weights.find());
        assertArrayEquals(
                new double[] {0, -0.8, 0, 0},
                IntStream.rangeClosed(1, 4)
                        .mapToDouble(i -> Double.parseDouble(weights.group(i)))
                        .toArray(),
                1e-3);
    }

    @Test
    void theLayerLearnsACellAndTrainingAgainChangesNothing() throws IOException {
        Path file = write("c.cell", CELL + "estimator N = ann(C) { neurons = 3 }\n");
        Object[] command = {
            "train", file, log("a.csv", 1, 0, 1), "--network", "multilayer", "--validate", log("b.csv", 9, 0, 1)
        };
        assertEquals(0, rmse(Run.json(command), "validation"), 0.01);
        String once = Files.readString(file);
        Run.json(command);
        assertEquals(once, Files.readString(file));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "tune; --estimator=coulomb; 1; no quantity to tune",
                "tune; --option=voltage_nose; 1; voltage_noise",
                "tune; --study=T; 1; no study",
                "tune; --evaluations=0; 2; at least 1",
                "train; --estimator=E; 1; not a neural network"
            })
    void mistakesAreExplainedAndNothingIsWritten(String command, String flag, int code, String message)
            throws IOException {
        String text = CELL + "estimator E = ekf(C)\n";
        Run run = Run.of(command, write("c.cell", text), log("a.csv", 1, 0, 1), flag);
        assertEquals(code, run.code(), run.err());
        assertTrue(run.err().contains(message), run.err());
        assertEquals(text, Files.readString(folder.resolve("c.cell")));
    }
}
