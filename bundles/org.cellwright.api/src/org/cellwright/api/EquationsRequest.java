package org.cellwright.api;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.circuit.internal.equations.EquationListing;
import org.cellwright.core.AtomicFile;
import org.cellwright.model.Cell;

/** Prints the equations that are derived from a cell. */
public final class EquationsRequest extends Request<EquationsRequest.Result> {
    public static final JobOption<String> FORMAT = JobOption.choice(
            "format", "FORMAT", List.of("text", "latex"), "Plain text, which is the default, or a LaTeX document.");
    public static final JobOption<Path> OUTPUT =
            JobOption.outputFile("output", "OUT.tex", "Write the equations to a file, in place of printing them.");

    EquationsRequest() {
        super("equations", "Print a cell's equations, as text or LaTeX.", FILE, CELL, FORMAT, OUTPUT);
    }

    public EquationsRequest(Path file) {
        this();
        set(FILE, file);
    }

    @Override
    Result perform(JobContext context) {
        Cell cell = context.cell();
        boolean isTexFile =
                get(OUTPUT).filter(file -> file.toString().endsWith(".tex")).isPresent();
        String format = get(FORMAT).orElse(isTexFile ? "latex" : "text");
        String equations = format.equals("latex") ? EquationListing.latex(cell) : EquationListing.text(cell);
        context.output(OUTPUT, (file, progress) -> AtomicFile.writeText(file, equations));
        return new Result(context, cell.getName(), format, equations, !isSet(OUTPUT));
    }

    /** The equations in the format that was asked for. */
    public static final class Result extends JobResult {
        private final String cell;
        private final String format;
        private final String equations;
        private final boolean isPrinted;

        private Result(JobContext context, String cell, String format, String equations, boolean isPrinted) {
            super(context);
            this.cell = cell;
            this.format = format;
            this.equations = equations;
            this.isPrinted = isPrinted;
        }

        public String equations() {
            return equations;
        }

        @Override
        void print(PrintWriter out) {
            out.print(isPrinted ? equations : "");
        }

        @Override
        JsonElement toJson() {
            JsonObject json = new JsonObject();
            json.addProperty("cell", cell);
            json.addProperty("format", format);
            json.addProperty("equations", equations);
            return json;
        }
    }
}
