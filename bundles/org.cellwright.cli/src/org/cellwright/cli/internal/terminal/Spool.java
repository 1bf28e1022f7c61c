package org.cellwright.cli.internal.terminal;

import java.io.PrintWriter;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/** Prints one caller's lines on a thread of its own, so that a reader who stops reading need not stop the caller. */
public final class Spool {
    private static final int MOST_WAITING_LINES = 10_000;
    private static final long TIMEOUT_MILLIS = 500;

    /** An empty entry ends the printing. */
    private final BlockingQueue<Optional<String>> waiting = new ArrayBlockingQueue<>(MOST_WAITING_LINES);

    private final Thread printer;
    private boolean stalled;

    /** @param readerGone called on the spool's thread for each line that no one is left to read */
    public Spool(PrintWriter out, Runnable readerGone) {
        printer = Thread.ofPlatform().name("Printing").daemon().start(() -> {
            try {
                for (Optional<String> line; (line = waiting.take()).isPresent(); ) {
                    out.println(line.get());
                    if (out.checkError()) {
                        readerGone.run();
                    }
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
    }

    /** Waits for room for as long as that takes. */
    public void put(String line) {
        add(Optional.of(line), Long.MAX_VALUE);
    }

    /** Waits for a slow reader but not for one who has stopped. Returns whether the line will be printed. */
    public boolean offer(String line) {
        stalled = !add(Optional.of(line), stalled ? 0 : TIMEOUT_MILLIS);
        return !stalled;
    }

    /** Returns when all has been printed. */
    public void finish() {
        add(Optional.empty(), Long.MAX_VALUE);
        try {
            printer.join();
        } catch (InterruptedException e) {
            throw cancelled();
        }
    }

    private boolean add(Optional<String> entry, long millis) {
        try {
            return waiting.offer(entry, millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw cancelled();
        }
    }

    private static CancellationException cancelled() {
        Thread.currentThread().interrupt();
        return new CancellationException();
    }
}
