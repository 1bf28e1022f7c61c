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
    private static final long LONGEST_WAIT_NANOS = 100_000_000;
    private static final int MOST_BYTES_AT_ONCE = 2048;

    private final Iterator<Sample> samples;
    private final Contribution protocol;
    private final double speed;
    private final PluginThread worker;
    private final Protocol.Encoder encoder;
    private Sample next;
    private double firstTime;
    private long origin;
    private long sent;

    /** @param speed how many times as fast as real time; may be infinite */
    public Emulator(Iterator<Sample> samples, Contribution protocol, double speed) {
        this.samples = samples;
        this.protocol = protocol;
        this.speed = speed;
        worker = new PluginThread("Protocol " + protocol.id());
        try {
            encoder = guarded(() -> protocol.create(Protocol.class).encoder(), PluginThread.PATIENCE_AT_START_SECONDS)
                    .orElseThrow(() -> new InputException(
                            "the protocol " + protocol.id() + " cannot be emulated", "Choose another, such as lines."));
            next = samples.hasNext() ? samples.next() : null;
        } catch (InputException e) {
            worker.close();
            throw e;
        }
    }

    private <T> T guarded(Callable<T> work, int patienceSeconds) {
        try {
            return worker.call(work, patienceSeconds);
        } catch (PluginThread.Fault fault) {
            throw fault.blame(protocol);
        }
    }

    public boolean isOver() {
        return next == null;
    }

    public long sent() {
        return sent;
    }

    /** Waits a fraction of a second at most, and gives what is due, which may be nothing. Delays do not add up. */
    public byte[] due() {
        if (sent == 0 && next != null) {
            firstTime = next.time();
            origin = System.nanoTime();
        }
        if (next != null) {
            LockSupport.parkNanos((long) Math.min(LONGEST_WAIT_NANOS, nanosToNext()));
        }
        return guarded(
                () -> {
                    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                    while (next != null && nanosToNext() <= 0 && bytes.size() < MOST_BYTES_AT_ONCE) {
                        bytes.write(encoder.encode(next));
                        sent++;
                        next = samples.hasNext() ? samples.next() : null;
                    }
                    return bytes.toByteArray();
                },
                3 * PluginThread.PATIENCE_SECONDS);
    }

    private double nanosToNext() {
        return (next.time() - firstTime) / speed * 1e9 - (System.nanoTime() - origin);
    }

    @Override
    public void close() {
        worker.close();
    }
}
