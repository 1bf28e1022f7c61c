package org.cellwright.ui.internal.files;

import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocumentListener;

/** Runs an action after each change of a document. */
public record EditListener(Runnable action) implements IDocumentListener {
    @Override
    public void documentAboutToBeChanged(DocumentEvent event) {}

    @Override
    public void documentChanged(DocumentEvent event) {
        action.run();
    }
}
