package org.cellwright.language.ide.internal.fixes;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellwright.core.Location;
import org.cellwright.core.Problem;
import org.cellwright.language.ide.internal.services.Edit;
import org.cellwright.language.ide.internal.services.Fix;
import org.cellwright.language.internal.text.Token;
import org.cellwright.language.internal.text.Tokens;

/** Gives a pure number one of the units that its problem names. */
final class MissingUnit {
    /** The word after "in", "such as", "or", a comma or a number, where messages name units. */
    private static final Pattern NAMED_UNIT = Pattern.compile("(?<=\\bin |\\bas |\\bor |[\\d,)] )[^\\s,.]+");

    /** The text does not say which multiple was meant, so the usual ones are all offered. */
    private static final Map<String, List<String>> MULTIPLES = Map.of(
            "Ohm", List.of("Ohm", "mOhm"),
            "V", List.of("V", "mV"),
            "mV", List.of("mV", "V"),
            "A", List.of("A", "mA"),
            "mA", List.of("mA", "A"),
            "Ah", List.of("Ah", "mAh"),
            "s", List.of("s", "min", "h"),
            "degC", List.of("degC", "K"));

    private MissingUnit() {}

    static List<Fix> fixes(Problem problem, String text) {
        String explanation = problem.message() + ". " + problem.remedy();
        if (!explanation.contains("is a pure number")) {
            return List.of();
        }
        Location at = problem.location();
        String value = text.substring(at.offset(), at.offset() + at.length());
        return NAMED_UNIT
                .matcher(explanation)
                .results()
                .map(word -> word.group())
                .filter(word -> Character.isLetter(word.charAt(0)) || word.equals("%"))
                .filter(word -> Tokens.unit(word).isPresent())
                .flatMap(unit -> MULTIPLES.getOrDefault(unit, List.of(unit)).stream())
                .distinct()
                .map(unit -> new Fix(
                        "Add the unit " + unit, problem, new Edit(at.offset(), at.length(), withUnit(value, unit))))
                .toList();
    }

    private static String withUnit(String value, String unit) {
        List<Token> tokens = Tokens.code(value).stream()
                .filter(token -> token.kind() != Token.Kind.END)
                .toList();
        if (tokens.isEmpty()) {
            return value;
        }
        boolean isTable = tokens.getFirst().is("table");
        boolean isNumber = tokens.size() == (tokens.getFirst().is("-", "+") ? 2 : 1)
                && tokens.getLast().kind() == Token.Kind.NUMBER;
        if (!isTable && !isNumber && !tokens.getFirst().is("fit")) {
            return (isEnclosed(tokens) ? value : "(" + value + ")") + " " + unit;
        }
        return Edit.apply(
                value,
                IntStream.range(0, tokens.size())
                        .filter(i -> tokens.get(i).kind() == Token.Kind.NUMBER)
                        .filter(i -> !isTable || i + 1 < tokens.size() && isAfterValue(tokens.get(i + 1)))
                        .mapToObj(i -> new Edit(tokens.get(i).end(), 0, " " + unit))
                        .toList());
    }

    /** A knot of a table is followed by its unit or a colon. */
    private static boolean isAfterValue(Token next) {
        return next.is(",", "}", ")", "..");
    }

    /** Whether one pair of parentheses holds all the tokens. */
    private static boolean isEnclosed(List<Token> tokens) {
        int depth = 0;
        for (Token token : tokens.subList(0, tokens.size() - 1)) {
            depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
            if (depth == 0) {
                return false;
            }
        }
        return tokens.getLast().is(")");
    }
}
