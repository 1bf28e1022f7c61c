package org.cellwright.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What verify says of a study whose estimator has been revised since. */
class RevisionTest {
    @TempDir
    Path folder;

    private Path results;

    @BeforeEach
    void runStudy() throws IOException {
        Path cell = Files.writeString(
                folder.resolve("linear.cell"),
                "cell Linear { capacity = 1 Ah circuit ocv + R0 ocv = (3 + soc) V R0 = 100 mOhm }");
        Path log = Files.writeString(
                folder.resolve("drive.csv"),
                IntStream.rangeClosed(0, 60)
                        .mapToObj(t -> t + ",1," + (3.8 - t / 3600.0))
                        .collect(Collectors.joining("\n", "time_s,current_A,voltage_V\n", "\n")));
        results = folder.resolve("results");
        Run.json("compare", cell, log + "@90%", "--estimator", "coulomb,robust", "-o", results);
    }

    private void edit(String name, Consumer<JsonObject> change) throws IOException {
        JsonObject json =
                JsonParser.parseString(Files.readString(results.resolve(name))).getAsJsonObject();
        change.accept(json);
        Files.writeString(results.resolve(name), json.toString());
    }

    private void changeResultOf(String estimator) throws IOException {
        edit("results.json", json -> json.getAsJsonArray("results").asList().stream()
                .map(result -> result.getAsJsonObject())
                .filter(result -> result.get("estimator").getAsString().equals(estimator))
                .forEach(result -> result.addProperty("soc_rmse", 0.5)));
    }

    @Test
    void aStudyOfTheSameRevisionIsNotBlamedOnIt() throws IOException {
        changeResultOf("robust");
        Run run = Run.of("verify", results);
        assertEquals(1, run.code());
        assertFalse((run.out() + run.err()).contains("revision"), run::toString);
    }

    @Test
    void aRevisionIsNamedAsTheChangeOnlyWhereItsFiguresDiffer() throws IOException {
        // As the first release wrote it.
        edit("manifest.json", json -> json.remove("estimators"));
        Run same = Run.of("verify", results);
        assertEquals(0, same.code(), same::toString);
        assertTrue(same.err().contains("robust had revision 1"), same::toString);

        changeResultOf("coulomb");
        assertFalse(Run.of("verify", results).out().contains("revision"));

        changeResultOf("robust");
        Run differs = Run.of("verify", results);
        assertEquals(1, differs.code());
        assertTrue(
                differs.out().contains("The estimator robust had revision 1, and now has revision "),
                differs::toString);
    }
}
