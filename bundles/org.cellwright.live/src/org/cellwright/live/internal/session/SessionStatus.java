package org.cellwright.live.internal.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cellwright.core.Diagnostic;

/** A snapshot of a session's state. */
public record SessionStatus(
        Link link, long samples, long skipped, long gaps, Optional<Path> recording, List<Diagnostic> diagnostics) {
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
