package org.cellwright.language.internal.text;

import java.util.Arrays;
import org.cellwright.language.internal.text.Keyword.Role;

/** A piece of .cell text. White space makes none. */
public record Token(Kind kind, String text, int offset) {
    public enum Kind {
        NAME,
        /** A name or keyword before = or '. */
        LABEL,
        KEYWORD,
        NUMBER,
        UNIT,
        QUOTED,
        SYMBOL,
        COMMENT,
        /** A character that the language has no use for. */
        STRAY,
        END
    }

    public int end() {
        return offset + text.length();
    }

    /** Whether this is one of these keywords or symbols. */
    public boolean is(String... spellings) {
        return (kind == Kind.KEYWORD || kind == Kind.SYMBOL)
                && Arrays.asList(spellings).contains(text);
    }

    public boolean is(Keyword keyword) {
        return kind == Kind.KEYWORD && text.equals(keyword.word());
    }

    /** Whether this is a keyword with any of the roles. */
    public boolean is(Role... roles) {
        return kind == Kind.KEYWORD && Keyword.hasRole(text, roles);
    }

    /** Whether a value can end with this token. */
    public boolean endsValue() {
        return kind == Kind.NAME
                || kind == Kind.NUMBER
                || kind == Kind.UNIT
                || kind == Kind.QUOTED
                || is(")", "}", "]");
    }

    /** Whether this is a text or a comment that lacks its end. */
    public boolean isUnclosed() {
        return kind == Kind.QUOTED
                ? text.chars().filter(c -> c == '"').count() % 2 == 1
                : kind == Kind.COMMENT && text.startsWith("/*") && (text.length() < 4 || !text.endsWith("*/"));
    }

    /** 1 for an opening bracket, -1 for a closing one, and otherwise 0. */
    int nesting() {
        return is("(", "{", "[") ? 1 : is(")", "}", "]") ? -1 : 0;
    }
}
