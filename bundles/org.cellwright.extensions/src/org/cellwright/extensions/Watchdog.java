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
 * Runs one call of a plug-in's code on a thread of its own, and gives it up when it shows no sign of life. Java cannot
 * stop a thread, so the one that is given up is interrupted and left behind.
 */
final class Watchdog {
    /** Code of Cellwright's that the plug-in calls. */
    @FunctionalInterface
    interface Callback<T, E extends Throwable> {
        T run() throws E;
    }

    private final AtomicInteger callbacksRunning = new AtomicInteger();
    private final AtomicLong signs = new AtomicLong();
    private volatile boolean givenUp;

    /** @throws ExecutionException with whatever the work threw */
    <T> T run(String name, Callable<T> work) throws ExecutionException, TimeoutException {
        FutureTask<T> task = new FutureTask<>(work);
        Thread.ofPlatform().daemon().name("Plug-in " + name).start(task);
        try {
            return PluginTimeout.await(
                    task,
                    PluginTimeout.seconds(),
                    () -> callbacksRunning.get() > 0 ? signs.incrementAndGet() : signs.get());
        } finally {
            givenUp = task.cancel(true);
        }
    }

    /** A call back is a sign of life, and its time, such as that spent waiting for a pipe, is not the plug-in's. */
    <T, E extends Throwable> T serve(Callback<T, E> callback) throws E {
        if (givenUp) {
            throw new CancellationException();
        }
        callbacksRunning.incrementAndGet();
        try {
            return callback.run();
        } finally {
            signs.incrementAndGet();
            callbacksRunning.decrementAndGet();
        }
    }
}
