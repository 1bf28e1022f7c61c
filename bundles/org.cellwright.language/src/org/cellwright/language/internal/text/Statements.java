package org.cellwright.language.internal.text;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.cellwright.language.internal.text.Keyword.Role;
import org.cellwright.language.internal.text.Token.Kind;

/** The structure that tokens show even where they do not parse: brackets, and where statements begin. */
public final class Statements {
    private static final int MAX_AXES = 8;
    private static final List<String> SIGNAL_AXES = List.of("soc", "current", "temperature", "ambient");

    private final List<Token> tokens;
    private final int[] openers;

    /** @param tokens without comments */
    public Statements(List<Token> tokens) {
        this.tokens = tokens;
        this.openers = new int[tokens.size()];
        int open = -1;
        for (int i = 0; i < tokens.size(); i++) {
            openers[i] = open;
            if (tokens.get(i).nesting() > 0) {
                open = i;
            } else if (open >= 0
                    && tokens.get(i)
                            .is(
                                    tokens.get(open).is("(")
                                            ? ")"
                                            : tokens.get(open).is("[") ? "]" : "}")) {
                open = openers[open];
            }
        }
    }

    /** The token at an index; an END token outside the list. */
    public Token get(int index) {
        return index < 0 ? new Token(Kind.END, "", 0) : tokens.get(Math.min(index, tokens.size() - 1));
    }

    public int size() {
        return tokens.size();
    }

    /** The index of the first token that starts at or after an offset. */
    public int indexAt(int offset) {
        int found = Collections.binarySearch(
                tokens, new Token(Kind.END, "", offset), Comparator.comparingInt(Token::offset));
        return Math.min(found >= 0 ? found : -found - 1, tokens.size() - 1);
    }

    /** The index of the innermost bracket that is open before a token, or -1. */
    public int opener(int index) {
        return openers[index];
    }

    /** Whether a token begins an import or another declaration, or is the end. */
    public boolean beginsDeclaration(int index) {
        Token token = get(index);
        return token.kind() == Kind.END
                || isHead(index)
                        && token.is(Role.DECLARATION)
                        && (!token.is(Keyword.DATA)
                                || openers[index] < 0
                                || get(index + 1).kind() == Kind.LABEL);
    }

    /** Whether a token begins a declaration or a line of one. */
    public boolean begins(int index) {
        if (get(index).kind() == Kind.LABEL) {
            return !(isHead(index - 1) && get(index - 1).is("state", "estimator", "data", "const"))
                    && !isArgumentName(index);
        }
        if (get(index).is(Keyword.FOR)) {
            return beginsForBlock(index);
        }
        return beginsDeclaration(index)
                || isHead(index) && get(index).is(Role.CELL_LINE, Role.STUDY_LINE)
                || get(index).is(Role.STEP, Role.COMPONENT);
    }

    /** Whether a label names an argument, as {@code order} does in {@code zarc(R, tau, alpha, order = 7)}. */
    public boolean isArgumentName(int index) {
        return get(index).kind() == Kind.LABEL && get(index - 1).is("(", ",") && isInCall(index);
    }

    /** Whether a token stands directly between the parentheses after a name. */
    private boolean isInCall(int index) {
        return get(openers[index]).is("(") && get(openers[index] - 1).kind() == Kind.NAME;
    }

    /** The 'for' of a step has a time after it, and that of a sum or ladder stands in parentheses. */
    private boolean beginsForBlock(int index) {
        int opener = openers[index];
        while (get(opener).is("{") && openers[opener] >= 0) {
            opener = openers[opener];
        }
        int keyword = opener;
        while (keyword > 0 && !get(keyword).is(Role.DECLARATION)) {
            keyword--;
        }
        return get(opener).is("{") && get(keyword).is("cell", "part");
    }

    /**
     * Whether a name continues the list after 'over'. Among the arguments of a part or a declared function only a signal
     * does, so {@code Rc(fit(1 Ohm) over soc, tau)} has two arguments.
     */
    public boolean isFurtherAxis(int index) {
        int first = index;
        for (; get(first).kind() == Kind.NAME && get(first - 1).is(",") && index - first < 2 * MAX_AXES; first -= 2) {
            boolean isSignal =
                    SIGNAL_AXES.contains(get(first).text()) && get(first + 1).is(",", ")");
            if (!isSignal && isInCall(first) && !get(openers[first] - 1).text().matches("min|max")) {
                return false;
            }
        }
        return first < index && get(first).kind() == Kind.NAME && get(first - 1).is(Keyword.OVER);
    }

    /** A keyword after '=' or ',' is the value of an option. */
    private boolean isHead(int index) {
        return !get(index - 1).is("=", ",");
    }

    /** The index of the last token before this one that begins a statement, or -1. */
    public int previousStart(int index) {
        int start = index - 1;
        while (start >= 0 && !begins(start)) {
            start--;
        }
        return start;
    }

    /** The index just past the statement that a token begins, with the block that it may have. */
    public int end(int start) {
        boolean outermost = openers[start] < 0 || beginsDeclaration(start);
        boolean hasBlock = get(start).is("scenario", "estimators", "repeat", "play", "for")
                || get(start).is(Role.COMPONENT);
        int depth = 0;
        for (int i = start + 1; ; i++) {
            depth += get(i - 1).is("{") ? 1 : get(i - 1).is("}") ? -1 : 0;
            boolean lineEnds = depth <= 0 && get(i).is("}") || begins(i) && (depth <= 0 || !hasBlock);
            if (beginsDeclaration(i) || !outermost && lineEnds) {
                return Math.min(i, tokens.size() - 1);
            }
        }
    }

    /** Whether a brace opens a table or one of its rows, rather than a block. */
    public boolean isTable(int opener) {
        int close = get(opener - 1).kind() == Kind.NAME ? opener - 2 : opener - 1;
        return get(opener - 1).is(":")
                || get(close).is(")") && get(openers[close] - 1).is("table");
    }

    /** The first token of the statement that a bracket belongs to, such as {@code cell} or a table's name. */
    public Token owner(int opener) {
        int start = previousStart(opener);
        while (start >= 0 && openers[start] > openers[opener]) {
            start = previousStart(start);
        }
        return get(start);
    }
}
