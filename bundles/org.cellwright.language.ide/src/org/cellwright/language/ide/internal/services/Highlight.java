package org.cellwright.language.ide.internal.services;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellwright.language.internal.lowering.formulas.BuiltInFunction;
import org.cellwright.language.internal.lowering.formulas.BuiltInSignal;
import org.cellwright.language.internal.text.Keyword;
import org.cellwright.language.internal.text.Keyword.Role;
import org.cellwright.language.internal.text.Token;
import org.cellwright.language.internal.text.Tokens;

/** A stretch of text that has a colour. */
public record Highlight(int offset, int length, Style style) {
    public enum Style {
        KEYWORD,
        /** A name where it is declared or given a value. */
        DEFINITION,
        /** A signal or function. */
        BUILT_IN,
        NUMBER,
        UNIT,
        TEXT,
        COMMENT
    }

    /** In order of place. This parses nothing, so it is quick enough to run at each key stroke. */
    public static List<Highlight> of(String text) {
        List<Highlight> highlights = new ArrayList<>();
        Token before = new Token(Token.Kind.END, "", 0);
        for (Token token : Tokens.of(text)) {
            style(token, before, text)
                    .ifPresent(style -> highlights.add(
                            new Highlight(token.offset(), token.text().length(), style)));
            before = token.kind() == Token.Kind.COMMENT ? before : token;
        }
        return highlights;
    }

    private static Optional<Style> style(Token token, Token before, String text) {
        return switch (token.kind()) {
            case KEYWORD -> Optional.of(Style.KEYWORD);
            case LABEL -> Optional.of(Style.DEFINITION);
            case NUMBER -> Optional.of(Style.NUMBER);
            case UNIT -> Optional.of(Style.UNIT);
            case QUOTED -> Optional.of(Style.TEXT);
            case COMMENT -> Optional.of(Style.COMMENT);
            case NAME ->
                before.is(Role.NAMES_BLOCK) || before.is(Keyword.FUNCTION)
                        ? Optional.of(Style.DEFINITION)
                        : Optional.of(Style.BUILT_IN)
                                .filter(style ->
                                        BuiltInSignal.named(token.text()).isPresent()
                                                || before.is("until", "or", ".")
                                                        && token.text().equals("voltage")
                                                || text.startsWith("(", token.end())
                                                        && BuiltInFunction.named(token.text())
                                                                .isPresent());
            case SYMBOL, STRAY, END -> Optional.empty();
        };
    }
}
