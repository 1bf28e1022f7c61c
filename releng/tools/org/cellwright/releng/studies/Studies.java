package org.cellwright.releng.studies;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.cellwright.releng.Cases;
import org.cellwright.releng.Product;

/** What the checks of studies share. */
final class Studies {
    private static final int TIMEOUT_SECONDS = 180;

    private Studies() {}

    /** A file with one study, of the quick start's cell and log. */
    static String write(String name, String content) throws IOException {
        Path quickStart = Product.CHECKOUT.resolve("examples/quickstart.cell");
        Files.writeString(Path.of(name), "import \"" + quickStart + "\"\nstudy S { data Drive " + content + " }\n");
        return name;
    }

    /** The results in a command's JSON, without their timings. */
    static List<JsonObject> results(JsonElement output) {
        List<JsonObject> results = output.getAsJsonObject().getAsJsonArray("results").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
        results.forEach(result -> result.remove("step_ns"));
        return results;
    }

    static long runsInJournal(String folder) throws IOException {
        if (!Files.isDirectory(Path.of(folder))) {
            return 0;
        }
        try (Stream<Path> files = Files.list(Path.of(folder))) {
            List<Path> journals =
                    files.filter(file -> file.toString().endsWith(".journal")).toList();
            return journals.isEmpty()
                    ? 0
                    : Files.readAllLines(journals.getFirst()).size() - 1;
        }
    }

    static void await(String what, Process during, Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        while (!condition.call()) {
            Cases.require(during.isAlive(), "the study ended before " + what);
            Cases.require(
                    System.nanoTime() - start < TimeUnit.SECONDS.toNanos(TIMEOUT_SECONDS),
                    "gave up waiting until " + what);
            Thread.sleep(10);
        }
    }
}
