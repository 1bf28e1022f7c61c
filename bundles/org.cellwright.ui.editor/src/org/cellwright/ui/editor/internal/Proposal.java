package org.cellwright.ui.editor.internal;

import java.util.List;
import java.util.Set;
import org.cellwright.language.ide.internal.services.Completion;
import org.cellwright.language.ide.internal.services.Edit;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension6;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;

/**
 * A completion in the editor's list, which stays open while the user types on.
 *
 * @param askedAt where the cursor was when the list was made
 * @param finished the words that need no completing: once one is typed the list goes, so that Enter makes a new line
 */
record Proposal(Completion completion, int askedAt, Set<String> finished)
        implements ICompletionProposal, ICompletionProposalExtension2, ICompletionProposalExtension6 {
    int start() {
        return completion.edit().offset();
    }

    @Override
    public boolean validate(IDocument document, int offset, DocumentEvent event) {
        try {
            String typed = document.get(start(), offset - start());
            return completion.label().regionMatches(true, 0, typed, 0, typed.length()) && !finished.contains(typed);
        } catch (BadLocationException beforeTheWord) {
            return false;
        }
    }

    @Override
    public void apply(ITextViewer viewer, char trigger, int stateMask, int offset) {
        Editors.apply(
                viewer.getDocument(),
                List.of(new Edit(
                        start(),
                        completion.edit().length() + offset - askedAt,
                        completion.edit().text())));
    }

    @Override
    public void apply(IDocument document) {
        Editors.apply(document, List.of(completion.edit()));
    }

    @Override
    public Point getSelection(IDocument document) {
        return new Point(start() + completion.edit().text().length(), 0);
    }

    @Override
    public String getDisplayString() {
        return getStyledDisplayString().getString();
    }

    @Override
    public StyledString getStyledDisplayString() {
        return new StyledString(completion.label())
                .append(
                        completion.detail().isEmpty() ? "" : "   " + completion.detail(),
                        StyledString.QUALIFIER_STYLER);
    }

    @Override
    public String getAdditionalProposalInfo() {
        return completion.help().isEmpty() ? null : completion.help();
    }

    @Override
    public Image getImage() {
        return Icons.of(completion.kind());
    }

    @Override
    public IContextInformation getContextInformation() {
        return null;
    }

    @Override
    public void selected(ITextViewer viewer, boolean smartToggle) {
        // Nothing is previewed.
    }

    @Override
    public void unselected(ITextViewer viewer) {
        // Nothing is previewed.
    }
}
