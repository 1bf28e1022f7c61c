package org.cellwright.live;

import java.util.Optional;
import org.cellwright.extensions.Settings;

/**
 * Decodes what one kind of device sends. Contributed to the extension point {@code org.cellwright.protocols}. A
 * protocol only turns bytes into samples: Cellwright handles the port, the clock, gaps and recording.
 */
public interface Protocol {
    /** Decodes the stream of one device. Its methods are called by one thread at a time, and must not block. */
    interface Decoder {
        /** Takes the next bytes of the stream, which may be cut anywhere. */
        void accept(byte[] bytes);

        /** Called when the link was lost: the next bytes do not continue the previous ones. */
        void reset();
    }

    /** Receives a decoder's results. Call it only from within the decoder's methods. */
    interface Receiver {
        void sample(Sample sample);

        /** Reports input that was skipped. The text completes "skipped ...", as in "a block with a wrong checksum". */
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
     * @throws org.cellwright.core.InputException if the options are inconsistent
     */
    Decoder decoder(Settings options, Receiver receiver);

    /** A new encoder, whose bytes a decoder with default options reads; empty if the device cannot be emulated. */
    default Optional<Encoder> encoder() {
        return Optional.empty();
    }
}
