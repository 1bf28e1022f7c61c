package org.cellwright.ui.internal.files;

import java.nio.file.Path;
import java.util.Optional;
import org.cellwright.core.AtomicFile;
import org.cellwright.ui.internal.parts.FileChoice;
import org.cellwright.ui.internal.parts.Task;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.texteditor.ITextEditor;

/** A text editor of any kind that has a .cell file open. */
public record CellEditor(ITextEditor part, Path path) {
    static Optional<CellEditor> of(IWorkbenchPart part) {
        if (part instanceof ITextEditor editor
                && editor.getEditorInput() instanceof IURIEditorInput input
                && input.getURI() != null
                && "file".equals(input.getURI().getScheme())) {
            return Optional.of(Path.of(input.getURI()))
                    .filter(Opener::isCell)
                    .map(path -> new CellEditor(editor, path));
        }
        return Optional.empty();
    }

    /** Empty once the editor has been closed. */
    public Optional<IDocument> document() {
        return Optional.ofNullable(part.getDocumentProvider())
                .map(provider -> provider.getDocument(part.getEditorInput()));
    }

    public Optional<String> text() {
        return document().map(IDocument::get);
    }

    public int caret() {
        return document().isPresent() && part.getSelectionProvider().getSelection() instanceof ITextSelection selection
                ? selection.getOffset()
                : 0;
    }

    /** In place of Eclipse's own, whose dialog offers the workspace rather than the user's folders. */
    public void saveAs() {
        String name = path.getFileName().toString().replaceAll("\\.[^.]*$", "");
        FileChoice.startIn(path.getParent());
        FileChoice.toWrite(part.getSite().getShell(), "Save As", name, "cell").ifPresent(this::saveAs);
    }

    public void saveAs(Path file) {
        if (file.equals(path)) {
            save();
            return;
        }
        text().ifPresent(text -> Task.start(
                "Save As",
                progress -> {
                    AtomicFile.writeText(file, text);
                    return file;
                },
                (Path written) -> Opener.edit(written, copy -> {
                    if (text().equals(Optional.of(text))) {
                        part.getSite().getPage().closeEditor(part, false);
                    }
                })));
    }

    public void save() {
        if (part.isDirty()) {
            part.getSite().getPage().saveEditor(part, false);
        }
    }
}
