package org.cellwright.cli.internal.terminal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.core.Progress;

/** Where commands print: results to one stream; problems, notices and progress to the other. */
public final class Terminal {
    public static final int BAD_INPUT = 1;

    private static final int FILE_TYPE_MASK = 0170000;
    private static final int PIPE = 0010000;

    private final CheckedWriter results;
    private final PrintWriter out;
    private final PrintWriter err;
    private final ProgressBar bar;
    private boolean writesToStandardOutput;

    /** @param interactive whether a person watches the error stream, so that a line can be drawn over */
    public Terminal(Writer out, Writer err, boolean interactive) {
        this.results = new CheckedWriter(out);
        this.out = new PrintWriter(results, true);
        this.err = new PrintWriter(err, true);
        this.bar = new ProgressBar(this.err, interactive, System::nanoTime);
    }

    @SuppressWarnings("resource") // Standard output stays open until the process ends.
    public static Terminal system() {
        Terminal terminal = new Terminal(
                // System.out would hide why a write failed.
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8),
                new OutputStreamWriter(System.err, StandardCharsets.UTF_8),
                Boolean.getBoolean("cellwright.interactive"));
        terminal.writesToStandardOutput = true;
        return terminal;
    }

    private static boolean isPipe(String file) {
        try {
            return ((Integer) Files.getAttribute(Path.of(file), "unix:mode") & FILE_TYPE_MASK) == PIPE;
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
            return false;
        }
    }

    public PrintWriter out() {
        bar.clear();
        return out;
    }

    public PrintWriter err() {
        bar.clear();
        return err;
    }

    Progress progress() {
        return bar;
    }

    public void report(List<Problem> problems) {
        problems.forEach(err()::println);
    }

    /** Why results were lost, as on a full disk. A reader that has had enough, such as {@code head}, is no failure. */
    public Optional<Problem> outputFailure() {
        out.flush();
        return results.failure()
                .map(failure -> String.valueOf(failure.getMessage()))
                .filter(cause -> !(writesToStandardOutput && isPipe("/dev/stdout"))
                        && !cause.toLowerCase(Locale.ROOT).contains("pipe"))
                .map(cause -> Problem.error(
                        Location.NOWHERE,
                        "cannot write to standard output: " + cause,
                        "The results are incomplete. Make room, or send them elsewhere."));
    }
}
