package org.cellwright.ui.editor.internal;

import java.util.function.Consumer;
import java.util.function.Function;
import org.cellwright.core.InputException;
import org.cellwright.core.Problem;
import org.cellwright.language.ide.internal.services.EditedFile;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.texteditor.ITextEditor;

/** A command's editor, and where its cursor was. */
record EditorPosition(ITextEditor editor, OpenFile live, int offset) {
    IWorkbenchPage page() {
        return editor.getSite().getPage();
    }

    Shell shell() {
        return editor.getSite().getShell();
    }

    /** Queries the text in a job, then acts on the result on the UI thread unless the text has changed. */
    <T> void ask(String title, Function<EditedFile, T> question, Consumer<T> action) {
        IDocument document = live.input().document();
        long stamp = OpenFile.stamp(document);
        StyledText widget = editor.getAdapter(ITextViewer.class).getTextWidget();
        Job.create(title, monitor -> {
                    try {
                        T answer = question.apply(live.analyse());
                        Editors.later(widget, () -> {
                            if (!monitor.isCanceled() && stamp == OpenFile.stamp(document)) {
                                attempt(title, () -> action.accept(answer));
                            }
                        });
                    } catch (InputException refused) {
                        Editors.later(widget, () -> explain(title, refused));
                    }
                })
                .schedule();
    }

    void attempt(String title, Runnable work) {
        try {
            work.run();
        } catch (InputException refused) {
            explain(title, refused);
        }
    }

    private void explain(String title, InputException refused) {
        Problem problem = refused.problems().getFirst();
        String cause =
                (problem.location().line() > 0 ? "line " + problem.location().line() + ": " : "") + problem.message();
        MessageDialog.openInformation(
                shell(), title, ("Not done, because " + cause + ".\n\n" + problem.remedy()).strip());
    }
}
