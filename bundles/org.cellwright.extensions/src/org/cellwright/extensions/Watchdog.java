package org.cellwright.extensions;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.cellwright.extensions.internal.PluginTimeout;

/**
 * Runs one call of a plug-in's code on its own thread, and times out if the call shows no activity. Java cannot stop a
 * thread, so after a timeout the thread is interrupted and abandoned.
 */
final class Watchdog {
    /** Cellwright's code, called by the plug-in. */
    @FunctionalInterface
    interface Callback<T, E extends Throwable> {
        T run() throws E;
    }

    private final AtomicInteger callbacksRunning = new AtomicInteger();
    private final AtomicLong heartbeats = new AtomicLong();
    private volatile boolean abandoned;

    /** @throws ExecutionException with whatever the work threw */
    <T> T run(String name, Callable<T> work) throws ExecutionException, TimeoutException {
        FutureTask<T> task = new FutureTask<>(work);
        Thread.ofPlatform().daemon().name("Plug-in " + name).start(task);
        try {
            return PluginTimeout.await(
                    task,
                    PluginTimeout.seconds(),
                    () -> callbacksRunning.get() > 0 ? heartbeats.incrementAndGet() : heartbeats.get());
        } finally {
            abandoned = task.cancel(true);
        }
    }

    /** A callback counts as activity for as long as it runs, for example while it waits for a pipe. */
    <T, E extends Throwable> T runCallback(Callback<T, E> callback) throws E {
        if (abandoned) {
            throw new CancellationException();
        }
        callbacksRunning.incrementAndGet();
        try {
            return callback.run();
        } finally {
            heartbeats.incrementAndGet();
            callbacksRunning.decrementAndGet();
        }
    }
}
