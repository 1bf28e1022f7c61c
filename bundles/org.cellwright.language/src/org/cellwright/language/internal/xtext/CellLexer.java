package org.cellwright.language.internal.xtext;

import java.util.OptionalInt;
import org.antlr.runtime.RecognitionException;
import org.cellwright.language.internal.xtext.parser.antlr.internal.InternalCellLexer;

/** The parser's lexer. */
public final class CellLexer extends InternalCellLexer {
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
