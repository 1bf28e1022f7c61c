package org.cellwright.api;

import org.cellwright.core.Diagnostic;
import org.cellwright.core.Problem;

/** Follows a job while it runs, and can cancel it. Its methods may be called from several threads. */
public interface JobMonitor {
    JobMonitor NONE = new JobMonitor() {};

    /** @param fraction the share of the current activity that is done, from 0 to 1 */
    default void progress(String activity, double fraction) {}

    /**
     * Asked whenever progress is reported. Once it is true, the job throws a {@code CancellationException}; a job that
     * {@linkplain Request#runsUntilStopped runs until it is stopped} returns its result instead.
     */
    default boolean isCancelled() {
        return false;
    }

    /** Something that the job assumed or did. */
    default void notice(String text) {}

    /** A fault that does not stop the job, such as a warning in a .cell file. */
    default void problem(Problem problem) {}

    /** A reason not to trust the result. */
    default void diagnostic(Diagnostic diagnostic) {}

    /** A sample of a {@link LiveRequest}. */
    default void sample(LiveSample sample) {}

    /** An object that will be among the {@link JobResult#details}, as soon as it exists. */
    default void detail(Object detail) {}
}
