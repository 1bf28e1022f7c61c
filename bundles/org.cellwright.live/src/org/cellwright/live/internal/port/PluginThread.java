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

/** A thread for a plug-in's code, so that code which throws or never returns can be left behind. */
public final class PluginThread implements AutoCloseable {
    /** How long a plug-in may take over one sample or one read. */
    public static final int PATIENCE_SECONDS = PluginTimeout.seconds(3);

    /** How long it may take to load and to compile. */
    public static final int PATIENCE_AT_START_SECONDS = Math.max(60, PATIENCE_SECONDS);

    /** The code failed. The message completes "the plug-in ...". A hang has no cause. */
    public static final class Fault extends Exception {
        private static final long serialVersionUID = 1L;

        Fault(String message, Throwable cause) {
            super(message, cause);
        }

        /** As the user is told; what the plug-in itself says of bad input is passed on. */
        public InputException blame(Contribution culprit) {
            return getCause() instanceof InputException refusal ? refusal : culprit.broken(getMessage());
        }
    }

    private final ExecutorService thread;
    private final AtomicLong advances = new AtomicLong();

    public PluginThread(String name) {
        thread = Executors.newSingleThreadExecutor(
                Thread.ofPlatform().name(name).daemon().factory());
    }

    /** Called by long work to show that it is not hanging. */
    public void advance() {
        advances.incrementAndGet();
    }

    public <T> Future<T> begin(Callable<T> work) {
        return thread.submit(work);
    }

    public <T> T call(Callable<T> work, int patienceSeconds) throws Fault {
        return await(begin(work), patienceSeconds);
    }

    public <T> T await(Future<T> work, int patienceSeconds) throws Fault {
        try {
            return PluginTimeout.await(work, patienceSeconds, advances::get);
        } catch (TimeoutException e) {
            throw new Fault("hangs: it did not answer for " + patienceSeconds + " s", null);
        } catch (ExecutionException e) {
            throw new Fault("failed: " + e.getCause(), e.getCause());
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
