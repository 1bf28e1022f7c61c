package org.cellwright.core;

/** Receives the progress of slow work, and can cancel it. May be called from several threads. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (activity, fraction) -> {};

    /**
     * @param fraction the share of the work that is done, from 0 to 1
     * @throws java.util.concurrent.CancellationException if the user no longer wants the result
     */
    void report(String activity, double fraction);

    /** The progress of a subtask that covers the given range of this one. */
    default Progress part(double from, double to) {
        return (activity, fraction) -> report(activity, from + (to - from) * fraction);
    }

    /** The progress of one of several equal subtasks, counted from 0. */
    default Progress share(int index, int count) {
        return part((double) index / count, (index + 1.0) / count);
    }
}
