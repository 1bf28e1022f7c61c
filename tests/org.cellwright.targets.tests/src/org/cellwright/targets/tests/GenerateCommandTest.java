package org.cellwright.targets.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cellwright.cli.internal.Cellwright;
import org.cellwright.cli.internal.terminal.Terminal;
import org.cellwright.data.LogFiles;
import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.Estimators;
import org.cellwright.language.CellFiles;
import org.cellwright.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GenerateCommandTest {
    @TempDir
    Path folder;

    private final StringWriter errors = new StringWriter();

    private String run(int code, Object... arguments) {
        StringWriter out = new StringWriter();
        int actual = Cellwright.run(
                new Terminal(out, errors, false),
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        assertEquals(code, actual, errors::toString);
        return out.toString();
    }

    private static double[] column(Path csv, int index) throws IOException {
        return Files.readAllLines(csv).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[index]))
                .toArray();
    }

    @Test
    void whatFitRecommendsGivesInCWhatEstimateGives() throws IOException {
        Path data = Checkout.measurement("panasonic-18650pf");
        Path cell = folder.resolve("fitted.cell");
        run(0, "fit", data.resolve("25C_HPPC.mat"), data.resolve("25C_C20_OCV.mat"), "-o", cell);
        run(0, "generate", cell, "--target", "c", "--name", "exact", "-o", folder);
        run(0, "generate", cell, "--target", "c", "--name", "single", "--precision", "float", "-o", folder);
        CProject project = new CProject(folder);
        project.addSource("both.c", "#include \"exact.c\"\n#include \"single.c\"\n");
        project.run("-O2", """
                exact_t exact;
                single_t single;
                const double initial_soc = get();
                exact_init(&exact, initial_soc);
                single_init(&single, (float) initial_soc);
                for (double left = get(); left > 0; left--) {
                    const double dt = get(), i = get(), v = get(), t = get();
                    exact_step(&exact, dt, i, v, t);
                    single_step(&single, (float) dt, (float) i, (float) v, (float) t);
                    put(exact_soc(&exact));
                    put((double) single_soc(&single));
                }""", 0, 0);
        Estimator java = Estimators.compile(
                        CellFiles.load(cell).project().getEstimators().getFirst())
                .get();
        for (String drive : List.of("25C_US06.mat", "0C_US06.mat")) {
            run(0, "estimate", cell, data.resolve(drive), "--initial-soc", "70%", "-o", folder.resolve("soc.csv"));
            double[] expected = column(folder.resolve("soc.csv"), 1);
            MeasuredDrive replay =
                    new MeasuredDrive(LogFiles.read(data.resolve(drive)).log(), 0.7);
            double[] rows = project.runAgain(replay.input());
            assertArrayEquals(expected, replay.column(rows, 0), 1e-9, drive);
            assertEquals(0, replay.floatError(replay.column(rows, 1), expected, java), 1e-4, drive);
        }
    }

    @Test
    void aFileWithOnlyACellGivesAFilterOrTheCellItself() throws IOException {
        Path cell = Files.writeString(folder.resolve("warming.cell"), Subjects.WARMING);
        JsonObject result = JsonParser.parseString(run(0, "generate", cell, "--target", "c", "-o", folder, "--json"))
                .getAsJsonObject();
        assertEquals("ekf", result.get("estimator").getAsString());
        assertTrue(
                Files.readString(folder.resolve("bms.h")).contains("State: " + result.get("state_bytes") + " bytes"));
        run(0, "generate", cell, "--target", "c", "--estimator", "none", "-o", folder);
        assertTrue(Files.readString(folder.resolve("bms.h")).contains("bms_real bms_voltage_V(const bms_t *s);"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 | --target c --estimator plain_java | plain_java is written in plain Java",
                "1 | --target c --name math | cannot be called 'math'",
                "1 | --target c --pack mean | needs a number of cells",
                "2 | --target c --cells 0 | cells must be from 1 to 1024",
                "2 | --target c --precision half | precision must be one of double, float",
                "2 | --target java --cells 4 | for the target java: unknown option 'cells'",
                "2 | --target fmi | 'fmu'"
            })
    void aRefusalSaysWhyAndWritesNothing(int code, String flags, String reason) {
        Stream<Object> usual = Stream.of("generate", Checkout.file("examples/truth.cell"), "-o", folder.resolve("out"));
        run(code, Stream.concat(usual, Stream.of(flags.split(" "))).toArray());
        assertTrue(errors.toString().contains(reason), errors::toString);
        assertFalse(Files.exists(folder.resolve("out")));
    }
}
