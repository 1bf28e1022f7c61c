package org.cellwright.live.internal.session;

import java.nio.file.Path;
import java.util.Optional;

/** How a session stands. */
public record Status(Link link, long samples, long skipped, long gaps, Optional<Path> recording) {
    public enum Link {
        /** The port is open, and no sample has come yet. */
        WAITING,
        RECEIVING,
        /** The port is open, but a sample is overdue. */
        SILENT,
        UNPLUGGED,
        CLOSED
    }
}
