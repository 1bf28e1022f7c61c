package org.cellwright.language.internal.text;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.core.Spelling;
import org.cellwright.language.internal.text.Keyword.Role;
import org.cellwright.language.internal.text.Token.Kind;

/** A syntax error in plain words. */
record SyntaxMessage(Token at, String message, String remedy) {
    private static final List<String> COMPARISONS = List.of("<", "<=", ">", ">=", "==", "!=");

    /** Explains why the parser could not take the token at an index. */
    static SyntaxMessage of(Statements tokens, int index, String expected) {
        return foreignSyntax(tokens, index)
                .or(() -> composition(tokens, index))
                .or(() -> misspeltKeyword(tokens, index))
                .or(() -> missingAfter(tokens, index))
                .or(() -> unclosedBracket(tokens, index, expected))
                .orElseGet(() -> unexpected(tokens, index, expected));
    }

    boolean isUnclosedBrace() {
        return at.is("{") && message.endsWith("never closed");
    }

    /** Recognises syntax from MATLAB, Python and C. */
    private static Optional<SyntaxMessage> foreignSyntax(Statements tokens, int index) {
        Token found = tokens.get(index);
        Token before = tokens.get(index - 1);
        Token head = tokens.get(tokens.previousStart(index));
        if (found.is("[") && !before.endsValue()) {
            return error(
                    found,
                    "'[' has no meaning here",
                    "Write a table as table(soc) { 0 %: 3 V, 100 %: 4.2 V }, and a list without brackets.");
        }
        if (found.kind() == Kind.STRAY) {
            return error(found, describe(found) + " has no meaning here", strayRemedy(found.text()));
        }
        if (head.kind() == Kind.LABEL && head.text().equals("circuit")) {
            return error(head, "a circuit is written without '='", "Write, for example: circuit ocv + R0");
        }
        if (found.kind() == Kind.LABEL
                && before.is("if", "and", "or", "not", "until")
                && tokens.get(index + 1).is("=")) {
            return error(
                    tokens.get(index + 1),
                    "'=' defines a name and cannot compare",
                    head.is(Role.STEP) ? "Write < or >." : "Did you mean '=='?");
        }
        if (found.is("*") && before.is("*") && before.end() == found.offset()) {
            return error(found, "'**' has no meaning here", "Write a power as soc^2.");
        }
        if (found.is("||") && !head.is("circuit")) {
            return error(found, "'||' joins the branches of a circuit only", "In a condition, write 'or'.");
        }
        if (found.is("if") && before.kind() == Kind.SYMBOL && !before.endsValue() && !before.is("{")) {
            return error(found, "an 'if' inside a formula needs parentheses", "Write (if ... then ... else ...).");
        }
        if (found.is(",")
                && before.kind() == Kind.NUMBER
                && tokens.get(index + 1).offset() == found.end()
                && tokens.get(index + 1).kind() == Kind.NUMBER) {
            return error(found, "a number cannot contain a comma", "Write the decimal mark as a point.");
        }
        if (found.is(",") && tokens.begins(index + 1) && before.endsValue()) {
            return error(found, "definitions need no comma between them", "Remove it.");
        }
        if (found.is("'") && before.is("import", "=", "play", "weather")) {
            return error(found, "a text needs double quotes", "Write it as in \"drive.csv\".");
        }
        if (found.kind() == Kind.SYMBOL
                && COMPARISONS.contains(found.text())
                && before.endsValue()
                && head.kind() == Kind.LABEL) {
            return error(found, "comparisons cannot be chained", "Write a < x and x < b.");
        }
        return Optional.empty();
    }

