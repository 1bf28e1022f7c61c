package org.cellwright.language.internal.text;

import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.cellwright.language.internal.text.Keyword.Role;

/** Tracks the context of each token, to decide whether a word that is not reserved is a keyword or a name there. */
final class SoftKeywords {
    private static final Pattern WORD = Pattern.compile("\\s++" + Tokens.WORD);
    private static final Pattern BLOCK_HEADING = Pattern.compile("\\s++" + Tokens.WORD + "\\s*+\\{");
    private static final Pattern DEFINITION_HEADING = Pattern.compile("[ \\t]++" + Tokens.WORD + "\\s*+[({=]");
    private static final Pattern PARENTHESIS = Pattern.compile("\\s*+\\(");

    private Token previous = new Token(Token.Kind.END, "", 0);
    private Token declaration = previous;
    private int depth;
    private boolean inCircuit;

    /** Takes note of the next token that is not a comment. */
    void pass(Token token) {
        boolean declares = token.is(Role.DECLARATION) && (!token.is(Keyword.DATA) || depth == 0);
        if (declares && !previous.is("=", ",")) {
            declaration = token;
            depth = 0;
        }
        depth = Math.max(0, depth + (token.is("{") ? 1 : token.is("}") ? -1 : 0));
        inCircuit = token.is(Keyword.CIRCUIT) || inCircuit && token.kind() != Token.Kind.LABEL && !token.is("}");
        previous = token;
    }

    /** @param isFollowedBy whether the text after the word starts with a pattern */
    boolean isKeyword(Keyword keyword, Predicate<Pattern> isFollowedBy) {
        if (declaration.is(Keyword.MICROGRID)
                && depth == 1
                && Keyword.hasRole(keyword.word(), Role.COMPONENT, Role.MICROGRID_LINE)) {
            return !previous.is("=", ",", "(", "battery", "estimators", "cells");
        }
        // No name can follow a complete value, so a keyword there breaks no file that uses it as a name.
        boolean afterValue =
                previous.endsValue() || previous.kind() == Token.Kind.END || previous.is("{", "robustness");
        boolean inModel = declaration.is("cell", "part", "function", "const");
        if (inModel && keyword == Keyword.FOR) {
            return previous.endsValue() || previous.is("{") && isFollowedBy.test(WORD);
        }
        return switch (keyword) {
            case LOAD, MICROGRID -> afterValue && (depth == 0 || isFollowedBy.test(BLOCK_HEADING));
            case CONST, FUNCTION, PART ->
                depth == 0 ? afterValue : previous.endsValue() && isFollowedBy.test(DEFINITION_HEADING);
            case IN -> inModel && previous.endsValue();
            case SERIES, PARALLEL, LADDER -> inCircuit && isFollowedBy.test(PARENTHESIS);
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
