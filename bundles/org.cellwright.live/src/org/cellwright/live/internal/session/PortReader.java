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

/** Reads a port on a thread of its own, so that nothing else delays a read or its time, and opens it again when it is lost. */
final class PortReader {
    private static final int MOST_WAITING_BYTES = 2 << 20;
    private static final int BYTES_OF_AN_EVENT = 64;
    private static final int MOST_BYTES_AT_ONCE = 1 << 15;
    private static final long RETRY_NANOS = 200_000_000;
    private static final long LONGEST_CLOSING_MILLIS = 2000;

    sealed interface Event {}

    /** @param host seconds by the computer's monotonic clock */
    record Bytes(byte[] content, double host) implements Event {}

    record Opened(double host) implements Event {}

    record Lost() implements Event {}

    /** The port cannot be opened, for another reason than the last time. */
    record Refused(Problem problem) implements Event {}

    /** The session is so far behind that the port is not being read. */
    record Behind() implements Event {}

    private record Crashed(RuntimeException cause) implements Event {}

    private final Port port;
    private final long origin = System.nanoTime();
    private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
    private final Semaphore room = new Semaphore(MOST_WAITING_BYTES);
    private Thread thread;
    private volatile boolean stopped;
    private boolean toldOfBacklog;

    PortReader(Port port) {
        this.port = port;
    }

    double now() {
        return (System.nanoTime() - origin) / 1e9;
    }

    /** @throws InputException if the port cannot be opened, and is not to be waited for */
    void start(boolean patient) {
        Port.Connection first = patient ? null : port.open();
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
                    makeRoom(cost(event));
                    events.add(event);
                }
            }
        } catch (IOException e) {
            events.add(new Lost());
            LockSupport.parkNanos(RETRY_NANOS);
        }
    }

    private void makeRoom(int bytes) {
        while (!room.tryAcquire(bytes) && !stopped) {
            if (!toldOfBacklog) {
                toldOfBacklog = true;
                events.add(new Behind());
            }
            LockSupport.parkNanos(RETRY_NANOS / 20);
        }
    }

    private static int cost(Event event) {
        return event instanceof Bytes bytes ? bytes.content().length + BYTES_OF_AN_EVENT : 0;
    }

    /** Null once it is stopped. */
    private Port.Connection reopen() {
        String said = "";
        while (!stopped) {
            try {
                return port.open();
            } catch (InputException e) {
                Problem problem = e.problems().getFirst();
                if (!problem.message().equals(said)) {
                    said = problem.message();
                    events.add(new Refused(problem));
                }
            }
            LockSupport.parkNanos(RETRY_NANOS);
        }
        return null;
    }

    /** What has happened, after waiting a moment if that is nothing yet. */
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
                event = bytes < MOST_BYTES_AT_ONCE ? events.poll() : null;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        room.release(bytes);
        return taken;
    }

    /** Closes the port. What was read can still be taken. */
    void stop() {
        stopped = true;
        try {
            if (thread != null) {
                LockSupport.unpark(thread);
                thread.join(LONGEST_CLOSING_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
