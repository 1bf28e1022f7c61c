package org.cellwright.ui.internal.files;

import java.nio.file.Path;
import java.util.Optional;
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

    public void save() {
        if (part.isDirty()) {
            part.getSite().getPage().saveEditor(part, false);
        }
    }
}
