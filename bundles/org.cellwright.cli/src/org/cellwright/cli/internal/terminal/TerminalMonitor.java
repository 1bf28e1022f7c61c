package org.cellwright.cli.internal.terminal;

import org.cellwright.api.JobMonitor;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.Problem;

/** Prints a job's messages and progress on standard error. */
public class TerminalMonitor implements JobMonitor {
    private final Terminal terminal;
    private volatile boolean cancelled;

    public TerminalMonitor(Terminal terminal) {
        this.terminal = terminal;
    }

    public void cancel() {
        cancelled = true;
    }

    @Override
    public boolean isCancelled() {
        return cancelled;
    }

    @Override
    public void progress(String activity, double fraction) {
        terminal.progress().report(activity, fraction);
    }

    @Override
    public void notice(String text) {
        printMessage("note: " + text);
    }

    @Override
    public void problem(Problem problem) {
        printMessage(problem.toString());
    }

    @Override
    public void diagnostic(Diagnostic diagnostic) {
        printMessage(diagnostic.toString());
    }

    protected void printMessage(String line) {
        terminal.err().println(line);
    }
}
