package org.cellwright.language.internal.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.language.internal.text.Keyword.Role;
import org.cellwright.language.internal.text.Token.Kind;
import org.cellwright.language.internal.xtext.Mismatch;
import org.cellwright.language.internal.xtext.Parsers;
import org.cellwright.language.internal.xtext.syntax.FileSyntax;
import org.cellwright.language.internal.xtext.syntax.SyntaxFactory;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.parser.IParseResult;

/**
 * A parsed text. A statement with a syntax error is blanked out and the text parsed again, so each error stands for
 * itself and the tree is always whole: an editor can work with the rest of a file while one line is being typed.
 */
public final class Source {
    private static final int MAX_ERRORS = 20;

    private final String name;
    private final String text;
    private final LineIndex lines;
    private final List<Problem> problems = new ArrayList<>();
    private final FileSyntax tree;
    private boolean endsInComment;

    public Source(String name, String text) {
        this.name = name;
        this.text = text;
        this.lines = new LineIndex(text);
        this.tree = parse().orElseGet(SyntaxFactory.eINSTANCE::createFileSyntax);
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    public LineIndex lines() {
        return lines;
    }

    public FileSyntax tree() {
        return tree;
    }

    public List<Problem> syntaxErrors() {
        return Collections.unmodifiableList(problems);
    }

    /** A problem of this file, with the line that it is on. */
    public Problem withLine(Problem problem) {
        int line = problem.location().line();
        return line == 0 ? problem : problem.withSourceLine(lines.text(line));
    }

    public Location locate(EObject syntax) {
        INode node = NodeModelUtils.getNode(syntax);
        int offset = node.getOffset();
        return lines.locate(name, offset, Math.min(node.getTotalEndOffset(), text.length()) - offset);
    }

    /** Whether a location starts within the text of a piece of syntax. */
    public boolean contains(EObject syntax, Location at) {
        Location whole = locate(syntax);
        return at.file().equals(name) && at.offset() >= whole.offset() && at.offset() < whole.offset() + whole.length();
    }

    /** Whether this text can be parsed without a stack overflow. */
    public static boolean isWithinLimits(String text) {
        return text.length() <= Limits.CHARACTERS
                && exceededLimit(new Statements(Tokens.code(text))).isEmpty();
    }

    private Optional<FileSyntax> parse() {
        if (text.length() > Limits.CHARACTERS) {
            problems.add(EncodedText.tooLong(name));
            return Optional.empty();
        }
        StringBuilder repaired = new StringBuilder(text);
        reportUnclosed();
        // A long file gets fewer rounds, so that it is refused quickly.
        int rounds = Math.clamp(Limits.CHARACTERS / (text.length() + 1), 1, MAX_ERRORS);
        for (int round = 0; round < rounds; round++) {
            Statements tokens = new Statements(Tokens.code(repaired.toString()));
            Optional<SyntaxMessage> excess = exceededLimit(tokens);
            if (excess.isPresent()) {
                report(excess.get());
                return Optional.empty();
            }
            IParseResult result = Parsers.parse(repaired.toString());
            Optional<Mismatch> mismatch = Mismatch.first(result);
            if (mismatch.isEmpty()) {
                return Optional.ofNullable((FileSyntax) result.getRootASTElement());
            }
            int index = tokens.indexAt(mismatch.get().offset());
            // Every choice in the grammar can begin with a name, and looks past it for a '('.
            index += mismatch.get().undecided() && tokens.get(index).kind() == Kind.NAME ? 1 : 0;
            SyntaxMessage error = SyntaxMessage.of(tokens, index, mismatch.get().expected());
            // The brace that an unclosed comment swallowed is not missing.
            if (!(endsInComment && error.isUnclosedBrace() && index == tokens.size() - 1)) {
                report(error);
            }
            repair(repaired, tokens, index, error);
        }
        return Optional.empty();
    }

    private void reportUnclosed() {
        for (Token token : Tokens.of(text)) {
            if (token.isUnclosed() && token.kind() == Kind.QUOTED && problems.size() < MAX_ERRORS) {
                report(new SyntaxMessage(token, "this text is never closed", "End it with \" on the same line."));
            } else if (token.isUnclosed() && token.kind() == Kind.COMMENT) {
                endsInComment = true;
                Token start = new Token(Kind.COMMENT, "/*", token.offset());
                report(new SyntaxMessage(start, "this comment is never closed", "End it with */."));
            }
        }
    }

    private static Optional<SyntaxMessage> exceededLimit(Statements tokens) {
        int depth = 0;
        int operations = 0;
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            depth = Math.max(0, depth + token.nesting());
            if (depth > Limits.BRACKETS) {
                return Optional.of(new SyntaxMessage(
                        token,
                        "brackets may be nested at most " + Limits.BRACKETS + " deep",
                        "Give the inner parts names."));
            }
            // A sign at the start of a table entry or list item opens no deeper level than the one before.
            if (token.is("+", "-", "*", "/", "^", "||", "if", "not", "and", "or")
                    && !tokens.get(i - 1).is(",", ":")) {
                operations++;
            } else if (token.kind() == Kind.LABEL && !tokens.isArgumentName(i)
                    || token.is("circuit")
                    || token.is(Role.STEP)
                    || token.is("function", "part")) {
                operations = 0;
            }
            if (operations > Limits.OPERATIONS) {
                return Optional.of(new SyntaxMessage(
                        token,
                        "a formula may have at most " + Limits.OPERATIONS + " operations",
                        "Give its parts names."));
            }
        }
        return Optional.empty();
    }

    private static void repair(StringBuilder text, Statements tokens, int index, SyntaxMessage error) {
        int opener = tokens.opener(index);
        if (error.isUnclosedBrace() && !tokens.isTable(opener)) {
            int offset = tokens.get(index).offset();
            if (offset == text.length()) {
                text.append("\n}");
                return;
            }
            int free = tokens.get(index - 1).end();
            if (Character.isWhitespace(text.charAt(free))) {
                text.setCharAt(free, '}');
                return;
            }
        }
        int start = tokens.previousStart(index);
        boolean inOwnBlock = opener > start
                && tokens.get(opener).is("{")
                && tokens.get(start).kind() != Kind.LABEL;
        if (start < 0 || tokens.end(start) < index || inOwnBlock && !tokens.beginsDeclaration(index)) {
            start = index;
        }
        int end = tokens.get(Math.max(start, tokens.end(start) - 1)).end();
        for (int at = tokens.get(start).offset(); at < end; at++) {
            text.setCharAt(at, ' ');
        }
    }

    private void report(SyntaxMessage error) {
        int offset = Math.min(error.at().offset(), text.length());
        int length = Math.min(error.at().text().length(), text.length() - offset);
        // A second error on a line mostly follows from the first.
        if (problems.stream().noneMatch(earlier -> earlier.location().line() == lines.lineAt(offset))) {
            problems.add(Problem.error(lines.locate(name, offset, length), error.message(), error.remedy()));
        }
    }
}
