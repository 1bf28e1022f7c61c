package org.cellwright.data.formats.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** The separator between the cells of a line. Of two that fit equally, the earlier is taken. */
enum Delimiter {
    TAB('\t', "tabs"),
    SEMICOLON(';', "semicolons"),
    BAR('|', "bars"),
    COMMA(',', "commas"),
    SPACE(' ', "spaces");

    private static final int LINES_TO_TRY = 40;
    private static final int CHARACTERS_TO_TRY = 1 << 16;

    /** A number, a date or a time. */
    private static final Pattern VALUE = Pattern.compile(
            "[-+\u2212]?[.,]?\\d(?:[\\d.,']{0,40}\\d)?(?:[eE][-+]?\\d+)?|\\d[-\\d/.T ]{0,24}:[-+\\d:.]{2,30}(?:,\\d+)?(?:Z| ?[AP]M)?");

    private final char character;
    private final String plural;

    Delimiter(char character, String plural) {
        this.character = character;
        this.plural = plural;
    }

    char character() {
        return character;
    }

    String plural() {
        return plural;
    }

    /** The delimiter that gives the most values in the last lines of the sample, which are below any preamble. */
    static Delimiter detect(String start) {
        List<String> last = lastLines(start);
        return Arrays.stream(values())
                .max(Comparator.comparingLong(
                        delimiter -> last.stream().mapToLong(delimiter::score).sum()))
                .orElseThrow();
    }

    /** Whether each line is one quoted cell, as a spreadsheet saves a file whose separator it did not know. */
    static boolean isWrappedInQuotes(String start) {
        List<String> last = lastLines(start);
        long wrapped = last.stream()
                .filter(line -> line.startsWith("\"") && line.indexOf('"', 1) == line.length() - 1)
                .count();
        return wrapped > 0.8 * last.size();
    }

    static List<String> lastLines(String start) {
        List<String> lines = start.substring(Math.max(0, start.length() - CHARACTERS_TO_TRY))
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
        return lines.subList(Math.max(0, lines.size() - LINES_TO_TRY), lines.size());
    }

    private long score(String line) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int from = 0;
        for (int at = 0; at <= line.length(); at++) {
            if (at == line.length() || line.charAt(at) == character && !quoted) {
                cells.add(line.substring(from, at).replace("\"", "").strip());
                from = at + 1;
            } else if (line.charAt(at) == '"') {
                quoted = !quoted;
            }
        }
        long values =
                cells.stream().filter(cell -> VALUE.matcher(cell).matches()).count();
        // Spaces and commas also occur within cells, so they score lower.
        if (this == SPACE) {
            long words = cells.stream().filter(cell -> !cell.isEmpty()).count();
            return words > 1 && 2 * values > words ? 4 * values : 0;
        }
        return cells.size() < 2 ? 0 : values * (this == COMMA ? 5 : 6) + 1;
    }
}
