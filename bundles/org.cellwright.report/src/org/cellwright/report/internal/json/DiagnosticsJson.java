package org.cellwright.report.internal.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import org.cellwright.core.Diagnostic;

/** The key {@code diagnostics}, which is the same in every result. */
public final class DiagnosticsJson {

    public static final String KEY = "diagnostics";

    private DiagnosticsJson() {}

    public static JsonArray of(List<Diagnostic> diagnostics) {
        JsonArray list = new JsonArray();
        for (Diagnostic diagnostic : diagnostics) {
            JsonObject entry = new JsonObject();
            entry.addProperty("code", diagnostic.code());
            entry.addProperty("message", diagnostic.message());
            list.add(entry);
        }
        return list;
    }

    /** Returns the result. */
    public static JsonObject addTo(JsonObject result, List<Diagnostic> diagnostics) {
        result.add(KEY, of(diagnostics));
        return result;
    }
}
