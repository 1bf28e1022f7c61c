package org.cellwright.extensions.internal;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;

/** Waits for a plug-in's code, which runs on another thread, for as long as it shows activity. */
public final class PluginTimeout {
    /** The system property that sets the seconds without activity after which a plug-in times out. */
    public static final String PROPERTY = "cellwright.plugin.seconds";

    private static final int DEFAULT_SECONDS = 10;
    private static final int POLLS_PER_SECOND = 10;

    private PluginTimeout() {}

    public static int seconds() {
        return seconds(DEFAULT_SECONDS);
    }

    public static int seconds(int defaultSeconds) {
        return Math.max(1, Integer.getInteger(PROPERTY, defaultSeconds));
    }

    /**
     * Counts polls instead of reading the clock, so that a suspended computer causes no timeout.
     *
     * @param heartbeat is read at each poll, and changes while the work is active; it may throw to end the wait
     * @throws ExecutionException with whatever the work threw
     */
    public static <T> T await(Future<T> work, int seconds, LongSupplier heartbeat)
            throws ExecutionException, TimeoutException {
        long lastBeat = heartbeat.getAsLong();
        for (long idlePolls = 0; idlePolls < (long) seconds * POLLS_PER_SECOND; ) {
            try {
                return work.get(1000 / POLLS_PER_SECOND, TimeUnit.MILLISECONDS);
            } catch (TimeoutException notYet) {
                long now = heartbeat.getAsLong();
                idlePolls = now == lastBeat ? idlePolls + 1 : 0;
                lastBeat = now;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            }
        }
        throw new TimeoutException();
    }
}
