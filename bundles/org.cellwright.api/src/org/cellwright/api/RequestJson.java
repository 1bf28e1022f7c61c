package org.cellwright.api;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cellwright.api.internal.run.Quantities;

/** Requests as JSON, for manifests and for other processes. */
final class RequestJson {
    private RequestJson() {}

    /** @param paths how the path of an input is written */
    static JsonObject write(Request<?> request, Predicate<JobOption<?>> wanted, Function<Path, String> paths) {
        JsonObject options = new JsonObject();
        for (JobOption<?> option : request.options()) {
            if (request.isSet(option) && wanted.test(option)) {
                JsonArray values = values(request, option, paths);
                options.add(option.name(), option.declaration().many() ? values : values.get(0));
            }
        }
        JsonObject json = new JsonObject();
        json.addProperty("job", request.job());
        json.add("options", options);
        return json;
    }

    private static <T> JsonArray values(Request<?> request, JobOption<T> option, Function<Path, String> paths) {
        JsonArray values = new JsonArray();
        for (T value : request.getAll(option)) {
            values.add(
                    switch (value) {
                        case LogInput log -> write(log, paths);
                        case Path path -> new JsonPrimitive(paths.apply(path));
                        case Boolean truth -> new JsonPrimitive(truth);
                        default -> new JsonPrimitive(option.format(value));
                    });
        }
        return values;
    }

    private static JsonObject write(LogInput log, Function<Path, String> paths) {
        if (log.samples().isPresent()) {
            throw new InvalidRequestException(log + " is only in memory; write it to a file with LogFiles.write");
        }
        JsonObject json = new JsonObject();
        log.file().ifPresent(file -> json.addProperty("file", paths.apply(file)));
        log.block().ifPresent(block -> json.addProperty("block", block));
        log.name().ifPresent(name -> json.addProperty("name", name));
        log.soc().ifPresent(soc -> json.addProperty("soc", soc));
        log.temperature().ifPresent(kelvin -> json.addProperty("temperature_K", kelvin));
        if (!log.importOptions().isEmpty()) {
            JsonObject options = new JsonObject();
            log.importOptions().forEach(options::addProperty);
            json.add("import_options", options);
        }
        return json;
    }

    static Request<?> read(String text) {
        try {
            return read(JsonParser.parseString(text), Path::of);
        } catch (JsonParseException e) {
            throw new InvalidRequestException("the request is not valid JSON");
        }
    }

    /** @param paths finds the file that a path stands for */
    static Request<?> read(JsonElement json, Function<String, Path> paths) {
        Request<?> request = Request.of(text(object(json, "the request").get("job"), "job"));
        JsonElement options = json.getAsJsonObject().get("options");
        if (options != null) {
            object(options, "options")
                    .asMap()
                    .forEach((name, value) -> set(request, request.option(name), value, paths));
        }
        return request;
    }

    private static <T> void set(
            Request<?> request, JobOption<T> option, JsonElement json, Function<String, Path> paths) {
        List<JsonElement> items =
                json instanceof JsonArray list ? list.asList() : json.isJsonNull() ? List.of() : List.of(json);
        request.setAll(
                option, items.stream().map(item -> value(option, item, paths)).toList());
    }

    @SuppressWarnings("unchecked") // The kind of an option decides the type of its values.
    private static <T> T value(JobOption<T> option, JsonElement json, Function<String, Path> paths) {
        try {
            return switch (option.kind()) {
                case LOG ->
                    (T) (json instanceof JsonObject log ? log(log, paths) : LogInput.parse(text(json, option.name())));
                case INPUT -> (T) paths.apply(text(json, option.name()));
                default -> option.parse(text(json, option.name()));
            };
        } catch (InvalidRequestException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw new InvalidRequestException(option + ": " + e.getMessage());
        }
    }

    private static LogInput log(JsonObject json, Function<String, Path> paths) {
        LogInput log = json.has("block")
                ? LogInput.ofBlock(text(json.get("block"), "block"))
                : LogInput.of(paths.apply(text(json.get("file"), "a log's file")));
        for (Map.Entry<String, JsonElement> entry : json.entrySet()) {
            String key = entry.getKey();
            log = switch (key) {
                case "file", "block" -> log;
                case "name" -> log.withName(text(entry.getValue(), key));
                case "soc" -> log.withSoc(Quantities.soc(text(entry.getValue(), key)));
                case "temperature_K" -> log.withTemperature(Double.parseDouble(text(entry.getValue(), key)));
                case "import_options" ->
                    log.withImportOptions(object(entry.getValue(), key).entrySet().stream()
                            .collect(Collectors.toMap(Map.Entry::getKey, option -> text(option.getValue(), key))));
                default -> throw new InvalidRequestException("a log has no key '" + key + "'");
            };
        }
        return log;
    }

    private static JsonObject object(JsonElement json, String what) {
        if (json instanceof JsonObject object) {
            return object;
        }
        throw new InvalidRequestException(what + " must be a JSON object");
    }

    private static String text(JsonElement json, String what) {
        if (json instanceof JsonPrimitive value) {
            return value.getAsString();
        }
        throw new InvalidRequestException(what + " must be a text, a number or a truth value");
    }
}
