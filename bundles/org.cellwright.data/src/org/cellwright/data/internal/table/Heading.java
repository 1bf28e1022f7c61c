package org.cellwright.data.internal.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A column's header, reduced so that case, accents and punctuation do not matter.
 *
 * @param text as the user sees it
 * @param key its letters and digits
 * @param bracketed the letters and digits in the brackets at its end, or after a slash
 */
public record Heading(String text, String key, List<String> words, String bracketed) {
    /** A time format such as (hh:mm:ss), which is not a unit. */
    private static final Pattern TIME_PATTERN =
            Pattern.compile("[(\\[][^()\\[\\]]{0,20}(?:h:m|m:s|yy)[^()\\[\\]]{0,20}[)\\]]", Pattern.CASE_INSENSITIVE);

    private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^()\\[\\]]*)[)\\]]\\s*$|/([^/]*)$");
    private static final Pattern MICRO =
            Pattern.compile("\u00c2?[\u00b5\u03bc]|\ufffd+(?=[AVs](?![a-gi-z]))|\\?(?=[AV]h?\\b)");
    /** Also a degree sign that was decoded in the wrong code page, and accents. */
    private static final Pattern DEGREE =
            Pattern.compile("\u00c2?[\u00b0\u00ba]|(?<=[(\\[/ _])\\P{ASCII}{1,3}(?=[CF]\\b)|\\p{M}");

    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll}{2})(?=\\p{Lu})");
    private static final Pattern NEGATION =
            Pattern.compile("^[-\u2212\u2013]|(?i:^(?:neg(?:ative)?|minus)|[ _(]+(?:neg(?:ative)?|minus)(?![a-z]))");

    /** The symbols in the headers of spectra, and the words that they stand for. */
    private static final List<Map.Entry<Pattern, String>> IMPEDANCE_NOTATION = List.of(
            Map.entry(NEGATION, " "),
            // Digatron's channel names and ZPlot's (a) and (b) stand where a unit would.
            rule("\\[(?:EIS|C\\d+|Chamber\\w*)]|\\([ab]\\)|[(\\[]1/s[)\\]]", " "),
            rule("[\u03a9\u2126]|\u00ce\u00a9|\u00e2\u201e\u00a6|(?<=[(\\[/][mk]?)[?\ufffd]+(?=[)\\]]|$)", "Ohm"),
            rule("(?<![A-Za-z])M(?=[Oo]hm|Hz)", "mega"),
            rule("\u03c9", "omega"),
            rule("['\u2032\u2019`\u00b4]{2}|[\"\u2033\u201d]", " imag "),
            rule("['\u2032\u2019`\u00b4]", " real "),
            rule("\\|([^|]+)\\|", " abs $1 "),
            rule("\u00c2?[\u00b0\u00ba](?! ?[CFK])", " deg "),
            rule("(?i)^(?:[VEU][ _-]?dc|dc[ _-]?(?:voltage|potential)|bias|ocv)(?![a-z])", "voltage"));

    private static final Pattern SUBSCRIPT = Pattern.compile("\\p{Lu}(\\p{Ll})\\d*(?:[^\\p{L}\\d].*)?");

    private static final int MAX_LENGTH = 200;

    public static Heading of(String written) {
        String text =
                written.substring(0, Math.min(written.length(), MAX_LENGTH)).strip();
        text = text.replaceAll("\\e?\\[[\\d;]+m", "")
                .replaceFirst("^(?:[~#%]|//)+\\s*(?=\\S)", "")
                .replaceAll("\\p{Cc}+", " ");
        String plain = MICRO.matcher(TIME_PATTERN.matcher(text).replaceAll("")).replaceAll("u");
        plain = Normalizer.normalize(DEGREE.matcher(plain).replaceAll(""), Normalizer.Form.NFKD);
        plain = DEGREE.matcher(plain).replaceAll("").replace("%", " percent ").replace(" in ", " ");
        Matcher brackets = BRACKETS.matcher(plain);
        String bracketed = brackets.find() ? Objects.requireNonNullElse(brackets.group(1), brackets.group(2)) : "";
        List<String> words = words(plain);
        return new Heading(text, String.join("", words), words, String.join("", words(bracketed)));
    }

    private static Map.Entry<Pattern, String> rule(String symbol, String word) {
        return Map.entry(Pattern.compile(symbol), word);
    }

    /** This heading with its primes, bars and other symbols as words, which would otherwise be lost as punctuation. */
    Heading withImpedanceNotation() {
        String spelt = text;
        for (Map.Entry<Pattern, String> rule : IMPEDANCE_NOTATION) {
            spelt = rule.getKey().matcher(spelt).replaceAll(rule.getValue());
        }
        Heading plain = of(spelt);
        return new Heading(text, plain.key, plain.words, plain.bracketed);
    }

    /** Whether the column holds the negative of its quantity, as {@code -Im(Z)} does. */
    public boolean isNegated() {
        return NEGATION.matcher(text).find();
    }

    private static List<String> words(String text) {
        return Arrays.stream(WORD_BREAK.split(text))
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** The unit among these that the brackets, or else the last word that is a unit, name. */
    Optional<ColumnUnit> unit(List<ColumnUnit> scales) {
        return Stream.concat(Stream.of(bracketed), words.reversed().stream())
                .flatMap(word -> ColumnUnit.withSpelling(scales, word).stream())
                .findFirst();
    }

    /** The small letter of a symbol such as {@code Ts} or {@code Tf2 [K]}; otherwise empty. */
    String subscript() {
        Matcher symbol = SUBSCRIPT.matcher(text);
        return symbol.matches() ? symbol.group(1) : "";
    }

    /** Whether the last letters of the key start where a word does. */
    boolean endsWithWords(String ending) {
        int length = 0;
        for (int word = words.size() - 1; word >= 0 && length < ending.length(); word--) {
            length += words.get(word).length();
        }
        return length == ending.length();
    }

    boolean hasForeignUnit(List<ColumnUnit> scales) {
        return !bracketed.isEmpty()
                && ColumnUnit.withSpelling(scales, bracketed).isEmpty();
    }

    /** Whether this is a unit and nothing else, as in a row of units. */
    boolean isUnit() {
        return Stream.of(ColumnUnit.TIME, ColumnUnit.CURRENT, ColumnUnit.VOLTAGE, ColumnUnit.FREQUENCY)
                .anyMatch(scales -> ColumnUnit.withSpelling(scales, key).isPresent());
    }
}
