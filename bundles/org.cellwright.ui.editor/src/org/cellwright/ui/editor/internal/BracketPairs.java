package org.cellwright.ui.editor.internal;

import org.eclipse.jface.text.IDocumentExtension3;
import org.eclipse.jface.text.source.DefaultCharacterPairMatcher;

/** Shows the bracket that matches the one at the cursor. */
public final class BracketPairs extends DefaultCharacterPairMatcher {
    public BracketPairs() {
        super("(){}".toCharArray(), IDocumentExtension3.DEFAULT_PARTITIONING, true);
    }
}
