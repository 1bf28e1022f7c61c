package org.cellwright.study.internal.replay;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.cellwright.extensions.internal.PluginTimeout;

/**
 * Runs an estimator's code on another thread, and gives up on it if it shows no sign of life. Java cannot stop such a
 * thread, but as a daemon it does not keep the process from ending.
 */
final class RunWatchdog {
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(
            Thread.ofPlatform().daemon().name("estimator-", 1).factory());

    private final AtomicInteger position = new AtomicInteger();
    private volatile boolean abandoned;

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
    <T> T run(Supplier<T> work, int seconds, Runnable waiting) throws TimeoutException, ExecutionException {
        Future<T> result = THREADS.submit(work::get);
        try {
            return PluginTimeout.await(result, seconds, () -> {
                waiting.run();
                return position();
            });
        } finally {
            abandoned = true;
            result.cancel(true);
        }
    }
}