    /** Mistakes in repetitions, and in the use of parts. */
    private static Optional<SyntaxMessage> composition(Statements tokens, int index) {
        Token found = tokens.get(index);
        Token before = tokens.get(index - 1);
        Token head = tokens.get(tokens.previousStart(index));
        String range = "Write a range as in: for k in 1 .. 4";
        if (before.is(Keyword.FOR) && !head.is(Role.STEP)
                || tokens.get(index - 2).is(Keyword.FOR) && before.kind() == Kind.NAME && !head.is(Role.STEP)) {
            return error(found, "expected an index and 'in' after 'for', but found " + describe(found), range);
        }
        if (head.is(Keyword.CIRCUIT) && found.is("(") && before.kind() == Kind.NAME && before.end() == found.offset()) {
            return error(
                    before,
                    "a part needs a name before it can be in a circuit",
                    "Write X = " + before.text() + "(...) on a line of its own, and X here.");
        }
        if (before.is(".")) {
            return error(before, "expected a name after '.'", "Write, for example: R1.current");
        }
        return Optional.empty();
    }

    private static String strayRemedy(String character) {
        return switch (character) {
            case "#", "%" -> "A comment starts with //.";
            case ";" -> "Leave it out: nothing is needed at the end of a line.";
            case "&" -> "In a condition, write 'and'.";
            case "|" -> "Did you mean '||'?";
            case "!", "~" -> "Write 'not' for the opposite of a condition, and != for unequal.";
            case "\u201c", "\u201d", "\u201e" -> "Use straight quotes: \".";
            case "\u2018", "\u2019", "\u2032" -> "Use a straight apostrophe: '.";
            case "\u2212", "\u2013", "\u2014" -> "Did you mean '-'?";
            case "\u00d7", "\u00b7" -> "Did you mean '*'?";
            default -> "Remove it.";
        };
    }

    /** The keywords that can stand inside a bracket, or at the top level. */
    private static List<String> keywords(Statements tokens, int opener) {
        if (opener < 0) {
            return Stream.concat(Keyword.words(Role.DECLARATION).stream(), Stream.of(Keyword.EXTENDS.word()))
                    .toList();
        }
        Token owner = tokens.owner(opener);
        if (owner.is(Keyword.STUDY)) {
            return Keyword.words(Role.STUDY_LINE);
        }
        if (owner.is(Keyword.MICROGRID)) {
            return Keyword.words(Role.COMPONENT, Role.MICROGRID_LINE);
        }
        return owner.is("load", "repeat")
                ? Keyword.words(Role.STEP, Role.STEP_END)
                : Keyword.words(Role.CELL_LINE, Role.IN_FORMULA);
    }

    private static Optional<SyntaxMessage> misspeltKeyword(Statements tokens, int index) {
        int opener = tokens.opener(index);
        if (tokens.get(index).is("cell")
                && opener >= 0
                && keywords(tokens, opener).contains(Keyword.CELLS.word())
                && !tokens.get(index + 2).is("{", "extends")) {
            return error(tokens.get(index), "cells are listed with another word", "Did you mean 'cells'?");
        }
        Token called = tokens.get(index - 1);
        if (tokens.get(index).is("(") && tokens.get(index - 4).is("data") && called.kind() == Kind.NAME) {
            return error(called, "unknown word " + describe(called), "Did you mean 'simulate'?");
        }
        List<String> keywords = keywords(tokens, opener);
        // A name after a number is taken for its unit, so the parser may stop one token late.
        boolean late = tokens.get(index - 2).kind() == Kind.NUMBER
                || tokens.get(index - 2).is(")");
        for (Token word : late ? List.of(tokens.get(index - 1), tokens.get(index)) : List.of(tokens.get(index))) {
            Optional<String> meant = Spelling.closest(word.text(), keywords);
            boolean inStudy = word.is("estimator") && opener >= 0;
            if ((word.kind() == Kind.NAME || inStudy) && meant.isPresent()) {
                String fault =
                        inStudy ? "a study lists its estimators with another word" : "unknown word " + describe(word);
                return error(word, fault, "Did you mean '" + meant.get() + "'?");
            }
        }
        return Optional.empty();
    }

