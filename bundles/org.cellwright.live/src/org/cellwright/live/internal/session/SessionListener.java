package org.cellwright.live.internal.session;

import java.util.List;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Problem;

/** Receives a session's results and messages, on the thread that runs the session. */
public interface SessionListener {
    /** Each reading once and in order, after it was recorded. */
    void readings(List<Reading> readings);

    void notice(String text);

    /** Something failed, and the session goes on without it. */
    void warn(Problem problem);

    /** Each kind once, when it is first found. {@link SessionStatus#diagnostics} has those that still hold. */
    void diagnosed(Diagnostic diagnostic);

    /** The device was disconnected. Unlike other failures, this one ends when the device is back. */
    default void unplugged(Problem problem) {
        warn(problem);
    }
}
