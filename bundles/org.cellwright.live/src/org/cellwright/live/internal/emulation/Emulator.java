package org.cellwright.live.internal.emulation;

import java.io.ByteArrayOutputStream;
import java.util.Iterator;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import org.cellwright.core.InputException;
import org.cellwright.extensions.Contribution;
import org.cellwright.live.Protocol;
import org.cellwright.live.Sample;
import org.cellwright.live.internal.port.PluginThread;

/** Gives the bytes that a device would send, when it would send them. */
public final class Emulator implements AutoCloseable {
    private static final long MAX_WAIT_NANOS = 100_000_000;
    private static final int MAX_BYTES_PER_CALL = 2048;

    private final Iterator<Sample> samples;
    private final Contribution protocol;
    private final double speed;
    private final PluginThread thread;
    private final Protocol.Encoder encoder;
    private Sample next;
    private double firstTime;
    private long origin;
    private long sent;

    /** @param speed a multiple of real time; may be infinite */
    public Emulator(Iterator<Sample> samples, Contribution protocol, double speed) {
        this.samples = samples;
        this.protocol = protocol;
        this.speed = speed;
        thread = new PluginThread("Protocol " + protocol.id());
        try {
            encoder = guarded(() -> protocol.create(Protocol.class).encoder(), PluginThread.START_TIMEOUT_SECONDS)
                    .orElseThrow(() -> new InputException(
                            "the protocol " + protocol.id() + " cannot be emulated", "Choose another, such as lines."));
            next = samples.hasNext() ? samples.next() : null;
        } catch (InputException e) {
            thread.close();
            throw e;
        }
    }

    private <T> T guarded(Callable<T> work, int timeoutSeconds) {
        try {
            return thread.call(work, timeoutSeconds);
        } catch (PluginThread.Failure fault) {
            throw fault.toInputException(protocol);
        }
    }

    public boolean isFinished() {
        return next == null;
    }

    public long sent() {
        return sent;
    }

    /** Waits at most 0.1 s, and returns the bytes that are due, which may be none. Delays do not accumulate. */
    public byte[] nextBytes() {
        if (sent == 0 && next != null) {
            firstTime = next.time();
            origin = System.nanoTime();
        }
        if (next != null) {
            LockSupport.parkNanos((long) Math.min(MAX_WAIT_NANOS, nanosToNext()));
        }
        return guarded(
                () -> {
                    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                    while (next != null && nanosToNext() <= 0 && bytes.size() < MAX_BYTES_PER_CALL) {
                        bytes.write(encoder.encode(next));
                        sent++;
                        next = samples.hasNext() ? samples.next() : null;
                    }
                    return bytes.toByteArray();
                },
                3 * PluginThread.TIMEOUT_SECONDS);
    }

    private double nanosToNext() {
        return (next.time() - firstTime) / speed * 1e9 - (System.nanoTime() - origin);
    }

    @Override
    public void close() {
        thread.close();
    }
}
