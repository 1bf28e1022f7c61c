package org.cellwright.ui.editor.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.language.ide.internal.services.Edit;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRewriteTarget;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.FileStoreEditorInput;
import org.eclipse.ui.part.FileEditorInput;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ITextEditorExtension2;

/** Finding, opening and changing editors. All but {@link #later} are for the UI thread. */
final class Editors {
    private static final String GENERIC_EDITOR = "org.eclipse.ui.genericeditor.GenericEditor";

    private Editors() {}

    static Optional<IEditorPart> showing(ITextViewer viewer) {
        return all().filter(editor -> editor.getAdapter(ITextViewer.class) == viewer)
                .findFirst();
    }

    /** The editor that shows a file already, or else a new one; the file may lie outside the workspace. */
    static ITextEditor open(IWorkbenchPage page, Path path, boolean activate) {
        Path wanted = path.toAbsolutePath().normalize();
        IEditorInput input = all().filter(editor -> OpenFile.of(editor)
                        .filter(live -> live.input().path().equals(wanted))
                        .isPresent())
                .map(IEditorPart::getEditorInput)
                .findFirst()
                .or(() -> resource(wanted).map(FileEditorInput::new))
                .orElseGet(
                        () -> new FileStoreEditorInput(EFS.getLocalFileSystem().fromLocalFile(wanted.toFile())));
        try {
            if (page.openEditor(input, GENERIC_EDITOR, activate, IWorkbenchPage.MATCH_INPUT | IWorkbenchPage.MATCH_ID)
                    instanceof ITextEditor editor) {
                return editor;
            }
            throw new InputException("cannot open " + wanted, "");
        } catch (PartInitException e) {
            throw new InputException("cannot open " + wanted + ": " + e.getMessage(), "");
        }
    }

    static Optional<IFile> resource(Path path) {
        return Arrays.stream(ResourcesPlugin.getWorkspace()
                        .getRoot()
                        .findFilesForLocationURI(
                                path.toAbsolutePath().normalize().toUri()))
                .filter(IFile::exists)
                .findFirst();
    }

    static void reveal(IWorkbenchPage page, Location place) {
        open(page, Path.of(place.file()), true).selectAndReveal(place.offset(), place.length());
    }

    static IDocument document(ITextEditor editor) {
        return editor.getDocumentProvider().getDocument(editor.getEditorInput());
    }

    /** @throws InputException if the editor's file may not be changed */
    static void requireEditable(ITextEditor editor) {
        if (!(editor instanceof ITextEditorExtension2 checked && checked.validateEditorInputState())) {
            throw new InputException(editor.getTitle() + " is read-only", "");
        }
    }

    /** As one step for Undo. */
    static void apply(ITextEditor editor, List<Edit> edits) {
        IRewriteTarget target = editor.getAdapter(IRewriteTarget.class);
        target.beginCompoundChange();
        target.setRedraw(false);
        try {
            apply(document(editor), edits);
        } finally {
            target.setRedraw(true);
            target.endCompoundChange();
        }
    }

    static void apply(IDocument document, List<Edit> edits) {
        MultiTextEdit all = new MultiTextEdit();
        edits.forEach(edit -> all.addChild(new ReplaceEdit(edit.offset(), edit.length(), edit.text())));
        try {
            all.apply(document, 0);
        } catch (BadLocationException e) {
            throw new IllegalStateException("an edit lies outside its document", e);
        }
    }

    /** Runs on the UI thread, unless the widget is gone by then. */
    static void later(Widget widget, Runnable work) {
        Display display = PlatformUI.getWorkbench().getDisplay();
        if (!display.isDisposed()) {
            display.asyncExec(() -> {
                if (!widget.isDisposed()) {
                    work.run();
                }
            });
        }
    }

    private static Stream<IEditorPart> all() {
        return Arrays.stream(PlatformUI.getWorkbench().getWorkbenchWindows())
                .flatMap(window -> Arrays.stream(window.getPages()))
                .flatMap(page -> Arrays.stream(page.getEditorReferences()))
                .flatMap(reference -> Stream.ofNullable(reference.getEditor(false)));
    }
}
