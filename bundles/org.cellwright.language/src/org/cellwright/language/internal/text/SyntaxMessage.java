package org.cellwright.language.internal.text;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.core.Spelling;
import org.cellwright.language.internal.text.Token.Kind;

/** A syntax error in plain words. */
record SyntaxMessage(Token at, String message, String remedy) {
    private static final List<String> DECLARATIONS =
            List.of("import", "cell", "estimator", "data", "study", "load", "microgrid");
    private static final List<String> STUDY_LINES = List.of("data", "estimators", "scenario", "cells", "robustness");
    private static final List<String> COMPARISONS = List.of("<", "<=", ">", ">=", "==", "!=");

    /** Explains why the parser could not take the token at an index. */
    static SyntaxMessage of(Statements tokens, int index, String expected) {
        return mistakenHabit(tokens, index)
                .or(() -> misspeltKeyword(tokens, index))
                .or(() -> missingAfter(tokens, index))
                .or(() -> unclosedBracket(tokens, index, expected))
                .orElseGet(() -> unexpected(tokens, index, expected));
    }

    boolean isUnclosedBrace() {
        return at.is("{") && message.endsWith("never closed");
    }

    /** What people bring along from MATLAB, Python and C. */
    private static Optional<SyntaxMessage> mistakenHabit(Statements tokens, int index) {
        Token found = tokens.get(index);
        Token before = tokens.get(index - 1);
        Token head = tokens.get(tokens.previousStart(index));
        if (found.kind() == Kind.STRAY) {
            return complain(found, describe(found) + " has no meaning here", strayRemedy(found.text()));
        }
        if (head.kind() == Kind.LABEL && head.text().equals("circuit")) {
            return complain(head, "a circuit is written without '='", "Write, for example: circuit ocv + R0");
        }
        if (found.kind() == Kind.LABEL
                && before.is("if", "and", "or", "not", "until")
                && tokens.get(index + 1).is("=")) {
            return complain(
                    tokens.get(index + 1),
                    "'=' defines a name and cannot compare",
                    head.beginsStep() ? "Write < or >." : "Did you mean '=='?");
        }
        if (found.is("*") && before.is("*") && before.end() == found.offset()) {
            return complain(found, "'**' has no meaning here", "Write a power as soc^2.");
        }
        if (found.is("||") && !head.is("circuit")) {
            return complain(found, "'||' joins the branches of a circuit only", "In a condition, write 'or'.");
        }
        if (found.is("if") && before.kind() == Kind.SYMBOL && !before.endsValue() && !before.is("{")) {
            return complain(found, "an 'if' inside a formula needs parentheses", "Write (if ... then ... else ...).");
        }
        if (found.is(",")
                && before.kind() == Kind.NUMBER
                && tokens.get(index + 1).offset() == found.end()
                && tokens.get(index + 1).kind() == Kind.NUMBER) {
            return complain(found, "a number cannot contain a comma", "Write the decimal mark as a point.");
        }
        if (found.is(",") && tokens.begins(index + 1) && before.endsValue()) {
            return complain(found, "definitions need no comma between them", "Remove it.");
        }
        if (found.is("'") && before.is("import", "=", "play", "weather")) {
            return complain(found, "a text needs double quotes", "Write it as in \"drive.csv\".");
        }
        if (found.kind() == Kind.SYMBOL
                && COMPARISONS.contains(found.text())
                && before.endsValue()
                && head.kind() == Kind.LABEL) {
            return complain(found, "comparisons cannot be chained", "Write a < x and x < b.");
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
            case "[", "]" -> "Write a table as table(soc) { 0 %: 3 V, 100 %: 4.2 V }, and a list without brackets.";
            case "\u201c", "\u201d", "\u201e" -> "Use straight quotes: \".";
            case "\u2018", "\u2019", "\u2032" -> "Use a straight apostrophe: '.";
            case "\u2212", "\u2013", "\u2014" -> "Did you mean '-'?";
            case "\u00d7", "\u00b7" -> "Did you mean '*'?";
            default -> "Remove it.";
        };
    }

    /** Those that could have been meant inside a bracket. */
    private static List<String> keywords(Statements tokens, int opener) {
        if (opener < 0) {
            return Stream.concat(DECLARATIONS.stream(), Stream.of("extends")).toList();
        }
        Token owner = tokens.owner(opener);
        return switch (owner.kind() == Kind.KEYWORD ? owner.text() : "") {
            case "study" -> STUDY_LINES;
            case "load", "repeat" ->
                Stream.concat(SoftKeywords.STEPS.stream(), Stream.of("for", "until"))
                        .toList();
            case "microgrid" ->
                Stream.concat(SoftKeywords.PARTS.stream(), Stream.of("estimators", "cells"))
                        .toList();
            default -> List.of("circuit", "state", "then", "else", "over", "table");
        };
    }

