package org.cellwright.extensions;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Runs one call of a plug-in's code on a thread of its own, and gives it up when it shows no sign of life. Java cannot
 * stop a thread, so the one that is given up is interrupted and left behind.
 */
final class Watchdog {
    static final int SECONDS = Math.max(1, Integer.getInteger("cellwright.patience", 10));

    private static final int LOOKS_A_SECOND = 10;

    /** Code of Cellwright's that the plug-in calls. */
    @FunctionalInterface
    interface Callback<T, E extends Throwable> {
        T run() throws E;
    }

    private final AtomicInteger callbacksRunning = new AtomicInteger();
    private volatile boolean alive;
    private volatile boolean givenUp;

    /** @throws ExecutionException with whatever the work threw */
    <T> T run(String name, Callable<T> work) throws ExecutionException, TimeoutException {
        FutureTask<T> task = new FutureTask<>(work);
        Thread.ofPlatform().daemon().name("Plug-in " + name).start(task);
        try {
            // Counting looks, rather than reading the clock, forgives a computer that slept.
            for (int silent = 0; silent < SECONDS * LOOKS_A_SECOND; silent++) {
                try {
                    return task.get(1000 / LOOKS_A_SECOND, TimeUnit.MILLISECONDS);
                } catch (TimeoutException notYet) {
                    silent = alive || callbacksRunning.get() > 0 ? 0 : silent;
                    alive = false;
                }
            }
            throw new TimeoutException();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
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
            alive = true;
            callbacksRunning.decrementAndGet();
        }
    }
}
