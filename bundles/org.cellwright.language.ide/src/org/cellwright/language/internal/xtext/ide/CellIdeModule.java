package org.cellwright.language.internal.xtext.ide;

import com.google.inject.Binder;
import org.cellwright.language.internal.xtext.ide.contentassist.antlr.internal.InternalCellLexer;
import org.eclipse.xtext.ide.editor.contentassist.antlr.IContentAssistParser;

/** Binds the parts of Xtext's content assist, and none of the defaults that need a linker or an index. */
public final class CellIdeModule extends AbstractCellIdeModule {
    @Override
    public void configure(Binder binder) {
        configureContentAssistLexer(binder);
        binder.bind(InternalCellLexer.class).to(AssistLexer.class);
        binder.bind(IContentAssistParser.class).to(bindIContentAssistParser());
    }
}
