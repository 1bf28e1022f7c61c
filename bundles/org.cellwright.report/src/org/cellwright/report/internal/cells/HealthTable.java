package org.cellwright.report.internal.cells;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.stream.Collectors;
import org.cellwright.core.Unit;
import org.cellwright.identify.internal.health.HealthResult;
import org.cellwright.report.internal.json.DiagnosticsJson;
import org.cellwright.study.internal.scoring.CsvFiles;

/** A cell's health for programs: as JSON, and as CSV with the same keys. */
public final class HealthTable {
    private static final Unit AMPERE_HOURS = Unit.of("Ah");

    private HealthTable() {}

    public static JsonObject json(HealthResult health) {
        JsonObject whole = new JsonObject();
        whole.addProperty("cell", health.cell());
        whole.addProperty("fitted_capacity_Ah", AMPERE_HOURS.fromSi(health.capacity()));
        JsonArray logs = new JsonArray();
        health.entries().forEach(entry -> logs.add(json(entry)));
        whole.add("logs", logs);
        return DiagnosticsJson.addTo(whole, health.diagnostics());
    }

    /** What is not known is an empty field. */
    public static String csv(HealthResult health) {
        return health.entries().stream()
                .map(entry -> json(entry).asMap().values().stream()
                        .map(HealthTable::field)
                        .collect(Collectors.joining(",")))
                .collect(Collectors.joining(
                        "\n", String.join(",", json(health.entries().getFirst()).keySet()) + "\n", "\n"));
    }

    private static JsonObject json(HealthResult.Entry entry) {
        JsonObject row = new JsonObject();
        row.addProperty("data", entry.data());
        row.add("cycle", entry.cycle() == 0 ? JsonNull.INSTANCE : new JsonPrimitive(entry.cycle()));
        row.addProperty("start_s", entry.start());
        row.addProperty("end_s", entry.end());
        row.addProperty("discharged_Ah", AMPERE_HOURS.fromSi(entry.discharged()));
        row.addProperty("capacity_Ah", AMPERE_HOURS.fromSi(entry.capacity().value()));
        row.addProperty("capacity_low_Ah", AMPERE_HOURS.fromSi(entry.capacity().low()));
        row.addProperty("capacity_high_Ah", AMPERE_HOURS.fromSi(entry.capacity().high()));
        row.addProperty("soh", entry.soh().value());
        row.addProperty("resistance_ratio", entry.resistanceRatio().value());
        row.addProperty("resistance_ratio_low", entry.resistanceRatio().low());
        row.addProperty("resistance_ratio_high", entry.resistanceRatio().high());
        row.addProperty("determined", entry.isDetermined());
        row.addProperty("note", entry.note());
        return row;
    }

    private static String field(JsonElement value) {
        if (!(value instanceof JsonPrimitive known) || known.isNumber() && !Double.isFinite(known.getAsDouble())) {
            return "";
        }
        String text = known.getAsString();
        String inert = known.isString() ? CsvFiles.text(text) : text;
        return inert.matches("(?s).*[\",\\r\\n].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }
}
