package org.cellwright.ui.internal.parts;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.ProgressBar;

/**
 * Shows the result of background work: a hint until there is one, an error above it when the work fails, and a line below
 * it with a summary or the progress. The notices and diagnostics of the work are shown with it.
 * Starting work cancels what was under way, and only the latest result is shown.
 */
public final class WorkPane extends Composite {
    private static final int MAX_ERROR_LINES = 8;
    private static final int MAX_DIAGNOSTICS = 3;

    private final Link error;
    private final Label warnings;
    private final Link hint;
    private final Composite content;
    private final NoticeLine notices;
    private final TruncatedLabel status;
    private final ProgressBar bar;
    private final Link cancel;
    private Runnable onHint = () -> {};
    private Location errorLocation = Location.NOWHERE;
    private boolean upToDate;
    private Object latest;
    private Job job;

    /** @param reveal shows the place of an error */
    public WorkPane(Composite parent, Consumer<Location> reveal) {
        super(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(Widgets.fillSpace(this));
        error = Widgets.fillWidth(Widgets.error(new Link(Widgets.bar(this, 1), SWT.WRAP)));
        error.addListener(SWT.Selection, event -> reveal.accept(errorLocation));
        warnings = Widgets.fillWidth(Widgets.error(new Label(Widgets.bar(this, 1), SWT.WRAP)));
        Widgets.setShown(warnings.getParent(), false);
        hint = Widgets.muted(new Link(this, SWT.WRAP));
        GridDataFactory.swtDefaults()
                .align(SWT.CENTER, SWT.CENTER)
                .grab(true, true)
                .applyTo(hint);
        hint.addListener(SWT.Selection, event -> onHint.run());
        content = Widgets.fillSpace(new Composite(this, SWT.NONE));
        content.setLayout(new FillLayout());

        notices = new NoticeLine(this);

        Composite line = Widgets.bar(this, 3);
        ((GridData) line.getLayoutData()).verticalAlignment = SWT.END;
        status = new TruncatedLabel(line);
        bar = new ProgressBar(line, SWT.SMOOTH);
        cancel = new Link(line, SWT.NONE);
        cancel.setText("<a>Cancel</a>");
        cancel.addListener(SWT.Selection, event -> job.cancel());
        addListener(SWT.Dispose, event -> cancelRun());
        hint("", onHint);
    }

    /** Gives the space of the status line to the content, which may have a status line of its own. */
    public void setStatusShown(boolean shown) {
        Widgets.setShown(status.getParent(), shown);
    }

    /** The parent of the one control that shows results. */
    public Composite content() {
        return content;
    }

    /** Shows a text instead of a result. A click on a link in the text runs the action. */
    public void hint(String text, Runnable onLink) {
        cancelRun();
        onHint = onLink;
        hint.setText(text);
        Widgets.setShown(hint, true);
        clear();
        Widgets.setShown(error.getParent(), false);
        setIdleStatus("");
    }

    /** @param show displays a result and returns its one-line summary; or it shows a hint, and returns "" */
    public <T> void run(String name, Function<TaskMonitor, T> work, Function<T, String> show) {
        cancelRun();
        Run<T> run = new Run<>(show);
        latest = run;
        setStatus(name + "...");
        Widgets.setShown(hint, false);
        job = Task.start(
                name,
                monitor -> {
                    run.monitor = Optional.of(monitor);
                    return work.apply(monitor);
                },
                run);
    }

    public boolean isRunning() {
        return latest != null;
    }

    /** Offers to cancel at once, for work that reports no progress. */
    public void showCancel() {
        Widgets.setShown(cancel, true);
    }

    /** Reports a problem in place of any work under way. */
    public void fail(InputException problem) {
        cancelRun();
        errorLocation = problem.problems().getFirst().location();
        Problem first = problem.problems().getFirst();
        String text =
                first.message() + (first.remedy().isEmpty() ? "" : "\n" + OptionForm.flagsAsFields(first.remedy()));
        int others = problem.problems().size() - 1;
        error.setText(locationLink(errorLocation)
                + escapeLinks(text.lines().limit(MAX_ERROR_LINES).collect(Collectors.joining("\n")))
                + (others > 0 ? " (and " + others + " more)" : ""));
        Widgets.setShown(error, true);
        Widgets.setShown(error.getParent(), true);
        setIdleStatus(content.getVisible() ? "What is shown is out of date." : "");
    }

    /** Hides the last result. Call this when the next run has another subject. */
    public void clear() {
        Widgets.setShown(content, false);
        setNotices(List.of());
        setDiagnostics(List.of());
    }

    /** Why the result is not to be trusted. Unlike notices, these stand above it in full. */
    public void setDiagnostics(List<Diagnostic> diagnostics) {
        int others = diagnostics.size() - MAX_DIAGNOSTICS;
        String text = Widgets.escapeMnemonics(diagnostics.stream()
                        .limit(MAX_DIAGNOSTICS)
                        .map(diagnostic -> "Warning: " + diagnostic.message())
                        .collect(Collectors.joining("\n")))
                + (others > 0 ? " (and " + others + " more)" : "");
        if (!text.equals(warnings.getText())) {
            warnings.setText(text);
            warnings.setToolTipText(
                    others > 0
                            ? Widgets.escapeMnemonics(diagnostics.stream()
                                    .map(Diagnostic::message)
                                    .collect(Collectors.joining("\n")))
                            : null);
            Widgets.setShown(warnings.getParent(), !text.isEmpty());
            warnings.requestLayout();
        }
    }

    /** What was assumed, or looks wrong, in the result. */
    public void setNotices(List<String> lines) {
        notices.show(lines);
    }

    /** Replaces the summary, unless the status line shows progress or an error. */
    public void updateSummary(String summary) {
        if (upToDate) {
            setStatus(summary);
        }
    }

    private static String locationLink(Location location) {
        if (location.file().isEmpty()) {
            return "";
        }
        String name = escapeLinks(location.file().replaceAll(".*[/\\\\]", ""));
        return location.line() > 0 ? "<a>" + name + ":" + location.line() + "</a>: " : name + ": ";
    }

    /** A Link cannot escape its anchor tag, so a zero-width space follows each opening angle bracket. */
    public static String escapeLinks(String text) {
        return Widgets.escapeMnemonics(text).replace("<", "<\u200b");
    }

    private void cancelRun() {
        upToDate = false;
        latest = null;
        if (job != null) {
            job.cancel();
        }
    }

    private void setStatus(String text) {
        status.setText(text);
    }

    private void setIdleStatus(String text) {
        setStatus(text);
        Widgets.setShown(bar, false);
        Widgets.setShown(cancel, false);
    }

    private final class Run<T> implements Task.Callback<T> {
        private final Function<T, String> show;
        private volatile Optional<TaskMonitor> monitor = Optional.empty();

        Run(Function<T, String> show) {
            this.show = show;
        }

        @Override
        public void progressed(String activity, double fraction) {
            if (latest == this) {
                setStatus(activity + "...");
                bar.setSelection((int) (100 * fraction));
                if (!bar.getVisible()) {
                    Widgets.setShown(bar, true);
                    Widgets.setShown(cancel, true);
                }
            }
        }

        @Override
        public void done(T result) {
            if (latest == this) {
                latest = null;
                Widgets.setShown(error.getParent(), false);
                Widgets.setShown(content, true);
                upToDate = true;
                showMessages();
                layout();
                setIdleStatus(show.apply(result));
            }
        }

        @Override
        public void failed(InputException problem) {
            if (latest == this) {
                showMessages();
                fail(problem);
            }
        }

        /** Also after a failure, which they may explain. */
        private void showMessages() {
            monitor.ifPresent(collected -> {
                setNotices(collected.messages());
                setDiagnostics(collected.diagnostics());
            });
        }

        @Override
        public void cancelled() {
            if (latest == this) {
                latest = null;
                setIdleStatus(content.getVisible() ? "Cancelled. What is shown is out of date." : "Cancelled.");
            }
        }
    }
}
