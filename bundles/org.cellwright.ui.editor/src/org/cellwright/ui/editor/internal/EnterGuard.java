package org.cellwright.ui.editor.internal;

import org.eclipse.jface.text.IWidgetTokenKeeperExtension;
import org.eclipse.jface.text.contentassist.ContentAssistEvent;
import org.eclipse.jface.text.contentassist.ICompletionListener;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.events.TraverseEvent;

/**
 * Keeps Enter for a new line while a list of completions is open that the user did not ask for. Such a list opens after a
 * letter and is filled in the background, so a quick typist has finished the word by then.
 */
final class EnterGuard implements ICompletionListener {
    private final SourceViewer viewer;
    /** The owner of the list, while one is open that the user has not asked for or moved in. */
    private volatile IWidgetTokenKeeperExtension unasked;

    private ICompletionProposal selected;

    private EnterGuard(SourceViewer viewer) {
        this.viewer = viewer;
    }

    static EnterGuard install(SourceViewer viewer) {
        EnterGuard guard = new EnterGuard(viewer);
        viewer.getContentAssistantFacade().addCompletionListener(guard);
        // This event comes before the key itself, which the list would take.
        viewer.getTextWidget().addTraverseListener(guard::beforeKey);
        return guard;
    }

    boolean isUnasked() {
        return unasked != null;
    }

    private void beforeKey(TraverseEvent key) {
        if (key.keyCode == SWT.ARROW_UP || key.keyCode == SWT.ARROW_DOWN) {
            unasked = null;
        } else if (key.detail == SWT.TRAVERSE_RETURN && unasked != null && !isBegun()) {
            // The list closes for any popup of a higher priority.
            unasked.requestWidgetToken(viewer, Integer.MAX_VALUE);
        }
    }

    /** Whether the user has typed the start of the selected entry. */
    private boolean isBegun() {
        int cursor = viewer.getSelectedRange().x;
        return selected instanceof Proposal entry
                && entry.start() < cursor
                && entry.validate(viewer.getDocument(), cursor, null);
    }

    @Override
    public void assistSessionStarted(ContentAssistEvent session) {
        selected = null;
        unasked =
                session.isAutoActivated && session.assistant instanceof IWidgetTokenKeeperExtension list ? list : null;
    }

    @Override
    public void assistSessionEnded(ContentAssistEvent session) {
        unasked = null;
    }

    @Override
    public void selectionChanged(ICompletionProposal proposal, boolean smartToggle) {
        selected = proposal;
    }
}
