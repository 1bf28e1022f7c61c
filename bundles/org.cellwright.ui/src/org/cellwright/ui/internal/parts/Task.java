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

/** Work in a background job, which can be cancelled and reports its progress to the UI thread. */
public final class Task<T> extends Job {
    /** All of Cellwright's jobs belong to this family. */
    public static final Object FAMILY = new Object();

    /** Called on the UI thread. Exactly one of done, failed and cancelled ends the task. */
    public interface Callback<T> {
        void done(T result);

        void failed(InputException problem);

        default void progressed(String activity, double fraction) {}

        default void cancelled() {}
    }

    private final Display display = PlatformUI.getWorkbench().getDisplay();
    private final Function<Progress, T> work;
    private final Callback<T> callback;
    private volatile Runnable completion;

    private Task(String name, Function<Progress, T> work, Callback<T> callback) {
        super(name);
        this.work = work;
        this.callback = callback;
        completion = callback::cancelled;
        // A job that is cancelled before it starts never runs, but it does end.
        addJobChangeListener(IJobChangeListener.onDone(event -> post(completion)));
    }

    public static <T> Job start(String name, Function<Progress, T> work, Callback<T> callback) {
        Job job = new Task<>(name, work, callback);
        job.schedule();
        return job;
    }

    /** For long work that belongs to no view: a dialog shows its progress, and can be sent to the background. */
    public static <T> void startWithDialog(String name, Function<Progress, T> work, Callback<T> callback) {
        Job job = new Task<>(name, work, callback);
        job.setUser(true);
        // Eclipse shows no progress dialog while another, such as the wizard that asks for this, is still open.
        Display.getCurrent().asyncExec(job::schedule);
    }

    /** Opens a message, and returns without waiting for it to be closed. */
    public static void showMessage(String title, String message, int kind) {
        MessageDialog dialog = new MessageDialog(
                PlatformUI.getWorkbench().getWorkbenchWindows()[0].getShell(),
                title,
                null,
                Widgets.escapeMnemonics(message),
                kind,
                0,
                IDialogConstants.OK_LABEL);
        dialog.setBlockOnOpen(false);
        dialog.open();
    }

    /** Shows a failure in a dialog. */
    public static <T> Job start(String name, Function<Progress, T> work, Consumer<T> done) {
        return start(name, work, new Callback<T>() {
            @Override
            public void done(T result) {
                done.accept(result);
            }

            @Override
            public void failed(InputException problem) {
                showMessage(name, problem.getMessage(), MessageDialog.ERROR);
            }
        });
    }

    @Override
    protected IStatus run(IProgressMonitor monitor) {
        try {
            T result = work.apply(new MonitorProgress(
                    monitor, getName(), (activity, fraction) -> post(() -> callback.progressed(activity, fraction))));
            completion = () -> callback.done(result);
        } catch (CancellationException | OperationCanceledException e) {
            return Status.CANCEL_STATUS;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            InputException problem = explain(e);
            completion = () -> callback.failed(problem);
        }
        return Status.OK_STATUS;
    }

    /** Converts a failure to a message for the user. A failure that is not caused by the input is also logged. */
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

    private void post(Runnable update) {
        if (PlatformUI.isWorkbenchRunning() && !PlatformUI.getWorkbench().isClosing()) {
            display.asyncExec(update);
        }
    }

    @Override
    public boolean belongsTo(Object family) {
        return family == FAMILY;
    }
}
