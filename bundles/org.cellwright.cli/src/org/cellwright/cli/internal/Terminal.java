package org.cellwright.cli.internal;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Problem;
import org.cellwright.core.Progress;
import org.cellwright.report.internal.json.DiagnosticsJson;
import org.cellwright.report.internal.json.JsonText;

/** Where commands print: results to one stream; problems, notices and progress to the other. */
public final class Terminal {
    private final PrintWriter out;
    private final PrintWriter err;
    private final ProgressBar bar;

    /** @param interactive whether a person watches the error stream, so that a line can be drawn over */
    public Terminal(Writer out, Writer err, boolean interactive) {
        this.out = new PrintWriter(out, true);
        this.err = new PrintWriter(err, true);
        this.bar = new ProgressBar(this.err, interactive, System::nanoTime);
    }

    static Terminal system() {
        return new Terminal(
                // Unlike a plain writer, this passes on that a pipe was closed.
                new PrintWriter(System.out, false, StandardCharsets.UTF_8),
                new OutputStreamWriter(System.err, StandardCharsets.UTF_8),
                Boolean.getBoolean("cellwright.interactive"));
    }

    PrintWriter out() {
        bar.clear();
        return out;
    }

    PrintWriter err() {
        bar.clear();
        return err;
    }

    Progress progress() {
        return bar;
    }

    void notice(String text) {
        err().println(asNotice(text));
    }

    static String asNotice(String text) {
        return "note: " + text;
    }

    /** Such as "1 error" or "2 errors". */
    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    void report(List<Problem> problems) {
        problems.forEach(err()::println);
    }

    void warn(List<Diagnostic> diagnostics) {
        diagnostics.forEach(err()::println);
    }

    /** Prints a result with its diagnostics, as JSON. */
    void print(JsonObject result, List<Diagnostic> diagnostics) {
        print(DiagnosticsJson.addTo(result, diagnostics));
    }

    /** Prints a result as JSON, with null for each number that is not finite. */
    void print(JsonElement result) {
        out().print(JsonText.of(result));
        out.flush();
    }
}
