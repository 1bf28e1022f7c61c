package org.cellwright.language.internal.xtext.ide;

import java.util.OptionalInt;
import org.antlr.runtime.RecognitionException;
import org.cellwright.language.internal.xtext.TokenFeed;
import org.cellwright.language.internal.xtext.ide.contentassist.antlr.internal.InternalCellLexer;

/** The lexer of content assist. */
public final class AssistLexer extends InternalCellLexer {
    private final TokenFeed feed = new TokenFeed(new TokenFeed.Types(
            RULE_IDENTIFIER,
            RULE_AXIS,
            RULE_LABEL,
            RULE_NUMBER,
            RULE_UNIT,
            RULE_QUOTED,
            RULE_COMMENT,
            RULE_SPACE,
            RULE_STRAY));

    @Override
    public void mTokens() throws RecognitionException {
        OptionalInt type = feed.consume(input);
        if (type.isPresent()) {
            state.type = type.getAsInt();
        } else {
            super.mTokens();
        }
    }
}
