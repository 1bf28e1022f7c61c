package org.cellwright.language.ide.internal.fixes;

import java.util.List;
import java.util.Optional;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.language.ide.internal.services.Edit;
import org.cellwright.language.ide.internal.services.Fix;
import org.cellwright.language.internal.text.LineIndex;
import org.cellwright.language.internal.text.SourceText;
import org.cellwright.language.internal.text.Token;
import org.cellwright.language.internal.text.Tokens;

/** Defines an element that a circuit names, at the end of the circuit's block. */
final class MissingElement {
    /** @param initial the letter with which such elements are usually named */
    private record Kind(String initial, String description, String value) {}

    private static final List<Kind> KINDS = List.of(
            new Kind("R", "a resistor", "10 mOhm"),
            new Kind("C", "a capacitor", "1000 F"),
            new Kind("L", "an inductor", "1 uH"),
            new Kind("V", "a voltage source", "0 mV"));

    private MissingElement() {}

    static List<Fix> fixes(Problem problem, String text) {
        Location at = problem.location();
        // In a part, an element that is not defined is reported as a name.
        if (!problem.message().matches("unknown (element|name) '\\w+'")
                || circuitAround(text, at).isEmpty()) {
            return List.of();
        }
        String name = text.substring(at.offset(), at.offset() + at.length());
        List<Kind> usual =
                KINDS.stream().filter(kind -> name.startsWith(kind.initial())).toList();
        return lastTokenOfBlock(text, at.offset()).stream()
                .flatMap(last -> (usual.isEmpty() ? KINDS : usual)
                        .stream()
                                .map(kind -> new Fix(
                                        "Define " + name + " as " + kind.description(),
                                        problem,
                                        new Edit(last.end(), 0, separator(text, at) + name + " = " + kind.value()))))
                .toList();
    }

    /** The keyword of the circuit that a place is in. A circuit ends at the next definition or with its block. */
    private static Optional<Token> circuitAround(String text, Location place) {
        return Tokens.code(text).stream()
                .filter(token -> token.offset() < place.offset())
                .filter(token -> token.is("circuit", "}") || token.kind() == Token.Kind.LABEL)
                .reduce((earlier, later) -> later)
                .filter(token -> token.is("circuit"));
    }

    /** The token before the closing brace, which may be a comment. */
    private static Optional<Token> lastTokenOfBlock(String text, int inside) {
        int depth = 0;
        Token previous = null;
        for (Token token : Tokens.of(text)) {
            if (token.offset() > inside && token.is("{", "}")) {
                depth += token.is("{") ? 1 : -1;
                if (depth < 0) {
                    return Optional.ofNullable(previous);
                }
            }
            previous = token;
        }
        return Optional.empty();
    }

    /** A block on one line stays on one line. Otherwise the definition gets a line, indented like the circuit. */
    private static String separator(String text, Location element) {
        LineIndex lines = new LineIndex(text);
        int end = lastTokenOfBlock(text, element.offset()).orElseThrow().end();
        if (text.substring(end, lines.end(lines.lineAt(end))).strip().startsWith("}")) {
            return "  ";
        }
        Token circuit = circuitAround(text, element).orElseThrow();
        String before = text.substring(lines.start(lines.lineAt(circuit.offset())), circuit.offset());
        return SourceText.withLineBreaksOf(text, "\n") + (before.isBlank() ? before : "    ");
    }
}
