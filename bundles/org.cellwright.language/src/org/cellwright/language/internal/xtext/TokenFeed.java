package org.cellwright.language.internal.xtext;

import java.util.List;
import java.util.OptionalInt;
import org.antlr.runtime.CharStream;
import org.cellwright.language.internal.text.Statements;
import org.cellwright.language.internal.text.Token;
import org.cellwright.language.internal.text.Tokens;

/** Makes a generated lexer follow {@link Tokens}. The parser and the content assistant have one lexer each. */
public final class TokenFeed {
    /** The numbers that a generated lexer gives to the grammar's terminals. */
    public record Types(
            int name, int axis, int label, int number, int unit, int quoted, int comment, int space, int stray) {}

    private final Types types;
    private List<Token> tokens = List.of();
    private Statements code;
    private int next;

    public TokenFeed(Types types) {
        this.types = types;
    }

    /** Consumes the next token and returns its type, unless it is a keyword or symbol, which the lexer knows best. */
    public OptionalInt consume(CharStream input) {
        if (input.index() == 0) {
            tokens = Tokens.of(input.substring(0, input.size() - 1));
            code = new Statements(tokens.stream()
                    .filter(token -> token.kind() != Token.Kind.COMMENT)
                    .toList());
            next = 0;
        }
        while (tokens.get(next).offset() < input.index()) {
            next++;
        }
        Token token = tokens.get(next);
        if (token.offset() > input.index()) {
            return advance(input, token.offset(), types.space());
        }
        return switch (token.kind()) {
            case NAME ->
                advance(
                        input,
                        token.end(),
                        code.isFurtherAxis(code.indexAt(token.offset())) ? types.axis() : types.name());
            case LABEL -> advance(input, token.end(), types.label());
            case NUMBER -> advance(input, token.end(), types.number());
            case UNIT -> advance(input, token.end(), types.unit());
            case QUOTED -> advance(input, token.end(), types.quoted());
            case COMMENT -> advance(input, token.end(), types.comment());
            case STRAY -> advance(input, token.end(), types.stray());
            case KEYWORD, SYMBOL, END -> OptionalInt.empty();
        };
    }

    private static OptionalInt advance(CharStream input, int end, int type) {
        while (input.index() < end) {
            input.consume();
        }
        return OptionalInt.of(type);
    }
}
