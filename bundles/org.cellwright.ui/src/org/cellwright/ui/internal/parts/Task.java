package org.cellwright.ui.internal.parts;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;

/** Work in a background job, which can be cancelled and tells the UI thread how it goes. */
public final class Task<T> extends Job {
    /** All of Cellwright's jobs belong to this family. */
    public static final Object FAMILY = new Object();

    /** Called on the UI thread. Exactly one of done, failed and cancelled ends the task. */
    public interface Watcher<T> {
        void done(T result);

        void failed(InputException problem);

        default void progressed(String activity, double fraction) {}

        default void cancelled() {}
    }

    private final Display display = PlatformUI.getWorkbench().getDisplay();
    private final Function<Progress, T> work;
    private final Watcher<T> watcher;
    private volatile Runnable ending;

    private Task(String name, Function<Progress, T> work, Watcher<T> watcher) {
        super(name);
        this.work = work;
        this.watcher = watcher;
        ending = watcher::cancelled;
        // A job that is cancelled before it starts never runs, but it does end.
        addJobChangeListener(IJobChangeListener.onDone(event -> post(ending)));
    }

    public static <T> Job start(String name, Function<Progress, T> work, Watcher<T> watcher) {
        Job job = new Task<>(name, work, watcher);
        job.schedule();
        return job;
    }

    /** For long work that belongs to no view: a dialog shows its progress, and can be sent to the background. */
    public static <T> void startWithDialog(String name, Function<Progress, T> work, Watcher<T> watcher) {
        Job job = new Task<>(name, work, watcher);
        job.setUser(true);
        // Eclipse shows no progress dialog while another, such as the wizard that asks for this, is still open.
        Display.getCurrent().asyncExec(job::schedule);
    }

    /** Opens a message, and returns without waiting for it to be closed. */
    public static void tell(String title, String message, int kind) {
        MessageDialog dialog = new MessageDialog(
                PlatformUI.getWorkbench().getWorkbenchWindows()[0].getShell(),
                title,
                null,
                Look.literal(message),
                kind,
                0,
                IDialogConstants.OK_LABEL);
        dialog.setBlockOnOpen(false);
        dialog.open();
    }

    /** Shows a failure in a dialog. */
    public static <T> Job start(String name, Function<Progress, T> work, Consumer<T> done) {
        return start(name, work, new Watcher<T>() {
            @Override
            public void done(T result) {
                done.accept(result);
            }

            @Override
            public void failed(InputException problem) {
                tell(name, problem.getMessage(), MessageDialog.ERROR);
            }
        });
    }

    @Override
    protected IStatus run(IProgressMonitor monitor) {
        try {
            T result = work.apply(new MonitorProgress(
                    monitor, getName(), (activity, fraction) -> post(() -> watcher.progressed(activity, fraction))));
            ending = () -> watcher.done(result);
        } catch (CancellationException | OperationCanceledException e) {
            return Status.CANCEL_STATUS;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            InputException problem = explain(e);
            ending = () -> watcher.failed(problem);
        }
        return Status.OK_STATUS;
    }

    /** A failure in words for the user. One that is not the input's fault goes to the error log too. */
    public static InputException explain(Throwable failure) {
        if (failure instanceof InputException problem) {
            return problem;
        } else if (failure instanceof OutOfMemoryError) {
            return new InputException(
                    "there is not enough memory",
                    "Use a shorter log, or allow more, such as with CELLWRIGHT_JAVA_OPTS=-Xmx16g.");
        }
        ILog.get().error("Background work failed", failure);
        return new InputException(
                "Cellwright failed: " + failure,
                "This is our fault. Please report it, with " + Platform.getLogFileLocation() + ".");
    }

    private void post(Runnable news) {
        if (PlatformUI.isWorkbenchRunning() && !PlatformUI.getWorkbench().isClosing()) {
            display.asyncExec(news);
        }
    }

    @Override
    public boolean belongsTo(Object family) {
        return family == FAMILY;
    }
}
