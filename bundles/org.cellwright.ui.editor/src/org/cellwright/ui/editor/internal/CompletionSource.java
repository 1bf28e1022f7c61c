package org.cellwright.ui.editor.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cellwright.language.ide.internal.services.Completion;
import org.cellwright.language.ide.internal.services.EditedFile;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;

/** Gives the editor its completions. The editor asks off the UI thread. */
public final class CompletionSource implements IContentAssistProcessor {
    /** A word that is the prefix of more completions than this, such as the unit m, is probably not finished. */
    private static final int FEW = 3;

    @Override
    public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
        Optional<EditedFile> file = OpenFile.of(viewer)
                .map(live -> live.latest().orElseGet(live::analyse))
                .filter(read -> offset <= read.text().length());
        if (file.isEmpty() || hasTypedPastWord(viewer, file.get().text(), offset)) {
            return new ICompletionProposal[0];
        }
        List<Completion> completions = file.get().completions(offset);
        Set<String> finished = completions.stream()
                .filter(offer -> offer.edit().text().strip().equals(offer.label()))
                .map(Completion::label)
                .filter(word -> completions.stream()
                                .filter(other -> other.label().startsWith(word))
                                .count()
                        <= FEW)
                .collect(Collectors.toSet());
        return completions.stream()
                .map(completion -> new Proposal(completion, offset, finished))
                .filter(proposal -> !finished.contains(file.get().text().substring(proposal.start(), offset)))
                .toArray(ICompletionProposal[]::new);
    }

    /** A letter opens the list after a delay, in which a quick typist may have ended the word or the line. */
    private static boolean hasTypedPastWord(ITextViewer viewer, String text, int offset) {
        return OpenFile.of(viewer).filter(OpenFile::completesUnasked).isPresent()
                && (offset == 0 || !Character.isJavaIdentifierPart(text.charAt(offset - 1)));
    }

    @Override
    public char[] getCompletionProposalAutoActivationCharacters() {
        return new char[0];
    }

    @Override
    public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
        return new IContextInformation[0];
    }

    @Override
    public char[] getContextInformationAutoActivationCharacters() {
        return new char[0];
    }

    @Override
    public IContextInformationValidator getContextInformationValidator() {
        return null;
    }

    @Override
    public String getErrorMessage() {
        return null;
    }
}
