package org.cellwright.extensions.internal;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;

/** Waits for a plug-in's code, which runs on another thread, for as long as it shows signs of life. */
public final class PluginTimeout {
    /** The system property that sets the seconds of silence after which a plug-in is given up. */
    public static final String PROPERTY = "cellwright.plugin.seconds";

    private static final int USUAL_SECONDS = 10;
    private static final int LOOKS_A_SECOND = 10;

    private PluginTimeout() {}

    public static int seconds() {
        return seconds(USUAL_SECONDS);
    }

    public static int seconds(int usual) {
        return Math.max(1, Integer.getInteger(PROPERTY, usual));
    }

    /**
     * Counting looks, rather than reading the clock, forgives a computer that slept.
     *
     * @param pulse is asked at each look, and changes while the work is alive; it may throw to end the wait
     * @throws ExecutionException with whatever the work threw
     */
    public static <T> T await(Future<T> work, int seconds, LongSupplier pulse)
            throws ExecutionException, TimeoutException {
        long seen = pulse.getAsLong();
        for (long silent = 0; silent < (long) seconds * LOOKS_A_SECOND; ) {
            try {
                return work.get(1000 / LOOKS_A_SECOND, TimeUnit.MILLISECONDS);
            } catch (TimeoutException notYet) {
                long now = pulse.getAsLong();
                silent = now == seen ? silent + 1 : 0;
                seen = now;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            }
        }
        throw new TimeoutException();
    }
}
