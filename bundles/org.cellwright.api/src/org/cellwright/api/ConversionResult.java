package org.cellwright.api;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import org.cellwright.api.internal.run.JobContext;

/** A cell that was imported from, or exported to, another program's form. */
public final class ConversionResult extends JobResult {
    private final String cell;
    private final String summary;

    ConversionResult(JobContext context, String cell, String summary) {
        super(context);
        this.cell = cell;
        this.summary = summary;
    }

    /** The cell's name. */
    public String cell() {
        return cell;
    }

    @Override
    void print(PrintWriter out) {
        out.println(summary);
    }

    @Override
    JsonElement toJson() {
        JsonObject json = new JsonObject();
        json.addProperty("cell", cell);
        json.addProperty("output", outputs().getFirst().toString());
        return json;
    }
}
