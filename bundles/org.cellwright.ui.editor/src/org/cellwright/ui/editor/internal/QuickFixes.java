package org.cellwright.ui.editor.internal;

import java.util.Comparator;
import org.cellwright.core.Location;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.contentassist.CompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.ISourceViewer;

/** Offers the fixes for the problems on the cursor's line. */
public final class QuickFixes implements IQuickAssistProcessor {
    @Override
    public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
        ISourceViewer viewer = context.getSourceViewer();
        IRegion line;
        try {
            line = viewer.getDocument().getLineInformationOfOffset(context.getOffset());
        } catch (BadLocationException outsideTheText) {
            return new ICompletionProposal[0];
        }
        return OpenFile.of(viewer).flatMap(OpenFile::latest).stream()
                .flatMap(file -> file.fixes(line.getOffset(), line.getLength()).stream())
                .sorted(Comparator.comparingInt(fix -> distance(fix.problem().location(), context.getOffset())))
                .map(fix -> new CompletionProposal(
                        fix.edit().text(),
                        fix.edit().offset(),
                        fix.edit().length(),
                        fix.edit().text().length(),
                        null,
                        fix.title(),
                        null,
                        null))
                .toArray(ICompletionProposal[]::new);
    }

    private static int distance(Location problem, int cursor) {
        return Math.abs(cursor - Math.clamp(cursor, problem.offset(), problem.offset() + problem.length()));
    }

    @Override
    public boolean canFix(Annotation annotation) {
        return false;
    }

    @Override
    public boolean canAssist(IQuickAssistInvocationContext context) {
        return false;
    }

    @Override
    public String getErrorMessage() {
        return null;
    }
}
