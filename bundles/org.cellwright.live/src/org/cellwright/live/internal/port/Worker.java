package org.cellwright.live.internal.port;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.cellwright.core.InputException;
import org.cellwright.extensions.Contribution;

/** A thread for a plug-in's code, so that code which throws or never returns can be left behind. */
public final class Worker implements AutoCloseable {
    /** How long a plug-in may take over one sample or one read. */
    public static final int PATIENCE_SECONDS = Math.max(1, Integer.getInteger("cellwright.plugin.seconds", 3));

    /** How long it may take to load and to compile. */
    public static final int PATIENCE_AT_START_SECONDS = Math.max(60, PATIENCE_SECONDS);

    private static final int LOOKS_A_SECOND = 10;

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

    public Worker(String name) {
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

    /** Waits are counted rather than timed, so that a computer that was suspended is not taken for a hang. */
    public <T> T await(Future<T> work, int patienceSeconds) throws Fault {
        long seen = advances.get();
        for (int looks = 0; looks < patienceSeconds * LOOKS_A_SECOND; ) {
            try {
                return work.get(1000 / LOOKS_A_SECOND, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                looks = advances.get() == seen ? looks + 1 : 0;
                seen = advances.get();
            } catch (ExecutionException e) {
                throw new Fault("failed: " + e.getCause(), e.getCause());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            }
        }
        throw new Fault("hangs: it did not answer for " + patienceSeconds + " s", null);
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
