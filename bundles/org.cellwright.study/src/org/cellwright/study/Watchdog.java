package org.cellwright.study;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * Runs an estimator's code on another thread, and gives up on it if it shows no sign of life. Java cannot stop such a
 * thread, but as a daemon it does not keep the process from ending.
 */
final class Watchdog {
    static final String PATIENCE = "cellwright.plugin.seconds";

    private static final int TICKS_PER_SECOND = 10;
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(
            Thread.ofPlatform().daemon().name("estimator-", 1).factory());

    /** The work showed no sign of life for too long. */
    static final class Hung extends Exception {
        private static final long serialVersionUID = 1L;
    }

    private final AtomicInteger position = new AtomicInteger();
    private volatile boolean abandoned;

    /** The seconds that one step of an estimator may take. */
    static int patience() {
        return Math.max(1, Integer.getInteger(PATIENCE, 10));
    }

    /** For the work to call as it goes. It costs no more than writing a field. */
    void reached(int place) {
        position.setOpaque(place);
        if (abandoned) {
            throw new CancellationException();
        }
    }

    int position() {
        return position.getOpaque();
    }

    /**
     * @param waiting is run now and then on the calling thread, and may throw to cancel the work
     * @throws ExecutionException with whatever the work threw
     */
    <T> T run(Supplier<T> work, int seconds, Runnable waiting) throws Hung, ExecutionException {
        waiting.run();
        Future<T> result = THREADS.submit(work::get);
        try {
            // Ticks are counted, not time, so that a laptop may sleep in the middle of a study.
            int seen = position();
            for (long still = 0; still < (long) seconds * TICKS_PER_SECOND; ) {
                try {
                    return result.get(1000 / TICKS_PER_SECOND, TimeUnit.MILLISECONDS);
                } catch (TimeoutException e) {
                    waiting.run();
                    still = position() == seen ? still + 1 : 0;
                    seen = position();
                }
            }
            throw new Hung();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            abandoned = true;
            result.cancel(true);
        }
    }
}
