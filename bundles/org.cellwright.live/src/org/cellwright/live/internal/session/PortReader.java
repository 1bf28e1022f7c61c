package org.cellwright.live.internal.session;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.live.internal.port.Port;

/**
 * Reads a port on its own thread, so that nothing delays a read or its time stamp. Reopens the port when it is lost.
 */
final class PortReader {
    private static final int MAX_QUEUED_BYTES = 2 << 20;
    private static final int EVENT_OVERHEAD_BYTES = 64;
    private static final int MAX_BYTES_PER_BATCH = 1 << 15;
    private static final long RETRY_NANOS = 200_000_000;
    private static final long CLOSE_TIMEOUT_MILLIS = 2000;

    sealed interface Event {}

    /** @param hostTime seconds by the computer's monotonic clock */
    record Bytes(byte[] content, double hostTime) implements Event {}

    record Opened(double hostTime) implements Event {}

    record Lost() implements Event {}

    /** The port cannot be opened. Sent only when the reason changes. */
    record OpenFailed(Problem problem) implements Event {}

    /** The session is so far behind that the port is not being read. */
    record Backlog() implements Event {}

    private record Crashed(RuntimeException cause) implements Event {}

    private final Port port;
    private final long origin = System.nanoTime();
    private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
    private final Semaphore queueSpace = new Semaphore(MAX_QUEUED_BYTES);
    private Thread thread;
    private volatile boolean stopped;
    private boolean backlogReported;

    PortReader(Port port) {
        this.port = port;
    }

    double now() {
        return (System.nanoTime() - origin) / 1e9;
    }

    /** @throws InputException if the port cannot be opened, and is not to be waited for */
    void start(boolean waitForPort) {
        Port.Connection first = waitForPort ? null : port.open();
        thread = Thread.ofPlatform().name("Reading " + port.name()).daemon().start(() -> {
            try {
                for (Port.Connection open = first == null ? reopen() : first; open != null; open = reopen()) {
                    read(open);
                }
            } catch (RuntimeException e) {
                events.add(new Crashed(e));
            }
        });
    }

    private void read(Port.Connection connection) {
        events.add(new Opened(now()));
        try (connection) {
            while (!stopped) {
                byte[] bytes = connection.read();
                if (bytes.length > 0) {
                    Bytes event = new Bytes(bytes, now());
                    awaitQueueSpace(cost(event));
                    events.add(event);
                }
            }
        } catch (IOException e) {
            events.add(new Lost());
            LockSupport.parkNanos(RETRY_NANOS);
        }
    }

    private void awaitQueueSpace(int bytes) {
        while (!queueSpace.tryAcquire(bytes) && !stopped) {
            if (!backlogReported) {
                backlogReported = true;
                events.add(new Backlog());
            }
            LockSupport.parkNanos(RETRY_NANOS / 20);
        }
    }

    private static int cost(Event event) {
        return event instanceof Bytes bytes ? bytes.content().length + EVENT_OVERHEAD_BYTES : 0;
    }

    /** Null once it is stopped. */
    private Port.Connection reopen() {
        String lastMessage = "";
        while (!stopped) {
            try {
                return port.open();
            } catch (InputException e) {
                Problem problem = e.problems().getFirst();
                if (!problem.message().equals(lastMessage)) {
                    lastMessage = problem.message();
                    events.add(new OpenFailed(problem));
                }
            }
            LockSupport.parkNanos(RETRY_NANOS);
        }
        return null;
    }

    /** The queued events. Waits for the first one up to the given time. */
    List<Event> take(long millis) {
        List<Event> taken = new ArrayList<>();
        int bytes = 0;
        try {
            Event event = events.poll(millis, TimeUnit.MILLISECONDS);
            while (event != null) {
                if (event instanceof Crashed crash) {
                    throw crash.cause();
                }
                taken.add(event);
                bytes += cost(event);
                event = bytes < MAX_BYTES_PER_BATCH ? events.poll() : null;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        queueSpace.release(bytes);
        return taken;
    }

    /** Closes the port. What was read can still be taken. */
    void stop() {
        stopped = true;
        try {
            if (thread != null) {
                LockSupport.unpark(thread);
                thread.join(CLOSE_TIMEOUT_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
