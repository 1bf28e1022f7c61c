package org.cellwright.language.internal.text;

import java.util.List;
import java.util.function.BooleanSupplier;

/** Follows the tokens of a text, to tell the words that are keywords in one place only and names everywhere else. */
final class SoftKeywords {
    static final List<String> STEPS = List.of("discharge", "charge", "rest", "hold", "play", "repeat");

    static final List<String> PARTS = List.of("battery", "panel", "regulator", "demand", "grid", "weather", "sensors");

    private Token previous = new Token(Token.Kind.END, "", 0);
    private String declaration = "";
    private int depth;

    /** Takes note of the next token that is not a comment. */
    void pass(Token token) {
        boolean declares =
                token.is("import", "cell", "estimator", "study", "load", "microgrid") || token.is("data") && depth == 0;
        if (declares && !previous.is("=", ",")) {
            declaration = token.text();
            depth = 0;
        }
        depth = Math.max(0, depth + (token.is("{") ? 1 : token.is("}") ? -1 : 0));
        previous = token;
    }

    /** @param headsBlock whether a name and a brace follow the word */
    boolean isKeyword(String word, BooleanSupplier headsBlock) {
        if (declaration.equals("microgrid") && depth == 1 && (PARTS.contains(word) || word.equals("cells"))) {
            return !previous.is("=", ",", "(", "battery", "estimators", "cells");
        }
        // No name can follow a complete value, so a keyword there takes none away.
        boolean afterValue =
                previous.endsValue() || previous.kind() == Token.Kind.END || previous.is("{", "robustness");
        return switch (word) {
            case "load", "microgrid" -> afterValue && (depth == 0 || headsBlock.getAsBoolean());
            case "simulate" -> declaration.equals("data") && depth == 0 && previous.is("=");
            case "cells", "robustness" -> declaration.equals("study") && depth == 1 && afterValue;
            default ->
                declaration.equals("load")
                        && depth > 0
                        && !previous.is("=", ",", "play")
                        && (STEPS.contains(word) || word.equals("for") || word.equals("until"));
        };
    }
}
