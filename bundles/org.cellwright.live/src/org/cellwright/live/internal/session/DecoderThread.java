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

/** Runs a protocol's decoder on a thread of its own. One that throws or hangs is named, and replaced by a new one. */
final class DecoderThread implements AutoCloseable {
    /** Each hang may leave a thread spinning, so they cannot be borne for ever. */
    private static final int MOST_HANGS = 3;

    private final Contribution protocol;
    private final Settings options;
    private final Consumer<Problem> warnings;
    private PluginThread worker;
    private Protocol.Decoder decoder;
    private Findings findings;
    private int hangs;
    private boolean toldOfFailure;

    /** What one call of a decoder came to. */
    record Found(List<Sample> samples, List<String> skipped, List<String> notices) {
        static Found nothing() {
            return new Found(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        }
    }

    private static final class Findings implements Protocol.Receiver {
        private Found found = Found.nothing();

        @Override
        public synchronized void sample(Sample sample) {
            found.samples().add(Objects.requireNonNull(sample, "sample"));
        }

        @Override
        public synchronized void skipped(String what) {
            found.skipped().add(String.valueOf(what));
        }

        @Override
        public synchronized void notice(String text) {
            found.notices().add(String.valueOf(text));
        }

        synchronized Found take() {
            Found taken = found;
            found = Found.nothing();
            return taken;
        }
    }

    DecoderThread(Contribution protocol, Settings options, Consumer<Problem> warnings) {
        this.protocol = protocol;
        this.options = options;
        this.warnings = warnings;
    }

    /** @throws InputException if no decoder can be made */
    void renew() {
        close();
        worker = new PluginThread("Protocol " + protocol.id());
        Findings fresh = new Findings();
        findings = fresh;
        try {
            Protocol code = worker.call(() -> protocol.create(Protocol.class), PluginThread.PATIENCE_AT_START_SECONDS);
            decoder = worker.call(
                    () -> Objects.requireNonNull(code.decoder(options, fresh), "decoder"),
                    3 * PluginThread.PATIENCE_SECONDS);
        } catch (PluginThread.Fault fault) {
            throw fault.blame(protocol);
        }
    }

    Found accept(byte[] bytes) {
        return run(current -> current.accept(bytes));
    }

    Found reset() {
        return run(Protocol.Decoder::reset);
    }

    private Found run(Consumer<Protocol.Decoder> call) {
        Protocol.Decoder current = decoder;
        try {
            worker.call(
                    () -> {
                        call.accept(current);
                        return true;
                    },
                    PluginThread.PATIENCE_SECONDS);
            return findings.take();
        } catch (PluginThread.Fault fault) {
            boolean hung = fault.getCause() == null;
            if (hung && ++hangs == MOST_HANGS) {
                throw protocol.broken("has hung " + MOST_HANGS + " times");
            }
            if (hung || !toldOfFailure) {
                toldOfFailure |= !hung;
                Problem cause = fault.blame(protocol).problems().getFirst();
                warnings.accept(
                        Problem.warning(cause.location(), cause.message() + "; it is started afresh", cause.remedy()));
            }
            Found found = findings.take();
            found.skipped().add("bytes on which the protocol " + protocol.id() + " failed");
            renew();
            return found;
        }
    }

    @Override
    public void close() {
        if (worker != null) {
            worker.close();
        }
    }
}
