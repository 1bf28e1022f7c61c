package org.cellwright.live.internal.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.cellwright.core.Problem;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.Settings;
import org.cellwright.live.Protocol;
import org.cellwright.live.Sample;
import org.cellwright.live.internal.port.PluginThread;

/** Runs a protocol's decoder on its own thread. A decoder that throws or hangs is reported and replaced. */
final class DecoderThread implements AutoCloseable {
    /** Each hang may leave a thread running, so their number is limited. */
    private static final int MAX_HANGS = 3;

    private final Contribution protocol;
    private final Settings options;
    private final Consumer<Problem> warnings;
    private PluginThread thread;
    private Protocol.Decoder decoder;
    private Collector collector;
    private int hangs;
    private boolean failureReported;

    /** The results of one call of a decoder. */
    record Decoded(List<Sample> samples, List<String> skipped, List<String> notices) {
        static Decoded empty() {
            return new Decoded(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        }
    }

    private static final class Collector implements Protocol.Receiver {
        private Decoded decoded = Decoded.empty();

        @Override
        public synchronized void sample(Sample sample) {
            decoded.samples().add(Objects.requireNonNull(sample, "sample"));
        }

        @Override
        public synchronized void skipped(String what) {
            decoded.skipped().add(String.valueOf(what));
        }

        @Override
        public synchronized void notice(String text) {
            decoded.notices().add(String.valueOf(text));
        }

        synchronized Decoded take() {
            Decoded taken = decoded;
            decoded = Decoded.empty();
            return taken;
        }
    }

    DecoderThread(Contribution protocol, Settings options, Consumer<Problem> warnings) {
        this.protocol = protocol;
        this.options = options;
        this.warnings = warnings;
    }

    /** @throws InputException if no decoder can be made */
    void restart() {
        close();
        thread = new PluginThread("Protocol " + protocol.id());
        Collector fresh = new Collector();
        collector = fresh;
        try {
            Protocol code = thread.call(() -> protocol.create(Protocol.class), PluginThread.START_TIMEOUT_SECONDS);
            decoder = thread.call(
                    () -> Objects.requireNonNull(code.decoder(options, fresh), "decoder"),
                    3 * PluginThread.TIMEOUT_SECONDS);
        } catch (PluginThread.Failure fault) {
            throw fault.toInputException(protocol);
        }
    }

    Decoded accept(byte[] bytes) {
        return run(current -> current.accept(bytes));
    }

    Decoded reset() {
        return run(Protocol.Decoder::reset);
    }

    private Decoded run(Consumer<Protocol.Decoder> call) {
        Protocol.Decoder current = decoder;
        try {
            thread.call(
                    () -> {
                        call.accept(current);
                        return true;
                    },
                    PluginThread.TIMEOUT_SECONDS);
            return collector.take();
        } catch (PluginThread.Failure fault) {
            boolean hung = fault.getCause() == null;
            if (hung && ++hangs == MAX_HANGS) {
                throw protocol.broken("has hung " + MAX_HANGS + " times");
            }
            if (hung || !failureReported) {
                failureReported |= !hung;
                Problem cause = fault.toInputException(protocol).problems().getFirst();
                warnings.accept(
                        Problem.warning(cause.location(), cause.message() + "; it is restarted", cause.remedy()));
            }
            Decoded decoded = collector.take();
            decoded.skipped().add("bytes on which the protocol " + protocol.id() + " failed");
            restart();
            return decoded;
        }
    }

    @Override
    public void close() {
        if (thread != null) {
            thread.close();
        }
    }
}
