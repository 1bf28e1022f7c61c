package org.cellwright.data.internal.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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
    private static final int MAX_LENGTH = 200;

    static Heading of(String written) {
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
        return Stream.of(ColumnUnit.TIME, ColumnUnit.CURRENT, ColumnUnit.VOLTAGE)
                .anyMatch(scales -> ColumnUnit.withSpelling(scales, key).isPresent());
    }
}
