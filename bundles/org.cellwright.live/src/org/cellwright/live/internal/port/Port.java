package org.cellwright.live.internal.port;

import java.io.IOException;

/** A source of a device's bytes, which can be opened again after it was lost. */
public interface Port {
    /** An open port, for one thread. */
    interface Connection extends AutoCloseable {
        /**
         * Waits a fraction of a second for bytes.
         *
         * @return what has arrived, which may be nothing
         * @throws IOException if the device is gone
         */
        byte[] read() throws IOException;

        @Override
        void close();
    }

    String name();

    /** @throws org.cellwright.core.InputException with the remedy, if it cannot be opened now */
    Connection open();
}
