package org.cellwright.language.ide.internal.formatting;

import org.cellwright.language.internal.text.Keyword;
import org.cellwright.language.internal.text.Keyword.Role;
import org.cellwright.language.internal.text.Statements;
import org.cellwright.language.internal.text.Token;
import org.cellwright.language.internal.text.Token.Kind;

/** How many spaces stand between two tokens on one line. */
record Spacing(Statements code) {
    /** Before the token at an index. */
    int before(int index) {
        Token left = code.get(index - 1);
        Token right = code.get(index);
        if (right.is("^") || left.is("^")) {
            // Without spaces, the power of 2 V ^ 2 would become that of its unit.
            return code.get(right.is("^") ? index - 1 : index - 2).kind() == Kind.UNIT ? 1 : 0;
        }
        if (isRateSlash(index) || isRateSlash(index - 1)) {
            return 0;
        }
        if (right.is(")", ",", ":", "'", "[", "]", ".")
                || left.is("(", "[", ".")
                || left.is("{") && right.is("}")
                || isSign(index - 1)) {
            return 0;
        }
        if (right.is("(") && (left.kind() == Kind.NAME || left.is(Role.LIKE_CALL))) {
            return 0;
        }
        return code.begins(index) && !left.is("{", ",") ? 2 : 1;
    }

    /** The width on one line of the tokens from one index up to another, or more than the most that matters. */
    int width(int from, int to, int most) {
        int width = -before(from);
        for (int i = from; i <= to && width <= most; i++) {
            width += before(i) + code.get(i).text().length();
        }
        return width;
    }

    /** Whether a line break that the author put before a token helps the reader. */
    boolean mayBreakBefore(int index) {
        Token left = code.get(index - 1);
        Token right = code.get(index);
        if (right.is(")", ",", ":", "'", "=", "{", "^", "[", "]", ".")
                || right.kind() == Kind.UNIT
                || isSign(index - 1)) {
            return false;
        }
        return isJoint(left)
                || left.is(",", "=", "(")
                || isJoint(right)
                || right.is("until")
                || right.is(Keyword.FOR) && !code.get(code.opener(index)).is("{");
    }

    private static boolean isJoint(Token token) {
        return token.is("+", "-", "*", "/", "||", "and", "or", "then", "else");
    }

    /** Whether a token is the slash of a C-rate such as C/20. */
    private boolean isRateSlash(int index) {
        return code.get(index).is("/")
                && code.get(index - 1).kind() == Kind.NAME
                && code.get(index - 1).text().equals("C")
                && code.get(code.previousStart(index)).is(Role.STEP);
    }

    private boolean isSign(int index) {
        return code.get(index).is("-", "+") && !code.get(index - 1).endsValue();
    }
}