    /** The token before cannot end anything, so something is missing after it. */
    private static Optional<SyntaxMessage> missingAfter(Statements tokens, int index) {
        Token before = tokens.get(index - 1);
        Token found = tokens.get(index);
        if (before.is("state", "estimator", "data", "const") && found.kind() == Kind.NAME) {
            return error(found, "expected '=' after " + describe(found), example(before));
        }
        if (before.endsValue()
                || before.is("{", "rest", "robustness")
                || before.is(Role.COMPONENT) && !before.is("battery")
                || before.kind() == Kind.END) {
            return Optional.empty();
        }
        Token head = tokens.get(tokens.previousStart(index));
        if (found.kind() == Kind.LABEL && before.is(Role.NAMES_BLOCK)) {
            return error(tokens.get(index + 1), "expected '{' after " + describe(found), example(head));
        }
        String missing = "expected " + wantedAfter(tokens, index, head) + " after " + describe(before);
        boolean reserved = found.kind() == Kind.KEYWORD && Keyword.hasRole(found.text(), Role.RESERVED);
        if (reserved && found.offset() <= before.end() + 1 && !before.is(Role.LIKE_CALL)) {
            return error(found, missing + ", but found the keyword " + describe(found), "A keyword cannot be a name.");
        }
        return tokens.begins(index)
                ? error(before, missing, example(head))
                : error(found, missing + ", but found " + describe(found), example(head));
    }

    private static String wantedAfter(Statements tokens, int index, Token head) {
        Token before = tokens.get(index - 1);
        if (before.kind() == Kind.LABEL || before.is("'")) {
            return "'='";
        }
        if (before.is("play")
                || before.is(",")
                        && head.is("data")
                        && tokens.opener(index) >= 0
                        && tokens.get(tokens.opener(index)).is("(")) {
            return before.is("play") ? "a file name in double quotes, a load or data" : "the name of a load or of data";
        }
        if (head.is(Role.STEP)) {
            return before.is("for")
                    ? "a time"
                    : before.is("until") ? "a cut-off" : before.is("repeat") ? "a number, 'for' or 'until'" : "a value";
        }
        if (before.is("import", "from") || before.is("=") && head.is("data")) {
            return "a file name in double quotes";
        }
        if (before.is("extends", "with", "cells", "battery")
                || before.is("(") && head.is("estimator", "estimators", "data")) {
            return "the name of a cell";
        }
        if (before.is("=") && head.is("estimator")) {
            return "a kind of estimator";
        }
        if (before.is(Role.LIKE_CALL)) {
            return "'('";
        }
        if (before.is("over")) {
            return "soc, current or temperature";
        }
        if (head.is("circuit")) {
            return "the name of an element";
        }
        return head.kind() == Kind.LABEL || head.is("state", "const", "function", "for") && before != head
                ? "a value"
                : "a name";
    }

    private static String example(Token head) {
        String line =
                Keyword.of(head.text()).filter(head::is).map(Keyword::example).orElse("");
        return line.isEmpty() ? "" : "Write, for example: " + line;
    }

    private static Optional<SyntaxMessage> unclosedBracket(Statements tokens, int index, String expected) {
        int opener = tokens.opener(index);
        if (opener < 0 || List.of("then", "else", ":", "..", "{", "(").contains(expected)) {
            return Optional.empty();
        }
        Token open = tokens.get(opener);
        boolean inFormula = open.is("(", "[") || tokens.isTable(opener);
        boolean over = tokens.beginsDeclaration(index)
                || inFormula && tokens.begins(index)
                || open.is("(") && tokens.get(index).is("}");
        return over
                ? error(
                        open,
                        "this " + describe(open) + " is never closed",
                        "Add the missing " + (open.is("(") ? "')'." : open.is("[") ? "']'." : "'}'."))
                : Optional.empty();
    }

