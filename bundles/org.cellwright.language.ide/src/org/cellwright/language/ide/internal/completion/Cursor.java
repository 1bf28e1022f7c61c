package org.cellwright.language.ide.internal.completion;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.language.ide.internal.services.Edit;
import org.cellwright.language.internal.text.Keyword;
import org.cellwright.language.internal.text.Statements;
import org.cellwright.language.internal.text.Token;
import org.cellwright.language.internal.text.Token.Kind;
import org.cellwright.language.internal.text.Tokens;

/** Where completion was asked for: the word being typed, and the statement and blocks around it. */
final class Cursor {
    private static final int MAX_STATEMENT_TOKENS = 400;

    private final String text;
    private final int offset;
    private final Token word;
    private final Statements code;
    private final int index;

    Cursor(String text, int offset) {
        this.text = text;
        this.offset = offset;
        word = Tokens.of(text).stream()
                .filter(token -> token.offset() < offset && offset <= token.end())
                .filter(token -> isWord(token) || isOpenAt(token, offset))
                .findFirst()
                .orElse(new Token(Kind.NAME, "", offset));
        code = new Statements(Tokens.code(text.substring(0, word.offset())));
        index = code.size() - 1;
    }

    private static boolean isWord(Token token) {
        return List.of(Kind.NAME, Kind.LABEL, Kind.KEYWORD, Kind.UNIT).contains(token.kind());
    }

    private static boolean isOpenAt(Token token, int offset) {
        boolean encloses = token.kind() == Kind.COMMENT || token.kind() == Kind.QUOTED;
        return encloses
                && (offset < token.end() || token.isUnclosed() || token.text().startsWith("//"));
    }

    /** The word, text or comment at the cursor; an empty name if there is none. */
    Token word() {
        return word;
    }

    /** The part of the word that is before the cursor. */
    String typed() {
        return text.substring(word.offset(), offset);
    }

    /** The token so many places before the word. */
    Token back(int places) {
        return code.get(index - places);
    }

    /** The first token of the statement that the word continues or follows. */
    Token head() {
        return code.get(code.previousStart(index));
    }

    /** Whether the statement has a keyword before the word. */
    boolean follows(String keyword) {
        return IntStream.range(Math.max(0, code.previousStart(index)), index)
                .anyMatch(i -> code.get(i).is(keyword));
    }

    /** Whether the option has a value already, before the word. */
    boolean hasValue(String value) {
        return IntStream.range(code.previousStart(index) + 1, index)
                .anyMatch(i -> code.get(i).text().equals(value));
    }

    /** The token so many places after the start of the declaration that the word is in. */
    Token declaration(int places) {
        return code.get(declarationStart() + places);
    }

    private int declarationStart() {
        int start = index - 1;
        while (start > 0 && !code.beginsDeclaration(start)) {
            start--;
        }
        return start;
    }

    boolean isInParentheses() {
        return code.get(code.opener(index)).is("(");
    }

    /** The word before the innermost open parenthesis; empty outside parentheses. */
    String callee() {
        return isInParentheses() ? code.get(code.opener(index) - 1).text() : "";
    }

    /** The arguments of the function or part that the word is in. A function that is being typed has no syntax tree. */
    List<String> formals() {
        int parenthesis = declarationStart() + 2;
        return IntStream.range(parenthesis + 1, declaration(0).is("function", "part") ? index : 0)
                .filter(i -> code.opener(i) == parenthesis
                        && code.get(parenthesis).is("(")
                        && code.get(i - 1).is("(", ",")
                        && !code.get(i).is(")"))
                .mapToObj(i -> code.get(i).text())
                .toList();
    }

    /** The indices of the for blocks around the word. */
    List<String> indices() {
        List<String> indices = new ArrayList<>();
        for (int brace = block(index); brace >= 0; brace = block(brace)) {
            if (code.owner(brace).is(Keyword.FOR)) {
                indices.add(code.get(headerStart(brace) + 1).text());
            }
        }
        return indices;
    }

    /** The names before the point that the word follows, without their indices. */
    List<String> path() {
        List<String> names = new ArrayList<>();
        for (int point = index - 1; code.get(point).is("."); ) {
            int name = (code.get(point - 1).is("]") ? code.opener(point - 1) : point) - 1;
            names.addFirst(code.get(name).text());
            point = name - 1;
        }
        return names;
    }

    boolean isFollowedBy(String symbol) {
        return !symbol.isEmpty()
                && text.substring(word.end()).replaceFirst("^[ \t]+", "").startsWith(symbol);
    }

    boolean startsLine() {
        String gap = text.substring(back(1).end(), word.offset());
        return index == 0 || gap.contains("\n") || gap.contains("\r");
    }

    /** The whole text without the word, which is likely to be a syntax error while it is incomplete. */
    String textWithoutWord() {
        return word.kind() == Kind.LABEL
                ? text
                : Edit.apply(
                        text,
                        List.of(new Edit(
                                word.offset(),
                                word.text().length(),
                                " ".repeat(word.text().length()))));
    }

    /** The tokens before the brace of the innermost block, such as {@code cell Small}; empty outside blocks. */
    List<Token> header() {
        int brace = block(index);
        return brace < 0
                ? List.of()
                : IntStream.range(headerStart(brace), brace).mapToObj(code::get).toList();
    }

    /** The options or names that have a value so far in the innermost block. */
    Set<String> labels() {
        int brace = block(index);
        return IntStream.range(brace + 1, index)
                .filter(i -> code.opener(i) == brace && code.get(i).kind() == Kind.LABEL)
                .mapToObj(i -> code.get(i).text())
                .collect(Collectors.toSet());
    }

    /** The headers of the blocks and the last statement. Earlier statements cannot matter, but their errors would. */
    String minimalPrefix() {
        int brace = block(index);
        int start = code.previousStart(index);
        while (start > brace && block(start) != brace) {
            start = code.previousStart(start);
        }
        start = Math.max(start, brace + 1);
        String prefix = index - start > MAX_STATEMENT_TOKENS ? shortenedTable(start) : join(start, index);
        for (; brace >= 0; brace = block(brace)) {
            prefix = join(headerStart(brace), brace + 1) + prefix;
        }
        return prefix;
    }

    /** Of a long statement, the entries that are complete are left out. */
    private String shortenedTable(int start) {
        StringBuilder kept = new StringBuilder();
        for (int i = start; i < index; i++) {
            kept.append(code.get(i).text()).append(' ');
            if (code.get(i).is("{")) {
                int opener = i;
                i = IntStream.range(opener, index)
                        .filter(j -> code.opener(j) == opener && code.get(j).is(","))
                        .max()
                        .orElse(i);
            }
        }
        return kept.toString();
    }

    private int block(int from) {
        int opener = code.opener(from);
        while (opener >= 0 && (code.get(opener).is("(", "[") || code.isTable(opener))) {
            opener = code.opener(opener);
        }
        return opener;
    }

    private int headerStart(int brace) {
        return code.indexAt(code.owner(brace).offset());
    }

    private String join(int from, int to) {
        return IntStream.range(from, to).mapToObj(i -> code.get(i).text() + " ").collect(Collectors.joining());
    }
}
