package org.cellwright.report.internal.comparison;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cellwright.report.internal.json.DiagnosticsJson;
import org.cellwright.study.internal.comparison.Comparison;
import org.cellwright.study.internal.comparison.EstimatorResult;
import org.cellwright.study.internal.scoring.ResultTable;

/** Writes the results as JSON, streamed so that memory does not grow with their number. */
public final class ResultsJson {
    /** Goes up only when a key is removed or changes its meaning. */
    public static final int FORMAT = 1;

    private ResultsJson() {}

    @SuppressWarnings("resource") // The writer is the caller's to close.
    public static void write(List<Comparison> comparisons, Writer out) throws IOException {
        List<EstimatorResult> results = Comparison.results(comparisons);
        Function<EstimatorResult, Map<String, Object>> entries = ResultTable.entries(results);
        JsonWriter json = new JsonWriter(out);
        json.setIndent("  ");
        json.beginObject().name("format").value(FORMAT).name("results").beginArray();
        for (EstimatorResult result : results) {
            json.beginObject();
            for (Map.Entry<String, Object> field : entries.apply(result).entrySet()) {
                json.name(field.getKey());
                switch (field.getValue()) {
                    case Double number when !Double.isFinite(number) -> json.nullValue();
                    case Number number -> json.value(number);
                    case Boolean truth -> json.value(truth);
                    default -> json.value(field.getValue().toString());
                }
            }
            json.endObject();
        }
        json.endArray().name("notices").beginArray();
        for (String notice : comparisons.stream()
                .flatMap(comparison -> comparison.notices().stream())
                .distinct()
                .toList()) {
            json.value(notice);
        }
        json.endArray().name(DiagnosticsJson.KEY);
        new Gson().getAdapter(JsonArray.class).write(json, DiagnosticsJson.of(Comparison.diagnostics(comparisons)));
        json.endObject();
        out.write('\n');
        out.flush();
    }
}
