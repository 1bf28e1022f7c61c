package org.cellwright.ui.internal.parts;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.cellwright.api.JobMonitor;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Problem;
import org.cellwright.core.Progress;
import org.eclipse.core.runtime.IProgressMonitor;

/**
 * Connects background work to Eclipse: it forwards progress, at most ten times a second, and cancellation. It also collects
 * the messages of every request that is run with it, so that no view can leave one out.
 */
public final class TaskMonitor implements Progress, JobMonitor {

    private static final long INTERVAL_NANOS = 100_000_000;

    private final IProgressMonitor monitor;
    private final Progress display;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> notices = new LinkedHashSet<>();
    private final Set<Diagnostic> diagnostics = new LinkedHashSet<>();
    private long lastReport = System.nanoTime();

    TaskMonitor(IProgressMonitor monitor, String name, Progress display) {
        this.monitor = monitor;
        this.display = display;
        // A request reports the share of each activity, and not of the whole.
        monitor.beginTask(name, IProgressMonitor.UNKNOWN);
    }

    @Override
    public synchronized void report(String activity, double fraction) {
        if (isCancelled()) {
            throw new CancellationException();
        }
        if (System.nanoTime() - lastReport > INTERVAL_NANOS) {
            lastReport = System.nanoTime();

            monitor.subTask(activity);

            display.report(activity, fraction);
        }
    }

    @Override
    public void progress(String activity, double fraction) {
        report(activity, fraction);
    }

    @Override
    public boolean isCancelled() {
        return monitor.isCanceled();
    }

    @Override
    public synchronized void notice(String text) {
        notices.add(text);
    }

    @Override
    public synchronized void problem(Problem problem) {
        warnings.add((problem.isError() ? "Error: " : "Warning: ") + describe(problem));
    }

    @Override
    public synchronized void diagnostic(Diagnostic diagnostic) {
        diagnostics.add(diagnostic);
    }

    /** The warnings, and then the notices in the order in which they came. */
    synchronized List<String> messages() {
        return Stream.concat(warnings.stream(), notices.stream()).toList();
    }

    synchronized List<Diagnostic> diagnostics() {
        return List.copyOf(diagnostics);
    }

    /** A problem in one line, with the name of its file but not the folder. */
    public static String describe(Problem problem) {
        String place = problem.location().toString().replaceAll(".*[/\\\\]", "");
        return (place.isEmpty() ? "" : place + ": ")
                + problem.message()
                + (problem.remedy().isEmpty() ? "" : ". " + problem.remedy());
    }
}
