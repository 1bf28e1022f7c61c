package org.cellwright.extensions.internal;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Runs one call of a plug-in's code on another thread, and times out if the call shows no activity: neither a new
 * position nor a callback. Java cannot stop a thread, so after a timeout the daemon thread is interrupted and abandoned.
 */
public final class Watchdog {
    /** Cellwright's code, called by the plug-in. */
    @FunctionalInterface
    public interface Callback<T, E extends Throwable> {
        T run() throws E;
    }

    private static final ExecutorService THREADS = Executors.newCachedThreadPool(
            Thread.ofPlatform().daemon().name("plug-in-", 1).factory());

    private final AtomicInteger position = new AtomicInteger();
    private final AtomicInteger callbacksRunning = new AtomicInteger();
    private final AtomicInteger heartbeats = new AtomicInteger();
    private volatile boolean abandoned;

    /** Runs the work with the default timeout. */
    public <T> T run(Callable<T> work) throws ExecutionException, TimeoutException {
        return run(work, PluginTimeout.seconds(), () -> {});
    }

    /**
     * @param whileWaiting is run periodically on the calling thread, and may throw to cancel the work
     * @throws ExecutionException with whatever the work threw
     */
    public <T> T run(Callable<T> work, int seconds, Runnable whileWaiting) throws ExecutionException, TimeoutException {
        Future<T> task = THREADS.submit(work);
        try {
            return PluginTimeout.await(task, seconds, () -> {
                whileWaiting.run();
                int beats = callbacksRunning.get() > 0 ? heartbeats.incrementAndGet() : heartbeats.get();
                return ((long) beats << 32) + position();
            });
        } finally {
            abandoned = task.cancel(true);
        }
    }

    /** Called by the work as it advances, for example at each sample. It costs no more than writing a field. */
    public void reached(int newPosition) {
        position.setOpaque(newPosition);
        stopIfAbandoned();
    }

    public int position() {
        return position.getOpaque();
    }

    /** A callback counts as activity for as long as it runs, for example while it waits for a pipe. */
    public <T, E extends Throwable> T runCallback(Callback<T, E> callback) throws E {
        stopIfAbandoned();
        callbacksRunning.incrementAndGet();
        try {
            return callback.run();
        } finally {
            heartbeats.incrementAndGet();
            callbacksRunning.decrementAndGet();
        }
    }

    private void stopIfAbandoned() {
        if (abandoned) {
            throw new CancellationException();
        }
    }
}
