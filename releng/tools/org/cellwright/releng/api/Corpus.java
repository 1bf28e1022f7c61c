package org.cellwright.releng.api;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.releng.Cases;
import org.cellwright.releng.Commands;
import org.cellwright.releng.Folders;
import org.cellwright.releng.Outcome;
import org.cellwright.releng.Product;

/**
 * Opens what each release left in releng/compatibility. Every {@code .cell} file must pass {@code check}, and each line of
 * {@code commands.txt} must succeed with every JSON key and CSV column that it had then. Where a line starts with
 * {@code =}, the numbers must be the same too. Each format of {@code formats.txt} must have a version. With
 * {@code renew FOLDER}, it stores the answers instead.
 */
public final class Corpus {
    private static final Path HERE = Path.of("").toAbsolutePath();
    private static final String NOTHING = "null";
    private static final String LATER_VERSION = "987";
    private static final double TOLERANCE = 1e-6;

    private Corpus() {}

    public static void main(String[] arguments) throws Exception {
        if (arguments.length == 2) {
            renew(Path.of(arguments[1]));
            return;
        }
        List<Path> releases = Folders.files(Product.CHECKOUT.resolve("releng/compatibility"), "/answers.json");
        Cases cases = new Cases(1)
                .add("a corpus", () -> Cases.require(!releases.isEmpty(), "there is none; run releng/renew corpus"));
        for (Path answers : releases) {
            String release = answers.getParent().getFileName().toString();
            cases.add(release + " .cell files", () -> {
                unpack(answers.getParent());
                Commands.run(Stream.concat(
                                        Stream.of("check"),
                                        Folders.files(HERE, ".cell").stream().map(Path::toString))
                                .toList())
                        .exits(0);
            });
            JsonParser.parseString(Files.readString(answers))
                    .getAsJsonObject()
                    .asMap()
                    .forEach((line, released) -> cases.add(
                            release + " " + line,
                            () -> Cases.requireNone(
                                    differences(released.getAsJsonObject(), answer(line)), "the answer has changed:")));
        }
        for (String format : settings("formats.txt")) {
            cases.add("a later version of " + format, () -> {
                unpack(releases.getLast().getParent());
                refusesLaterVersion(format.split(" \\| "));
            });
        }
        cases.exit("corpus");
    }

    private static void refusesLaterVersion(String[] format) throws IOException {
        Path file = HERE.resolve(format[0]);
        String text = Files.readString(file);
        String later = text.replaceFirst("(" + Pattern.quote(format[1]) + " ?)\\d+", "$1" + LATER_VERSION);
        Cases.require(!later.equals(text), format[0] + " has no version");
        Files.writeString(file, later);
        Commands.run(List.of(format[2].split(" +"))).exits(1).printsError(LATER_VERSION);
    }

    private static List<String> settings(String name) throws IOException {
        return Folders.entries(Product.CHECKOUT.resolve("releng/compatibility").resolve(name));
    }

    private static void unpack(Path release) throws IOException {
        Folders.empty(HERE);
        Folders.copy(release.resolve("files"), HERE);
    }

    private static void renew(Path release) throws IOException {
        unpack(release);
        JsonObject answers = new JsonObject();
        for (String line : settings("commands.txt")) {
            answers.add(line, answer(line));
        }
        Files.writeString(
                release.resolve("answers.json"),
                new GsonBuilder()
                                .setPrettyPrinting()
                                .disableHtmlEscaping()
                                .create()
                                .toJson(answers) + "\n");
    }

    /** The values that a command prints as JSON, or in its last line of that, and the columns of the CSV files that it writes. */
    private static JsonObject answer(String line) throws IOException {
        List<Path> before = Folders.files(HERE, ".csv");
        Outcome outcome =
                Commands.run(List.of(line.replaceFirst("^= *", "").split(" +"))).exits(0);
        JsonObject answer = new JsonObject();
        if (line.contains("--json")) {
            boolean stream = outcome.out().startsWith("{\"");
            JsonElement printed = stream
                    ? JsonParser.parseString(outcome.out().lines().toList().getLast())
                    : outcome.json();
            flatten("", printed, line.startsWith("="), answer);
        }
        for (Path file : Folders.files(HERE, ".csv")) {
            if (!before.contains(file)) {
                Files.readAllLines(file).stream()
                        .filter(row -> !row.startsWith("#"))
                        .limit(1)
                        .flatMap(header -> Stream.of(header.split(",")))
                        .forEach(column -> answer.addProperty(HERE.relativize(file) + ": " + column, "column"));
            }
        }
        return answer;
    }

    /** Maps the path of each value to its type, or to its number if numbers are compared. Step times are never compared. */
    private static void flatten(String path, JsonElement value, boolean exact, JsonObject flat) {
        switch (value) {
            case JsonObject object ->
                object.asMap().forEach((key, member) -> flatten(path + "." + key, member, exact, flat));
            case JsonArray array ->
                IntStream.range(0, array.size())
                        .forEach(i -> flatten(path + (exact ? "[" + i + "]" : "[]"), array.get(i), exact, flat));
            case JsonPrimitive number
            when number.isNumber() && exact && !path.endsWith("_ns") -> flat.add(path, number);
            case JsonPrimitive other ->
                flat.addProperty(path, other.isNumber() ? "number" : other.isBoolean() ? "boolean" : "text");
            default -> flat.asMap().putIfAbsent(path, new JsonPrimitive(NOTHING));
        }
    }

    private static List<String> differences(JsonObject released, JsonObject now) {
        return released.keySet().stream()
                .filter(path ->
                        !now.has(path) || !agree(released.getAsJsonPrimitive(path), now.getAsJsonPrimitive(path)))
                .map(path ->
                        path + " was " + released.get(path) + ", and is " + (now.has(path) ? now.get(path) : "gone"))
                .toList();
    }

    private static boolean agree(JsonPrimitive released, JsonPrimitive now) {
        return released.isNumber() && now.isNumber()
                ? Math.abs(released.getAsDouble() - now.getAsDouble())
                        <= TOLERANCE * Math.abs(released.getAsDouble()) + 1e-12
                : released.equals(now) || released.getAsString().equals(NOTHING);
    }
}