    private static SyntaxMessage unexpected(Statements tokens, int index, String expected) {
        Token found = tokens.get(index);
        Token before = tokens.get(index - 1);
        int opener = tokens.opener(index);
        Token head = tokens.get(tokens.previousStart(index));
        if (!expected.isEmpty() && !expected.equals("}")) {
            String remedy = opener > 0 && tokens.get(opener - 1).is("simulate")
                    ? "Write, for example: simulate(Small, Pulses)"
                    : expected.equals("..") && tokens.get(opener - 1).is(Keyword.FIT)
                            ? "Write bounds as in fit(30 s, 1 s .. 1000 s)."
                            : List.of("..", "for").contains(expected)
                                    ? "Write a range as in: for k in 1 .. 4"
                                    : example(head);
            return tokens.begins(index)
                    ? new SyntaxMessage(before, "expected '" + expected + "' after " + describe(before), remedy)
                    : new SyntaxMessage(found, "expected '" + expected + "', but found " + describe(found), remedy);
        }
        if (found.is(")") || found.is("}") && opener < 0) {
            return new SyntaxMessage(found, "this " + describe(found) + " closes nothing", "Remove it.");
        }
        if (opener < 0) {
            return new SyntaxMessage(
                    found,
                    "expected a declaration, but found " + describe(found),
                    found.kind() == Kind.LABEL || found.is("circuit", "state", "estimators", "scenario")
                            ? "This belongs between the braces of a declaration."
                            : "One starts with: " + String.join(", ", Keyword.words(Role.DECLARATION)) + ".");
        }
        return unexpectedInside(tokens, index, opener);
    }

    private static SyntaxMessage unexpectedInside(Statements tokens, int index, int opener) {
        Token found = tokens.get(index);
        Token before = tokens.get(index - 1);
        Token head = tokens.get(tokens.previousStart(index));
        Token owner = tokens.owner(opener);
        if (owner.is("study")) {
            return new SyntaxMessage(
                    found,
                    "expected data, estimators, cells, scenario or robustness, but found " + describe(found),
                    "Names in a list are separated by commas.");
        }
        if (owner.is(Keyword.MICROGRID)) {
            return new SyntaxMessage(
                    found,
                    "expected a part of a micro-grid, but found " + describe(found),
                    "A part starts with: " + String.join(", ", keywords(tokens, opener))
                            + ". Its options go between braces.");
        }
        if (owner.is("load", "repeat") && tokens.get(opener).is("{")) {
            boolean inStep = head.is(Role.STEP) && !before.is("{", "}");
            return new SyntaxMessage(
                    found,
                    "expected " + (inStep ? "'for', 'until' or " : "") + "a step, but found " + describe(found),
                    inStep && found.kind() == Kind.NUMBER && !head.is("play")
                            ? example(head)
                            : "A step starts with: " + String.join(", ", Keyword.words(Role.STEP)) + ".");
        }
        if (tokens.isTable(opener)) {
            return new SyntaxMessage(
                    found,
                    "expected " + (before.is("{") ? "an entry" : "',' or '}'") + " in this table, but found "
                            + describe(found),
                    "Write entries as in { 0 %: 3 V, 100 %: 4.2 V }.");
        }
        if (head.is("circuit")
                && !(found.kind() == Kind.NAME && tokens.get(index + 1).kind() == Kind.NUMBER)) {
            return new SyntaxMessage(
                    found,
                    "expected '+' or '||', but found " + describe(found),
                    "Elements are joined by + in series and by || in parallel.");
        }
        if (tokens.get(opener).is("(")) {
            return new SyntaxMessage(found, "expected ')', but found " + describe(found), "");
        }
        boolean startsLine = found.kind() == Kind.NAME
                && (before.is("{") || tokens.get(index + 1).kind() == Kind.NUMBER);
        return startsLine
                ? new SyntaxMessage(found, "expected '=' after " + describe(found), "")
                : new SyntaxMessage(
                        found,
                        "did not expect " + describe(found) + " here",
                        found.endsValue() || found.is("(")
                                ? "An operator before it, or '=' after a name, may be missing."
                                : "");
    }

    private static String describe(Token token) {
        if (token.kind() == Kind.END) {
            return "the end of the file";
        }
        int first = token.text().codePointAt(0);
        if (Character.isISOControl(first) || Character.getType(first) == Character.FORMAT) {
            return String.format(Locale.ROOT, "the invisible character U+%04X", first);
        }
        return token.is("'")
                ? "an apostrophe"
                : "'" + (token.text().length() > 40 ? token.text().substring(0, 40) + "..." : token.text()) + "'";
    }

    private static Optional<SyntaxMessage> error(Token at, String message, String remedy) {
        return Optional.of(new SyntaxMessage(at, message, remedy));
    }
}
