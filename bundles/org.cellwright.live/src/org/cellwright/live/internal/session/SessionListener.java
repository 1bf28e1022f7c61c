package org.cellwright.live.internal.session;

import java.util.List;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Problem;

/** Hears from a session, on the thread that runs it. */
public interface SessionListener {
    /** Each reading once and in order, after it was recorded. */
    void readings(List<Reading> readings);

    void notice(String text);

    /** Something failed, and the session goes on without it. */
    void warn(Problem problem);

    /** Each kind once, when it is first found. {@link SessionStatus#diagnostics} has those that still hold. */
    void diagnosed(Diagnostic diagnostic);

    /** The device is gone. Unlike other failures, this one mends itself, as the status shows. */
    default void unplugged(Problem problem) {
        warn(problem);
    }
}
