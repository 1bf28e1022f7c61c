package org.cellwright.cli.internal.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.cellwright.api.JobResult;
import org.cellwright.api.LiveRequest;
import org.cellwright.api.LiveSample;
import org.cellwright.cli.internal.terminal.Spool;
import org.cellwright.cli.internal.terminal.Terminal;
import org.cellwright.cli.internal.terminal.TerminalMonitor;
import org.cellwright.core.Decimals;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.core.Unit;
import picocli.CommandLine.ExitCode;

/** Prints a live job as it goes: every sample as a line of JSON, or else a row of a table each second. */
final class LiveOutput extends TerminalMonitor {
    private static final long NANOS_BETWEEN_ROWS = 900_000_000;
    private static final int NARROWEST_COLUMN = 10;
    private static final int SAMPLES_BETWEEN_COLLECTIONS = 250_000;

    private final Spool results;
    private final Spool messages;
    private final boolean json;
    private volatile boolean recorded;
    private List<String> headings;
    private long printedAt;
    private LiveSample unprinted;
    private long samples;
    private long linesLeftOut;

    LiveOutput(Terminal terminal, boolean json) {
        super(terminal);
        results = new Spool(terminal.out(), this::readerGone);
        messages = new Spool(terminal.err(), () -> {});
        this.json = json;
    }

    /** Returns the exit code, when all that was to be printed has been read. */
    int follow(LiveRequest request) {
        try {
            JobResult result;
            try {
                result = request.run(this);
                if (unprinted != null) {
                    printRow();
                }
            } finally {
                results.finish();
            }
            String leftOut = linesLeftOut == 0
                    ? ""
                    : "; " + linesLeftOut + (linesLeftOut == 1 ? " line" : " lines") + " not printed";
            messages.put("note: " + result.text().strip() + leftOut);
            return result.succeeded() ? ExitCode.OK : Terminal.BAD_INPUT;
        } finally {
            messages.finish();
        }
    }

    @Override
    public void sample(LiveSample sample) {
        recorded = sample.isRecorded();
        if (json) {
            print(sample.json());
        } else {
            unprinted = sample;
            if (headings == null || System.nanoTime() - printedAt > NANOS_BETWEEN_ROWS) {
                printRow();
            }
        }
        // Java would rather grow its heap up to the limit than collect the bytes that have waited in a backlog.
        if (++samples % SAMPLES_BETWEEN_COLLECTIONS == 0) {
            System.gc();
        }
    }

    @Override
    protected void printMessage(String line) {
        messages.offer(line);
    }

    /** As after "| head". A recording is still worth making. */
    private void readerGone() {
        if (!recorded) {
            cancel();
        }
    }

    /** Without a recording the output is all that is kept, so it is worth any wait. */
    private void print(String line) {
        if (!recorded) {
            results.put(line);
        } else if (!results.offer(line) && linesLeftOut++ == 0) {
            problem(Problem.warning(
                    Location.NOWHERE,
                    "the output is not being read, so lines are left out of it until it is",
                    "The recording has every sample."));
        }
    }

    private void printRow() {
        if (headings == null) {
            headings = new ArrayList<>(List.of("time s", "current A", "voltage V", "degC"));
            headings.addAll(unprinted.soc().keySet());
            headings.add("device");
            print(aligned(headings));
        }
        List<String> cells = new ArrayList<>(List.of(
                fixed(unprinted.time(), 1),
                fixed(unprinted.current(), 3),
                fixed(unprinted.voltage(), 3),
                fixed(Unit.of("degC").fromSi(unprinted.temperature()), 1)));
        unprinted.soc().values().forEach(soc -> cells.add(percent(soc)));
        cells.add(percent(unprinted.deviceSoc()));
        print(aligned(cells));
        printedAt = System.nanoTime();
        unprinted = null;
    }

    private String aligned(List<String> cells) {
        StringJoiner line = new StringJoiner(" ");
        for (int i = 0; i < cells.size(); i++) {
            int width = Math.max(NARROWEST_COLUMN, headings.get(i).length());
            line.add(" ".repeat(Math.max(0, width - cells.get(i).length())) + cells.get(i));
        }
        return line.toString();
    }

    private static String fixed(double value, int places) {
        return Double.isFinite(value) ? Decimals.fixed(value, places) : "-";
    }

    private static String percent(double soc) {
        return Double.isFinite(soc) ? Decimals.fixed(100 * soc, 2) + " %" : "-";
    }
}
