package org.cellwright.language.internal.text;

import java.util.function.BooleanSupplier;
import org.cellwright.language.internal.text.Keyword.Role;

/** Tracks the context of each token, to decide whether a word that is not reserved is a keyword or a name there. */
final class SoftKeywords {
    private Token previous = new Token(Token.Kind.END, "", 0);
    private Token declaration = previous;
    private int depth;

    /** Takes note of the next token that is not a comment. */
    void pass(Token token) {
        boolean declares = token.is(Role.DECLARATION) && (!token.is(Keyword.DATA) || depth == 0);
        if (declares && !previous.is("=", ",")) {
            declaration = token;
            depth = 0;
        }
        depth = Math.max(0, depth + (token.is("{") ? 1 : token.is("}") ? -1 : 0));
        previous = token;
    }

    /** @param headsBlock whether a name and a brace follow the word */
    boolean isKeyword(Keyword keyword, BooleanSupplier headsBlock) {
        if (declaration.is(Keyword.MICROGRID)
                && depth == 1
                && Keyword.hasRole(keyword.word(), Role.COMPONENT, Role.MICROGRID_LINE)) {
            return !previous.is("=", ",", "(", "battery", "estimators", "cells");
        }
        // No name can follow a complete value, so a keyword there breaks no file that uses it as a name.
        boolean afterValue =
                previous.endsValue() || previous.kind() == Token.Kind.END || previous.is("{", "robustness");
        return switch (keyword) {
            case LOAD, MICROGRID -> afterValue && (depth == 0 || headsBlock.getAsBoolean());
            case SIMULATE -> declaration.is(Keyword.DATA) && depth == 0 && previous.is("=");
            case CELLS, ROBUSTNESS -> declaration.is(Keyword.STUDY) && depth == 1 && afterValue;
            default ->
                declaration.is(Keyword.LOAD)
                        && depth > 0
                        && !previous.is("=", ",", "play")
                        && Keyword.hasRole(keyword.word(), Role.STEP, Role.STEP_END);
        };
    }
}
