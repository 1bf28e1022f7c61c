package org.cellwright.cli.internal.server;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.cellwright.api.CellwrightRuntime;
import org.cellwright.api.InvalidRequestException;
import org.cellwright.api.JobOption;
import org.cellwright.api.JobResult;
import org.cellwright.api.Request;
import org.cellwright.cli.internal.terminal.Failures;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.extensions.Option;

/** The parts of the server's answers, as JSON. */
final class Messages {
    private Messages() {}

    static JsonObject description() {
        JsonObject json = new JsonObject();
        json.addProperty("version", CellwrightRuntime.version());
        json.add("jobs", array(Request.jobs().stream().map(Request::of).map(Messages::job)));
        return json;
    }

    private static JsonObject job(Request<?> request) {
        JsonObject json = new JsonObject();
        json.addProperty("job", request.job());
        json.addProperty("help", request.help());
        json.add("options", array(request.options().stream().map(Messages::option)));
        return json;
    }

    private static JsonObject option(JobOption<?> option) {
        Option declared = option.declaration();
        JsonObject json = new JsonObject();
        json.addProperty("name", option.name());
        json.addProperty("kind", option.kind().name().toLowerCase(Locale.ROOT));
        json.addProperty("help", declared.help());
        json.addProperty("label", option.label());
        json.addProperty("unit", declared.unit().symbol());
        json.addProperty("default", declared.defaultValue());
        json.addProperty("many", declared.many());
        json.addProperty("group", option.group());
        json.add("choices", array(declared.choices().stream().map(JsonPrimitive::new)));
        json.add(
                "traits",
                array(Stream.of(JobOption.Trait.values())
                        .filter(option::has)
                        .map(trait -> new JsonPrimitive(trait.name().toLowerCase(Locale.ROOT)))));
        return json;
    }

    static JsonObject result(JobResult result) {
        JsonObject columns = new JsonObject();
        result.columns().forEach((name, values) -> columns.addProperty(name, base64(values)));
        JsonObject json = new JsonObject();
        json.addProperty("succeeded", result.succeeded());
        json.addProperty("text", result.text());
        json.add("json", JsonParser.parseString(result.json()));
        json.add("outputs", array(result.outputs().stream().map(path -> new JsonPrimitive(path.toString()))));
        json.add("columns", columns);
        return json;
    }

    private static String base64(double[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    static JsonObject error(Throwable failure) {
        return switch (failure) {
            case InvalidRequestException invalid ->
                error("usage", List.of(Problem.error(Location.NOWHERE, invalid.getMessage(), "")));
            case CancellationException cancelled -> error("cancelled", List.of());
            default ->
                CellwrightRuntime.explain(failure)
                        .map(bad -> error("input", bad.problems()))
                        .orElseGet(() -> error("fault", List.of(Failures.internalFault(failure))));
        };
    }

    private static JsonObject error(String kind, List<Problem> problems) {
        JsonObject json = new JsonObject();
        json.addProperty("kind", kind);
        json.add("problems", array(problems.stream().map(Messages::problem)));
        return json;
    }

    static JsonObject problem(Problem problem) {
        JsonObject json = new JsonObject();
        json.addProperty("file", problem.location().file());
        json.addProperty("line", problem.location().line());
        json.addProperty("column", problem.location().column());
        json.addProperty("message", problem.message());
        json.addProperty("remedy", problem.remedy());
        json.addProperty("text", problem.toString());
        return json;
    }

    private static JsonArray array(Stream<? extends JsonElement> items) {
        return items.collect(JsonArray::new, JsonArray::add, JsonArray::addAll);
    }
}
