package org.cellwright.cli.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.StringWriter;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.cli.internal.Cellwright;
import org.cellwright.cli.internal.terminal.Terminal;

/** One run of the command line, in this process. */
record Run(int code, String out, String err) {
    static Run of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Cellwright.run(
                new Terminal(out, err, false),
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Run(code, out.toString(), err.toString());
    }

    /** The result of a command that must succeed. */
    static JsonElement json(Object... arguments) {
        Run run = of(Stream.concat(Stream.of(arguments), Stream.of("--json")).toArray());
        assertEquals(0, run.code, run.err);
        return JsonParser.parseString(run.out);
    }

    static double number(JsonElement object, String key) {
        return object.getAsJsonObject().get(key).getAsDouble();
    }

    /** The SOC RMSE of each result, by its scenario and estimator. */
    static Map<String, Double> rmse(JsonElement comparison) {
        return comparison.getAsJsonObject().getAsJsonArray("results").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .collect(Collectors.toMap(
                        result -> (result.get("scenario").getAsString() + " "
                                        + result.get("estimator").getAsString())
                                .strip(),
                        result -> number(result, "soc_rmse")));
    }
}
