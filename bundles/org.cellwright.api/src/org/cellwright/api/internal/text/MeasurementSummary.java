package org.cellwright.api.internal.text;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cellwright.core.Dimension;
import org.cellwright.core.Unit;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.ImportedSpectra;
import org.cellwright.data.Measurement;

/** What the inspect command says about a file: its content, and how it was read. */
public abstract sealed class MeasurementSummary permits LogSummary, SpectraSummary {
    private final Measurement imported;
    private final String name;
    private final int rows;

    MeasurementSummary(Measurement imported, String name, int rows) {
        this.imported = imported;
        this.name = name;
        this.rows = rows;
    }

    public static MeasurementSummary of(Measurement imported) {
        return switch (imported) {
            case ImportedLog log -> new LogSummary(log);
            case ImportedSpectra spectra -> new SpectraSummary(spectra);
        };
    }

    abstract void addContent(JsonObject json);

    abstract void addContent(List<String> lines);

    public final JsonObject json() {
        JsonObject json = new JsonObject();
        json.addProperty("file", name);
        json.addProperty("kind", imported instanceof ImportedLog ? "log" : "spectrum");
        json.addProperty("format", imported.format());
        json.addProperty("rows", rows);
        json.addProperty("dropped_rows", imported.droppedRows());
        addContent(json);
        json.addProperty("sign", imported.sign());
        JsonArray columns = new JsonArray();
        for (ImportedLog.Column column : imported.columns()) {
            JsonObject entry = new JsonObject();
            entry.addProperty("quantity", column.quantity());
            entry.addProperty("header", column.header());
            entry.addProperty("unit", column.unit());
            columns.add(entry);
        }
        json.add("columns", columns);
        json.add("headers", JsonArrays.ofTexts(imported.headers()));
        json.add("notices", JsonArrays.ofTexts(imported.notices()));
        return json;
    }

    public final List<String> lines() {
        List<String> lines = new ArrayList<>(List.of(name, line("format", imported.format())));
        lines.add(line(
                "rows", rows + (imported.droppedRows() == 0 ? "" : " (" + imported.droppedRows() + " more dropped)")));
        addContent(lines);
        lines.add("read as");
        for (ImportedLog.Column column : imported.columns()) {
            lines.add(line(
                    column.quantity(),
                    "'" + column.header() + "'" + (column.unit().isEmpty() ? "" : " (" + column.unit() + ")")));
        }
        lines.add(line("sign", imported.sign()));
        return lines;
    }

    static String usual(Dimension dimension, double value) {
        return Unit.usual(dimension, value).format(value, 4);
    }

    /** Rounded, to hide the rounding error of the conversion. */
    static double celsius(double kelvin) {
        return Math.rint((kelvin - 273.15) * 1e9) / 1e9;
    }

    static String line(String label, String text) {
        return String.format(Locale.ROOT, "  %-12s %s", label, text);
    }
}