    private static Optional<SyntaxMessage> misspeltKeyword(Statements tokens, int index) {
        int opener = tokens.opener(index);
        if (tokens.get(index).is("cell")
                && opener >= 0
                && tokens.owner(opener).is("study", "microgrid")
                && !tokens.get(index + 2).is("{", "extends")) {
            return complain(tokens.get(index), "cells are listed with another word", "Did you mean 'cells'?");
        }
        Token called = tokens.get(index - 1);
        if (tokens.get(index).is("(") && tokens.get(index - 4).is("data") && called.kind() == Kind.NAME) {
            return complain(called, "unknown word " + describe(called), "Did you mean 'simulate'?");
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
                return complain(word, fault, "Did you mean '" + meant.get() + "'?");
            }
        }
        return Optional.empty();
    }

    /** The token before cannot end anything, so something is missing after it. */
    private static Optional<SyntaxMessage> missingAfter(Statements tokens, int index) {
        Token before = tokens.get(index - 1);
        Token found = tokens.get(index);
        if (before.is("state", "estimator", "data") && found.kind() == Kind.NAME) {
            return complain(found, "expected '=' after " + describe(found), example(before));
        }
        if (before.endsValue()
                || before.is("{", "rest", "robustness")
                || before.beginsPart() && !before.is("battery")
                || before.kind() == Kind.END) {
            return Optional.empty();
        }
        Token head = tokens.get(tokens.previousStart(index));
        if (found.kind() == Kind.LABEL && before.is("cell", "study", "scenario", "load", "microgrid")) {
            return complain(tokens.get(index + 1), "expected '{' after " + describe(found), example(head));
        }
        String missing = "expected " + wantedAfter(tokens, index, head) + " after " + describe(before);
        boolean reserved = found.kind() == Kind.KEYWORD && Tokens.KEYWORDS.contains(found.text());
        if (reserved && found.offset() <= before.end() + 1 && !before.is("table", "fit", "simulate")) {
            return complain(
                    found, missing + ", but found the keyword " + describe(found), "A keyword cannot be a name.");
        }
        return tokens.begins(index)
                ? complain(before, missing, example(head))
                : complain(found, missing + ", but found " + describe(found), example(head));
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
        if (head.beginsStep()) {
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
        if (before.is("table", "fit", "simulate")) {
            return "'('";
        }
        if (before.is("over")) {
            return "soc, current or temperature";
        }
        if (head.is("circuit")) {
            return "the name of an element";
        }
        return head.kind() == Kind.LABEL || head.is("state") && before != head ? "a value" : "a name";
    }

    private static String example(Token head) {
        String line =
                switch (head.kind() == Kind.KEYWORD ? head.text() : "") {
                    case "import" -> "import \"small.cell\"";
                    case "cell" -> "cell Aged extends Small { capacity = 1.5 Ah }";
                    case "estimator" -> "estimator Filter = ekf(Small)";
                    case "load" -> "load Empty { discharge 1 C until 3 V }";
                    case "discharge", "charge" -> head.text() + " 1 C for 10 min";
                    case "battery" -> "battery LeadAcid { soc = 60 % }";
                    case "hold" -> "hold 4.2 V until C/20";
                    case "rest" -> "rest for 1 h";
                    case "repeat" -> "repeat 10 { ... }";
                    case "state" -> "state h = 0";
                    case "circuit" -> "circuit ocv + R0 + (R1 || C1)";
                    default -> "";
                };
        return line.isEmpty() ? "" : "Write, for example: " + line;
    }

    private static Optional<SyntaxMessage> unclosedBracket(Statements tokens, int index, String expected) {
        int opener = tokens.opener(index);
        if (opener < 0 || List.of("then", "else", ":", "..", "{", "(").contains(expected)) {
            return Optional.empty();
        }
        Token open = tokens.get(opener);
        boolean inFormula = open.is("(") || tokens.isTable(opener);
        boolean over = tokens.beginsDeclaration(index)
                || inFormula && tokens.begins(index)
                || open.is("(") && tokens.get(index).is("}");
        return over
                ? complain(
                        open,
                        "this " + describe(open) + " is never closed",
                        "Add the missing " + (open.is("(") ? "')'." : "'}'."))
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
                    : expected.equals("..") ? "Write bounds as in fit(30 s, 1 s .. 1000 s)." : example(head);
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
                            : "One starts with: " + String.join(", ", DECLARATIONS) + ".");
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
        if (owner.is("microgrid")) {
            return new SyntaxMessage(
                    found,
                    "expected a part of a micro-grid, but found " + describe(found),
                    "A part starts with: " + String.join(", ", keywords(tokens, opener))
                            + ". Its options go between braces.");
        }
        if (owner.is("load", "repeat") && tokens.get(opener).is("{")) {
            boolean inStep = head.beginsStep() && !before.is("{", "}");
            return new SyntaxMessage(
                    found,
                    "expected " + (inStep ? "'for', 'until' or " : "") + "a step, but found " + describe(found),
                    inStep && found.kind() == Kind.NUMBER && !head.is("play")
                            ? example(head)
                            : "A step starts with: " + String.join(", ", SoftKeywords.STEPS) + ".");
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

    private static Optional<SyntaxMessage> complain(Token at, String message, String remedy) {
        return Optional.of(new SyntaxMessage(at, message, remedy));
    }
}
