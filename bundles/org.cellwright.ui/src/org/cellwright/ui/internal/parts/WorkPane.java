package org.cellwright.ui.internal.parts;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.core.Progress;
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
 * it with a summary or the progress. Starting work cancels what was under way, and only the latest result is shown.
 */
public final class WorkPane extends Composite {
    private static final int LONGEST_ERROR_LINES = 8;
    private static final int MOST_DIAGNOSTICS = 3;

    private final Link error;
    private final Label warnings;
    private final Link hint;
    private final Composite content;
    private final NoticeLine notices;
    private final ShortLine status;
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
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(Look.filling(this));
        error = Look.wide(Look.error(new Link(Look.bar(this, 1), SWT.WRAP)));
        error.addListener(SWT.Selection, event -> reveal.accept(errorLocation));
        warnings = Look.wide(Look.error(new Label(Look.bar(this, 1), SWT.WRAP)));
        Look.show(warnings.getParent(), false);
        hint = Look.quiet(new Link(this, SWT.WRAP));
        GridDataFactory.swtDefaults()
                .align(SWT.CENTER, SWT.CENTER)
                .grab(true, true)
                .applyTo(hint);
        hint.addListener(SWT.Selection, event -> onHint.run());
        content = Look.filling(new Composite(this, SWT.NONE));
        content.setLayout(new FillLayout());

        notices = new NoticeLine(this);

        Composite line = Look.bar(this, 3);
        ((GridData) line.getLayoutData()).verticalAlignment = SWT.END;
        status = new ShortLine(line);
        bar = new ProgressBar(line, SWT.SMOOTH);
        cancel = new Link(line, SWT.NONE);
        cancel.setText("<a>Cancel</a>");
        cancel.addListener(SWT.Selection, event -> job.cancel());
        addListener(SWT.Dispose, event -> abandon());
        hint("", onHint);
    }

    /** The parent of the one control that shows results. */
    public Composite content() {
        return content;
    }

    /** Shows a text instead of a result; its link, if it has one, does something. */
    public void hint(String text, Runnable onLink) {
        abandon();
        onHint = onLink;
        hint.setText(text);
        Look.show(hint, true);
        clear();
        Look.show(error.getParent(), false);
        rest("");
    }

    /** @param show puts a result on the screen and returns a line about it; or else it gives a hint, and returns "" */
    public <T> void run(String name, Function<Progress, T> work, Function<T, String> show) {
        abandon();
        Run<T> run = new Run<>(show);
        latest = run;
        say(name + "...");
        Look.show(hint, false);
        job = Task.start(name, work, run);
    }

    /** Reports a problem in place of any work under way. */
    public void fail(InputException problem) {
        abandon();
        errorLocation = problem.problems().getFirst().location();
        Problem first = problem.problems().getFirst();
        String text = first.message() + (first.remedy().isEmpty() ? "" : "\n" + first.remedy());
        int others = problem.problems().size() - 1;
        error.setText(place(errorLocation)
                + plain(text.lines().limit(LONGEST_ERROR_LINES).collect(Collectors.joining("\n")))
                + (others > 0 ? " (and " + others + " more)" : ""));
        Look.show(error, true);
        Look.show(error.getParent(), true);
        rest(content.getVisible() ? "What is shown is out of date." : "");
    }

    /** Takes the last result off the screen, for when the next is about something else. */
    public void clear() {
        Look.show(content, false);
        setNotices(List.of());
        setDiagnostics(List.of());
    }

    /** Why the result is not to be trusted. Unlike notices, these stand above it in full. */
    public void setDiagnostics(List<Diagnostic> diagnostics) {
        int others = diagnostics.size() - MOST_DIAGNOSTICS;
        String text = Look.literal(diagnostics.stream()
                        .limit(MOST_DIAGNOSTICS)
                        .map(diagnostic -> "Warning: " + diagnostic.message())
                        .collect(Collectors.joining("\n")))
                + (others > 0 ? " (and " + others + " more)" : "");
        if (!text.equals(warnings.getText())) {
            warnings.setText(text);
            warnings.setToolTipText(
                    others > 0
                            ? Look.literal(diagnostics.stream()
                                    .map(Diagnostic::message)
                                    .collect(Collectors.joining("\n")))
                            : null);
            Look.show(warnings.getParent(), !text.isEmpty());
            warnings.requestLayout();
        }
    }

    /** What was assumed, or looks wrong, in the result. */
    public void setNotices(List<String> lines) {
        notices.show(lines);
    }

    /** Replaces the summary, unless the line has something more pressing to say. */
    public void resummarise(String summary) {
        if (upToDate) {
            say(summary);
        }
    }

    private static String place(Location location) {
        if (location.file().isEmpty()) {
            return "";
        }
        String name = plain(location.file().replaceAll(".*[/\\\\]", ""));
        return location.line() > 0 ? "<a>" + name + ":" + location.line() + "</a>: " : name + ": ";
    }

    /** A Link has no escape for its one tag, so an invisible character splits whatever looks like it. */
    public static String plain(String text) {
        return Look.literal(text).replace("<", "<\u200b");
    }

    private void abandon() {
        upToDate = false;
        latest = null;
        if (job != null) {
            job.cancel();
        }
    }

    private void say(String text) {
        status.setText(text);
    }

    private void rest(String text) {
        say(text);
        Look.show(bar, false);
        Look.show(cancel, false);
    }

    private final class Run<T> implements Task.Watcher<T> {
        private final Function<T, String> show;

        Run(Function<T, String> show) {
            this.show = show;
        }

        @Override
        public void progressed(String activity, double fraction) {
            if (latest == this) {
                say(activity + "...");
                bar.setSelection((int) (100 * fraction));
                if (!bar.getVisible()) {
                    Look.show(bar, true);
                    Look.show(cancel, true);
                }
            }
        }

        @Override
        public void done(T result) {
            if (latest == this) {
                latest = null;
                Look.show(error.getParent(), false);
                Look.show(content, true);
                upToDate = true;
                layout();
                rest(show.apply(result));
            }
        }

        @Override
        public void failed(InputException problem) {
            if (latest == this) {
                fail(problem);
            }
        }

        @Override
        public void cancelled() {
            if (latest == this) {
                latest = null;
                rest(content.getVisible() ? "Cancelled. What is shown is out of date." : "Cancelled.");
            }
        }
    }
}
