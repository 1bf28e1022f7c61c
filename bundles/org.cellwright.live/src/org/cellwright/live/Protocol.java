package org.cellwright.live;

import java.util.Optional;
import org.cellwright.extensions.Settings;

/**
 * What a kind of device sends, contributed to the extension point {@code org.cellwright.protocols}. A protocol only turns
 * bytes into samples. The port, clocks, gaps and recording are the same for all protocols.
 */
public interface Protocol {
    /** Reads one device. Its methods are called by one thread at a time, and must not wait. */
    interface Decoder {
        /** Takes the next bytes of the stream, which may be cut anywhere. */
        void accept(byte[] bytes);

        /** The link was lost: what comes next does not continue what came last. */
        void reset();
    }

    /** Takes what a decoder finds, during the decoder's own methods. */
    interface Receiver {
        void sample(Sample sample);

        /** Counts something that is no sample. The text completes "skipped ...", as in "a block with a wrong checksum". */
        void skipped(String what);

        /** Tells the user how the device is being read. */
        void notice(String text);
    }

    /** Writes what a device would send. */
    @FunctionalInterface
    interface Encoder {
        byte[] encode(Sample sample);
    }

    /**
     * @param options the values of the options that the contribution declares
     * @throws org.cellwright.core.InputException if they do not fit together
     */
    Decoder decoder(Settings options, Receiver receiver);

    /** A new encoder, whose bytes a decoder with default options reads; empty if the device cannot be emulated. */
    default Optional<Encoder> encoder() {
        return Optional.empty();
    }
}
