package org.cellwright.language.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cellwright.core.Unit;
import org.cellwright.language.internal.text.Keyword.Role;
import org.cellwright.language.internal.text.Token.Kind;

/** Splits any text into tokens. It needs nothing of Xtext, so that an editor can colour a file at once. */
public final class Tokens {
    static final String WORD = "[\\p{L}_\u00b0][\\p{L}_0-9]*+";
    private static final Pattern NAME = Pattern.compile(WORD);
    /** The index and members after a name, as in {@code Section[k + 1].R}. */
    private static final Pattern SUFFIX =
            Pattern.compile("(?:\\s*+\\[[^\\[\\]{}]{0,200}+]|\\s*+\\.[ \\t]*+" + WORD + "){1,40}");

    private static final Pattern NUMBER = Pattern.compile("(?:\\d++(?:\\.(?!\\.)\\d*+)?|\\.\\d++)(?:[eE][-+]?\\d++)?");
    private static final Pattern QUOTED = Pattern.compile("(?:\"[^\"\r\n]*+\"?)++");
    private static final Pattern LINE_COMMENT = Pattern.compile("//[^\r\n]*+");
    private static final Pattern SYMBOL = Pattern.compile("\\|\\||\\.\\.?|[<>=!]=|[-+*/^<>=(){}\\[\\],:']");
    private static final String FACTOR = "(?:" + WORD + "(?![(\\[]|\\.\\p{L})|%)(?:\\^-?\\d++(?:\\.\\d++)?)?";
    private static final Pattern FIRST_FACTOR = Pattern.compile(FACTOR + "|1(?=/)");
    private static final Pattern NEXT_FACTOR =
            Pattern.compile("[*/]" + FACTOR + "|/\\(" + FACTOR + "(?:\\*" + FACTOR + "){0,8}\\)");
    private static final Pattern HENRY = Pattern.compile("\\b[pnum]?H\\b");
    private static final Pattern DIVISOR_GROUP = Pattern.compile("/\\((.*?)\\)");
    private static final int MAX_UNIT_LENGTH = 60;
    /** A table has a unit or two in every entry, so the usual ones are not parsed each time. */
    private static final Map<String, Unit> SINGLE_UNITS =
            Unit.symbols().stream().collect(Collectors.toMap(symbol -> symbol, Unit::of));

    private final String text;
    private final Matcher matcher;
    private final SoftKeywords softKeywords = new SoftKeywords();
    private Token previous = new Token(Kind.END, "", 0);

    private Tokens(String text) {
        this.text = text;
        this.matcher = NAME.matcher(text);
    }

    /** All tokens with the comments, and an END token last. */
    public static List<Token> of(String text) {
        Tokens scanner = new Tokens(text);
        List<Token> tokens = new ArrayList<>();
        for (int at = scanner.skipSpace(0);
                at < text.length();
                at = scanner.skipSpace(tokens.getLast().end())) {
            Token token = scanner.next(at);
            tokens.add(token);
            if (token.kind() != Kind.COMMENT) {
                scanner.previous = token;
                scanner.softKeywords.pass(token);
            }
        }
        tokens.add(new Token(Kind.END, "", text.length()));
        return tokens;
    }

    /** As {@link #of}, without the comments. */
    public static List<Token> code(String text) {
        return of(text).stream().filter(token -> token.kind() != Kind.COMMENT).toList();
    }

    /** The unit that a token spells, such as {@code J/(mol*K)}. */
    public static Optional<Unit> unit(String spelling) {
        if (SINGLE_UNITS.containsKey(spelling)) {
            return Optional.of(SINGLE_UNITS.get(spelling));
        }
        return Unit.parse(DIVISOR_GROUP
                .matcher(spelling)
                .replaceAll(
                        group -> Matcher.quoteReplacement("/" + group.group(1).replace('*', '/'))));
    }

    /** What stands between the quotes. There are no escapes but a doubled quote, so Windows paths are safe. */
    public static String unquote(String quoted) {
        return quoted.substring(1, Math.max(1, quoted.length() - 1)).replace("\"\"", "\"");
    }

    private Token next(int at) {
        int end = commentEnd(at);
        if (end > at) {
            return token(Kind.COMMENT, at, end);
        }
        int nameEnd = match(NAME, at);
        if (nameEnd > at
                && previous.is(".")
                && text.substring(previous.end(), at).matches("[ \\t]*")) {
            return token(Kind.NAME, at, nameEnd);
        }
        if (nameEnd > at && isAssigned(match(SUFFIX, nameEnd))) {
            return token(Kind.LABEL, at, nameEnd);
        }
        end = previous.kind() == Kind.NUMBER || previous.is(")") ? unitEnd(at) : at;
        if (end > at) {
            return token(Kind.UNIT, at, end);
        }
        if (nameEnd > at) {
            String word = text.substring(at, nameEnd);
            boolean isKeyword = Keyword.hasRole(word, Role.RESERVED)
                    || Keyword.of(word)
                            .filter(keyword -> softKeywords.isKeyword(keyword, next -> match(next, nameEnd) > nameEnd))
                            .isPresent();
            return token(isKeyword ? Kind.KEYWORD : Kind.NAME, at, nameEnd);
        }
        end = match(NUMBER, at);
        if (end > at) {
            return token(Kind.NUMBER, at, end);
        }
        end = match(SYMBOL, at);
        if (end > at) {
            return token(Kind.SYMBOL, at, end);
        }
        end = match(QUOTED, at);
        return end > at ? token(Kind.QUOTED, at, end) : token(Kind.STRAY, at, text.offsetByCodePoints(at, 1));
    }

    /** A compound unit goes on for as long as known units follow without a space, so R0 is no part of 2 V/R0. */
    private int unitEnd(int start) {
        int end = start;
        int next = match(FIRST_FACTOR, start);
        while (next > end
                && next - start <= MAX_UNIT_LENGTH
                && unit(text.substring(start, next)).isPresent()) {
            end = next;
            next = match(NEXT_FACTOR, end);
            // Files from before the henry was a unit may have a value H, as in 20 mV*H.
            next = HENRY.matcher(text).region(end, next).find() ? end : next;
        }
        return end == start + 1 && text.charAt(start) == '1' ? start : end;
    }

    private boolean isAssigned(int nameEnd) {
        int at = skipSpace(nameEnd);
        for (int end = commentEnd(at); end > at; end = commentEnd(at)) {
            at = skipSpace(end);
        }
        return text.startsWith("'", at) || text.startsWith("=", at) && !text.startsWith("==", at);
    }

    private int commentEnd(int at) {
        if (text.startsWith("/*", at)) {
            int close = text.indexOf("*/", at + 2);
            return close < 0 ? text.length() : close + 2;
        }
        return text.startsWith("//", at) ? match(LINE_COMMENT, at) : at;
    }

    private int skipSpace(int from) {
        int at = from;
        while (at < text.length() && isSpace(text.charAt(at))) {
            at++;
        }
        return at;
    }

    /** Text pasted from documents brings no-break spaces and byte-order marks with it. */
    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b';
    }

    private int match(Pattern pattern, int at) {
        return matcher.usePattern(pattern).region(at, text.length()).lookingAt() ? matcher.end() : at;
    }

    private Token token(Kind kind, int start, int end) {
        return new Token(kind, text.substring(start, end), start);
    }
}
