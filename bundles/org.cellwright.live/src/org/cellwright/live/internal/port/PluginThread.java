package org.cellwright.live.internal.port;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.cellwright.core.InputException;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.internal.PluginTimeout;

/** The one thread on which all calls to a long-lived plug-in object run, so that a call that hangs can be abandoned. */
public final class PluginThread implements AutoCloseable {
    /** Timeout for one sample or one read. */
    public static final int TIMEOUT_SECONDS = PluginTimeout.seconds(3);

    /** Timeout for loading and compiling. */
    public static final int START_TIMEOUT_SECONDS = Math.max(60, TIMEOUT_SECONDS);

    /** The plug-in's code threw or hung. The message completes "the plug-in ...". The cause is null for a hang. */
    public static final class Failure extends Exception {
        private static final long serialVersionUID = 1L;

        Failure(String message, Throwable cause) {
            super(message, cause);
        }

        /** The error for the user. An InputException from the plug-in itself is passed on unchanged. */
        public InputException toInputException(Contribution contribution) {
            return getCause() instanceof InputException input ? input : contribution.broken(getMessage());
        }
    }

    private final ExecutorService executor;
    private final AtomicLong heartbeats = new AtomicLong();

    public PluginThread(String name) {
        executor = Executors.newSingleThreadExecutor(
                Thread.ofPlatform().name(name).daemon().factory());
    }

    /** Called by long work to show that it is not hanging. */
    public void heartbeat() {
        heartbeats.incrementAndGet();
    }

    public <T> Future<T> submit(Callable<T> work) {
        return executor.submit(work);
    }

    public <T> T call(Callable<T> work, int timeoutSeconds) throws Failure {
        return await(submit(work), timeoutSeconds);
    }

    public <T> T await(Future<T> work, int timeoutSeconds) throws Failure {
        try {
            return PluginTimeout.await(work, timeoutSeconds, heartbeats::get);
        } catch (TimeoutException e) {
            throw new Failure("hangs: it did not answer for " + timeoutSeconds + " s", null);
        } catch (ExecutionException e) {
            throw new Failure("failed: " + e.getCause(), e.getCause());
        }
    }

    @Override
    public void close() {
        executor.shutdownNow();
    }
}
