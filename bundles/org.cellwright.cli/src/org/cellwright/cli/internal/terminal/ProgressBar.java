package org.cellwright.cli.internal.terminal;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.cellwright.core.Progress;

/** Shows progress once work has proved slow: redrawn in place for a person, a line now and then for a log. */
final class ProgressBar implements Progress {
    private static final int WIDTH = 24;
    private static final int LONGEST_ACTIVITY = 46;

    private final PrintWriter out;
    private final boolean interactive;
    private final LongSupplier nanoTime;
    private boolean begun;
    private long due;
    private boolean showing;

    ProgressBar(PrintWriter out, boolean interactive, LongSupplier nanoTime) {
        this.out = out;
        this.interactive = interactive;
        this.nanoTime = nanoTime;
    }

    @Override
    public synchronized void report(String activity, double fraction) {
        long now = nanoTime.getAsLong();
        if (!begun) {
            begun = true;
            due = now + TimeUnit.MILLISECONDS.toNanos(interactive ? 500 : 2000);
        }
        if (now - due < 0) {
            return;
        }
        due = now + TimeUnit.MILLISECONDS.toNanos(interactive ? 100 : 2000);
        double done = Math.clamp(fraction, 0, 1);
        int filled = (int) (done * WIDTH);
        String line = String.format(
                Locale.ROOT,
                "[%s%s] %3d %% %." + LONGEST_ACTIVITY + "s",
                "#".repeat(filled),
                "-".repeat(WIDTH - filled),
                (int) (100 * done),
                activity);
        out.print(interactive ? "\r" + line + "\u001b[K" : line + "\n");
        out.flush();
        showing = interactive;
    }

    synchronized void clear() {
        if (showing) {
            out.print("\r\u001b[K");
            out.flush();
            showing = false;
        }
    }
}
