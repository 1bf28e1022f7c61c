package org.cellwright.cli.internal;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.Decimals;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.live.internal.session.LiveSession;
import org.cellwright.live.internal.session.LiveStep;
import org.cellwright.live.internal.session.Reading;
import org.cellwright.live.internal.session.SessionListener;
import org.cellwright.live.internal.session.SessionStatus;
import org.cellwright.report.internal.json.DiagnosticsJson;
import org.cellwright.simulation.internal.output.NumberText;

/** Prints a session as it goes: every sample as a line of JSON, or else a row of a table each second. */
final class LiveOutput implements SessionListener, AutoCloseable {
    private static final long NANOS_BETWEEN_ROWS = 900_000_000;
    private static final int NARROWEST_COLUMN = 10;
    private static final int SAMPLES_BETWEEN_COLLECTIONS = 250_000;

    private final Spool results;
    private final Spool messages;
    private final List<String> names;
    private final boolean json;
    private volatile LiveSession session;
    private List<String> headings;
    private long printedAt;
    private Reading unprinted;
    private int uncollected;
    private long leftOut;
    private Optional<String> summary = Optional.empty();

    LiveOutput(Terminal terminal, List<String> names, boolean json) {
        results = new Spool(terminal.out(), this::readerGone);
        messages = new Spool(terminal.err(), () -> {});
        this.names = names;
        this.json = json;
    }

    void follow(LiveSession followed) {
        session = followed;
    }

    @Override
    public void readings(List<Reading> readings) {
        if (json) {
            long skipped = session.status().skipped();
            String diagnostics =
                    DiagnosticsJson.of(session.status().diagnostics()).toString();
            readings.forEach(reading -> print(json(reading, skipped, diagnostics)));
        } else {
            unprinted = readings.getLast();
            if (headings == null || System.nanoTime() - printedAt > NANOS_BETWEEN_ROWS) {
                printRow();
            }
        }
        // Java would rather grow its heap up to the limit than collect the bytes that have waited in a backlog.
        uncollected += readings.size();
        if (uncollected >= SAMPLES_BETWEEN_COLLECTIONS) {
            uncollected = 0;
            System.gc();
        }
    }

    /** As after "| head". A recording is still worth making. */
    private void readerGone() {
        if (!isRecording()) {
            session.stop();
        }
    }

    private boolean isRecording() {
        return session.status().recording().isPresent();
    }

    /** Without a recording the output is all that is kept, so it is worth any wait. */
    private void print(String line) {
        if (!isRecording()) {
            results.put(line);
        } else if (!results.offer(line) && leftOut++ == 0) {
            warn(Problem.warning(
                    Location.NOWHERE,
                    "the output is not being read, so lines are left out of it until it is",
                    "The recording has every sample."));
        }
    }

    private String json(Reading reading, long skipped, String diagnostics) {
        StringWriter text = new StringWriter();
        try (JsonWriter out = new JsonWriter(text)) {
            LiveStep step = reading.step();
            out.beginObject();
            number(out, "time_s", step.time());
            number(out, "current_A", step.current());
            number(out, "voltage_V", step.voltage());
            number(out, "temperature_C", step.celsius());
            number(out, "soc", reading.soc());
            number(out, "device_soc", step.deviceSoc());
            out.name("gap")
                    .value(step.gap())
                    .name("skipped")
                    .value(skipped)
                    .name("estimators")
                    .beginObject();
            for (int i = 0; i < names.size(); i++) {
                Reading.Verdict verdict = reading.verdicts().get(i);
                out.name(names.get(i)).beginObject();
                number(out, "soc", verdict.soc());
                number(out, "soc_sigma", verdict.sigma());
                for (Map.Entry<String, Double> output : verdict.outputs().entrySet()) {
                    number(
                            out,
                            String.valueOf(output.getKey()),
                            Objects.requireNonNullElse(output.getValue(), Double.NaN));
                }
                out.endObject();
            }
            out.endObject().name(DiagnosticsJson.KEY).jsonValue(diagnostics).endObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void number(JsonWriter out, String key, double value) throws IOException {
        out.name(key).jsonValue(Double.isFinite(value) ? Double.toString(value) : "null");
    }

    private void printRow() {
        if (headings == null) {
            headings = Stream.of(List.of("time s", "current A", "voltage V", "degC"), names, List.of("device"))
                    .flatMap(List::stream)
                    .toList();
            print(aligned(headings));
        }
        LiveStep step = unprinted.step();
        List<String> cells = new ArrayList<>(List.of(
                fixed(step.time(), 1), fixed(step.current(), 3), fixed(step.voltage(), 3), fixed(step.celsius(), 1)));
        unprinted.verdicts().forEach(verdict -> cells.add(percent(verdict.soc())));
        cells.add(percent(step.deviceSoc()));
        print(aligned(cells));
        printedAt = System.nanoTime();
        unprinted = null;
    }

    private String aligned(List<String> cells) {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> " "
                                .repeat(Math.max(
                                        0,
                                        Math.max(
                                                        NARROWEST_COLUMN,
                                                        headings.get(i).length())
                                                - cells.get(i).length()))
                        + cells.get(i))
                .collect(Collectors.joining(" "));
    }

    private static String fixed(double value, int places) {
        return Double.isFinite(value) ? Decimals.fixed(value, places) : "-";
    }

    private static String percent(double soc) {
        return Double.isFinite(soc) ? NumberText.percent(soc, 2) : "-";
    }

    @Override
    public void notice(String text) {
        messages.offer(Terminal.asNotice(text));
    }

    @Override
    public void warn(Problem problem) {
        messages.offer(problem.toString());
    }

    @Override
    public void diagnosed(Diagnostic diagnostic) {
        messages.offer(diagnostic.toString());
    }

    void sumUp() {
        if (unprinted != null) {
            printRow();
        }
        SessionStatus status = session.status();
        summary = Optional.of("stopped after " + Terminal.count(status.samples(), "sample") + "; " + status.skipped()
                + " skipped, " + Terminal.count(status.gaps(), "gap")
                + (leftOut == 0 ? "" : "; " + Terminal.count(leftOut, "line") + " not printed"));
    }

    /** Waits until all that was to be printed has been read. */
    @Override
    public void close() {
        results.finish();
        summary.map(Terminal::asNotice).ifPresent(messages::put);
        messages.finish();
    }
}
