package org.cellwright.ui.internal.parts;

import java.util.concurrent.CancellationException;
import org.cellwright.core.Progress;
import org.eclipse.core.runtime.IProgressMonitor;

/** Forwards progress to an Eclipse monitor and a display, at most ten times a second, and cancels when the monitor does. */
public final class MonitorProgress implements Progress {
    private static final int TICKS = 1000;
    private static final long INTERVAL_NANOS = 100_000_000;

    private final IProgressMonitor monitor;
    private final Progress display;
    private long lastReport = System.nanoTime();
    private int ticks;

    public MonitorProgress(IProgressMonitor monitor, String name, Progress display) {
        this.monitor = monitor;
        this.display = display;
        monitor.beginTask(name, TICKS);
    }

    @Override
    public synchronized void report(String activity, double fraction) {
        if (monitor.isCanceled()) {
            throw new CancellationException();
        }
        if (System.nanoTime() - lastReport > INTERVAL_NANOS) {
            lastReport = System.nanoTime();
            int reached = Math.max(ticks, (int) (fraction * TICKS));
            monitor.subTask(activity);
            monitor.worked(reached - ticks);
            ticks = reached;
            display.report(activity, fraction);
        }
    }
}
