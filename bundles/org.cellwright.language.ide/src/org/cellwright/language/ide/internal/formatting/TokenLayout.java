package org.cellwright.language.ide.internal.formatting;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.cellwright.language.ide.internal.services.Edit;
import org.cellwright.language.internal.text.Keyword.Role;
import org.cellwright.language.internal.text.LineIndex;
import org.cellwright.language.internal.text.Source;
import org.cellwright.language.internal.text.Statements;
import org.cellwright.language.internal.text.Token;
import org.cellwright.language.internal.text.Token.Kind;
import org.cellwright.language.internal.text.Tokens;

/** Chooses the white space before each token of a text that parses. */
public final class TokenLayout {
    private static final int WIDTH = 100;
    private static final int INDENT = 4;

    /** @param indent that of the line on which the brace opens */
    private record Brace(int indent, boolean broken, boolean table, int statementIndent) {}

    /** @param breaks how many line breaks come before the spaces */
    private record Gap(int breaks, int spaces) {}

    private final String text;
    private final LineIndex lines;
    private final List<Token> tokens;
    private final Statements code;
    private final Spacing spacing;
    private final String lineEnd;
    private final Deque<Brace> braces = new ArrayDeque<>();
    private final List<Edit> edits = new ArrayList<>();
    private int column;
    private int lineIndent;
    private int statementIndent;
    private boolean blockJustEnded;

    public TokenLayout(Source source) {
        text = source.text();
        lines = source.lines();
        tokens = Tokens.of(text);
        code = new Statements(Tokens.code(text));
        spacing = new Spacing(code);
        lineEnd = text.startsWith("\r\n", lines.end(1)) ? "\r\n" : "\n";
    }

    public List<Edit> edits() {
        Token previous = new Token(Kind.END, "", 0);
        int index = 0;
        for (Token token : tokens) {
            int written = lines.lineAt(token.offset()) - lines.lineAt(previous.end());
            Gap gap = previous.kind() == Kind.END
                    ? new Gap(0, 0)
                    : token.kind() == Kind.COMMENT
                            ? beforeComment(token, previous, index, written)
                            : before(index, previous, written);
            write(previous, gap, token);
            if (token.kind() != Kind.COMMENT) {
                track(index++);
            }
            previous = token;
        }
        return edits;
    }

    private Gap before(int index, Token previous, int written) {
        Token token = code.get(index);
        if (token.kind() == Kind.END) {
            return new Gap(1, 0);
        }
        boolean afterComment = previous.kind() == Kind.COMMENT;
        if (afterComment && written == 0 && !(isBroken() && token.is("}"))) {
            return new Gap(0, token.is(")", ",", ":") ? 0 : 1);
        }
        if (isLineStart(index) || afterComment) {
            return new Gap(token.is("}") ? 1 : breaks(previous, written), indent(index));
        }
        boolean wraps =
                (isEntry(index) || isListItem(index)) && (written > 0 || column + 1 + entryWidth(index) > WIDTH);
        if (wraps || written > 0 && spacing.mayBreakBefore(index)) {
            return new Gap(1, indent(index));
        }
        return new Gap(0, spacing.before(index));
    }

    private Gap beforeComment(Token comment, Token previous, int next, int written) {
        if (written > 0) {
            return new Gap(
                    breaks(previous, written), indent(next) + (code.get(next).is("}") ? INDENT : 0));
        }
        // The author may have lined comments up.
        return new Gap(0, comment.text().startsWith("//") ? Math.max(1, comment.offset() - previous.end()) : 1);
    }

    private int breaks(Token previous, int written) {
        return previous.is("{") ? 1 : blockJustEnded ? 2 : Math.clamp(written, 1, 2);
    }

    private boolean isBroken() {
        return braces.isEmpty() || braces.peek().broken();
    }

    private boolean isLineStart(int index) {
        boolean row = isEntry(index)
                && (code.get(index - 2).is("}") || code.get(index - 1).is("{"));
        return isBroken() && (code.begins(index) || code.get(index).is("}") || row);
    }

    /** Whether a token begins an entry of a table that takes several lines. */
    private boolean isEntry(int index) {
        return !braces.isEmpty()
                && braces.peek().table()
                && isBroken()
                && code.get(index - 1).is(",", "{")
                && code.get(code.opener(index)).is("{");
    }

    /** Whether a token follows a comma in a list of values or names, in a block that takes several lines. */
    private boolean isListItem(int index) {
        return !braces.isEmpty()
                && !braces.peek().table()
                && isBroken()
                && code.get(index - 1).is(",")
                && code.get(code.opener(index)).is("{");
    }

    private int entryWidth(int index) {
        int end = index + 1;
        boolean inList = isListItem(index);
        while ((code.opener(end) > code.opener(index) || !code.get(end).is(",", "}"))
                && !(inList && (code.begins(end) || code.get(end).is("{")))) {
            end++;
        }
        return spacing.width(index, code.get(end).is(",") ? end : end - 1, WIDTH);
    }

    private int indent(int index) {
        if (code.get(index).is("}")) {
            return braces.peek().indent();
        }
        if (code.begins(index) || isEntry(index)) {
            return braces.isEmpty() ? 0 : braces.peek().indent() + INDENT;
        }
        return statementIndent + INDENT;
    }

    private void write(Token previous, Gap gap, Token token) {
        // A line comment's own trailing spaces are white space too.
        int from = previous.offset() + previous.text().stripTrailing().length();
        String space = lineEnd.repeat(gap.breaks()) + " ".repeat(gap.spaces());
        if (token.offset() - from != space.length() || !text.startsWith(space, from)) {
            edits.add(new Edit(from, token.offset() - from, space));
        }
        if (gap.breaks() > 0) {
            column = 0;
            lineIndent = gap.spaces();
            blockJustEnded = false;
        }
        column += gap.spaces() + token.text().length();
    }

    private void track(int index) {
        Token token = code.get(index);
        if (code.begins(index) || isEntry(index)) {
            statementIndent = lineIndent;
        }
        if (token.is("{")) {
            // The arguments of a part may take several lines, which does not move its body.
            int indent = code.owner(index).is("part", "for") && !code.isTable(index) ? statementIndent : lineIndent;
            braces.push(new Brace(indent, isBroken() && mustBreak(index), code.isTable(index), statementIndent));
        } else if (token.is("}")) {
            Brace closed = braces.pop();
            statementIndent = closed.statementIndent();
            blockJustEnded = closed.broken() && braces.isEmpty();
        }
    }

    /** Braces stay on one line if they were written so and fit, unless they hold several lines of a declaration. */
    private boolean mustBreak(int opener) {
        int closer = opener + 1;
        int statements = 0;
        for (; code.opener(closer) != opener || !code.get(closer).is("}"); closer++) {
            statements += code.opener(closer) == opener && code.begins(closer) ? 1 : 0;
        }
        boolean holdsLines = braces.isEmpty() && code.owner(opener).is(Role.NAMES_BLOCK);
        return lines.lineAt(code.get(opener).offset())
                        != lines.lineAt(code.get(closer).offset())
                || holdsLines && statements > 1
                || closer > opener + 1 && column - 1 + spacing.width(opener, closer, WIDTH) > WIDTH;
    }
}
