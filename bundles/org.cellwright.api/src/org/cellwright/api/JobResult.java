package org.cellwright.api;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cellwright.api.internal.run.JobContext;
import org.cellwright.api.internal.run.OutputGuard;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Problem;
import org.cellwright.report.internal.json.DiagnosticsJson;
import org.cellwright.report.internal.json.JsonText;

/** What a job found, in the forms that the command line, the workbench and the libraries all show. */
public abstract class JobResult {
    private final JobContext context;

    JobResult(JobContext context) {
        this.context = context;
    }

    /** False if the job ran to its end but its answer is no, as for a file with errors. The command then exits with 1. */
    public boolean succeeded() {
        return true;
    }

    /** What the command prints. */
    public final String text() {
        StringWriter text = new StringWriter();
        print(new PrintWriter(text));
        return text.toString();
    }

    /** What the command prints with {@code --json}. */
    public final String json() {
        StringWriter json = new StringWriter();
        try {
            writeJson(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return json.toString();
    }

    /** Writes the {@link #json} without holding it in memory, which matters for a large study. */
    public void writeJson(Writer out) throws IOException {
        out.write(JsonText.of(toJson()));
    }

    /** The values for each sample, under the headings of the job's CSV output; empty for a job that has none. */
    public Map<String, double[]> columns() {
        return Map.of();
    }

    /** What the job assumed or did. */
    public final List<String> notices() {
        return context.notices();
    }

    /** Faults that did not stop the job, such as warnings in a .cell file. */
    public final List<Problem> problems() {
        return context.problems();
    }

    /** Reasons not to trust this result; empty when all is well. */
    public final List<Diagnostic> diagnostics() {
        return context.diagnostics();
    }

    /** The files and folders that were written. */
    public final List<Path> outputs() {
        return context.written();
    }

    /**
     * Writes now what an output option would have written, without running the job again.
     *
     * @throws InvalidRequestException if the option is no output of this result
     * @throws org.cellwright.core.InputException if that would replace an input, or cannot be done
     */
    public final void write(JobOption<Path> output, Path path, JobMonitor monitor) {
        context.writeLater(output, path, monitor);
    }

    /**
     * Guards a file that the caller wants to write, such as a picture of this result.
     *
     * @throws org.cellwright.core.InputException if it is a folder, one of the job's inputs, a log or a .cell file
     */
    public final void checkOutput(Path file) {
        context.guard().checkFile(file, OutputGuard.Content.TABLE);
    }

    /** The objects of a type that the job made, for the workbench's views. Which there are may change in any release. */
    public final <T> List<T> details(Class<T> type) {
        return context.details().stream()
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    @Override
    public final String toString() {
        return text();
    }

    abstract void print(PrintWriter out);

    /** A result overrides either this or {@link #writeJson}. */
    JsonElement toJson() {
        return JsonParser.parseString(json());
    }

    final JsonObject withDiagnostics(JsonObject json) {
        return DiagnosticsJson.addTo(json, diagnostics());
    }

    static Map<String, double[]> evaluate(Map<String, IntToDoubleFunction> columns, int rows) {
        Map<String, double[]> arrays = new LinkedHashMap<>();
        columns.forEach((name, column) ->
                arrays.put(name, IntStream.range(0, rows).mapToDouble(column).toArray()));
        return arrays;
    }
}
