package org.cellwright.ui.internal.parts;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cellwright.api.CellwrightRuntime;
import org.cellwright.api.InvalidRequestException;
import org.cellwright.core.InputException;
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
    private final Function<TaskMonitor, T> work;
    private final Callback<T> callback;
    private volatile Runnable completion;

    private Task(String name, Function<TaskMonitor, T> work, Callback<T> callback) {
        super(name);
        this.work = work;
        this.callback = callback;
        completion = callback::cancelled;
        // A job that is cancelled before it starts never runs, but it does end.
        addJobChangeListener(IJobChangeListener.onDone(event -> post(completion)));
    }

    public static <T> Job start(String name, Function<TaskMonitor, T> work, Callback<T> callback) {
        Job job = new Task<>(name, work, callback);
        job.schedule();
        return job;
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
    public static <T> Job start(String name, Function<TaskMonitor, T> work, Consumer<T> done) {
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
            T result = work.apply(new TaskMonitor(
                    monitor, getName(), (activity, fraction) -> post(() -> callback.progressed(activity, fraction))));
            completion = () -> callback.done(result);
        } catch (CancellationException | OperationCanceledException e) {
            return Status.CANCEL_STATUS;
        } catch (RuntimeException | LinkageError | OutOfMemoryError | StackOverflowError e) {
            InputException problem = explain(e);
            completion = () -> callback.failed(problem);
        }
        return Status.OK_STATUS;
    }

    /** Converts a failure to a message for the user. A failure that is not caused by the input is also logged. */
    public static InputException explain(Throwable failure) {
        if (failure instanceof InvalidRequestException invalid) {
            return new InputException(OptionForm.flagsAsFields(invalid.getMessage()), "");
        }
        return CellwrightRuntime.explain(failure).orElseGet(() -> logInternalError(failure));
    }

    private static InputException logInternalError(Throwable failure) {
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
