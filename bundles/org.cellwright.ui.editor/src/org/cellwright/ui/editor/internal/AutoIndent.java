package org.cellwright.ui.editor.internal;

import java.util.Arrays;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DefaultIndentLineAutoEditStrategy;
import org.eclipse.jface.text.DocumentCommand;
import org.eclipse.jface.text.IDocument;

/** Keeps the indentation on a new line, one step deeper after an opening brace and one less before a closing one. */
public final class AutoIndent extends DefaultIndentLineAutoEditStrategy {
    private static final String STEP = "    ";

    @Override
    public void customizeDocumentCommand(IDocument document, DocumentCommand command) {
        String typed = command.text;
        super.customizeDocumentCommand(document, command);
        try {
            int lineStart = document.getLineInformationOfOffset(command.offset).getOffset();
            String before = document.get(lineStart, command.offset - lineStart);
            if (Arrays.asList(document.getLegalLineDelimiters()).contains(typed)
                    && before.stripTrailing().endsWith("{")) {
                command.text += STEP;
            } else if ("}".equals(typed) && before.isBlank() && before.endsWith(STEP)) {
                command.offset -= STEP.length();
                command.length += STEP.length();
            }
        } catch (BadLocationException e) {
            throw new IllegalStateException("a key stroke lies outside its document", e);
        }
    }
}
