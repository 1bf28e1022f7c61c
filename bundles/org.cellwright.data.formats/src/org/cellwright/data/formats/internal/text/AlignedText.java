package org.cellwright.data.formats.internal.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.cellwright.data.ImportOptions;
import org.cellwright.data.LogSource;
import org.cellwright.data.Rows;

/** Reads a table whose cells are separated by runs of spaces. A name or a date may contain a space too. */
final class AlignedText {
    private static final Pattern WIDE_SPACE = Pattern.compile("\\s{2,}|\\t");
    private static final Pattern DATE = Pattern.compile("\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{1,4}");

    private final LogSource source;
    private final int width;

    AlignedText(LogSource source, String start) {
        this.source = source;
        int[] widths = Delimiter.lastLines(start).stream()
                .mapToInt(line -> cells(line).size())
                .sorted()
                .toArray();
        width = widths.length == 0 ? 0 : widths[widths.length / 2];
    }

    void read(CsvPreprocessor lines, Rows rows) throws IOException {
        BufferedReader in = new BufferedReader(lines);
        int number = 0;
        boolean inBody = false;
        String above = "";
        for (String line; (line = in.readLine()) != null; ) {
            number++;
            List<String> cells = cells(line);
            boolean data = cells.size() == width
                    && cells.stream().filter(AlignedText::isNumeric).count() >= 2;
            if (!inBody && data) {
                inBody = true;
                requireFit(above, number - 1);
            } else if (!inBody && !line.isBlank()) {
                above = line;
                cells = names(line);
            }
            cells.forEach(rows::text);
            if (inBody && !cells.isEmpty() && cells.size() < width) {
                // Nothing shows which cell is the missing one.
                rows.dropRow(
                        number,
                        lines.isUnfinished(number)
                                ? "cut off at the end of the file"
                                : "with fewer cells than the header");
            } else {
                rows.endRow(number);
            }
        }
    }

    private static boolean isNumeric(String cell) {
        return !cell.isEmpty()
                && Character.isDigit(cell.charAt(cell.length() - 1))
                && !Character.isLetter(cell.charAt(0));
    }

    private void requireFit(String header, int line) {
        int names = names(header).size();
        if (names > width && source.settings().findNumber("header_line").isEmpty()) {
            throw source.error(
                    line,
                    "this line has " + names + " words for " + width
                            + " columns, and nothing shows which belong together",
                    "Put two spaces between the names, or set " + ImportOptions.mention("header_line")
                            + " to 0 and give the columns by number.");
        }
    }

    private List<String> names(String line) {
        String text = line.strip().replaceFirst("^[#%~]+\\s*", "");
        List<String> widelySpaced = List.of(WIDE_SPACE.split(text));
        return widelySpaced.size() == width ? widelySpaced : cells(text);
    }

    private static List<String> cells(String line) {
        List<String> cells = new ArrayList<>();
        int at = 0;
        while (at < line.length()) {
            int end = line.charAt(at) == '"' ? line.indexOf('"', at + 1) + 1 : 0;
            if (end > 0) {
                cells.add(line.substring(at + 1, end - 1));
            } else {
                end = at;
                while (end < line.length() && line.charAt(end) > ' ') {
                    end++;
                }
                add(cells, line.substring(at, end));
            }
            at = Math.max(end, at + 1);
        }
        return cells;
    }

    private static void add(List<String> cells, String word) {
        if (word.isEmpty()) {
            return;
        }
        if (!cells.isEmpty() && belongsTo(cells.getLast(), word)) {
            cells.add(cells.removeLast() + " " + word);
        } else {
            cells.add(word);
        }
    }

    /** Whether a word is the unit of the name before it, or part of the same date and time. */
    private static boolean belongsTo(String before, String word) {
        return before.length() < 100
                && ("([".indexOf(word.charAt(0)) >= 0 && !before.endsWith(")") && !before.endsWith("]")
                        || word.equals("AM")
                        || word.equals("PM")
                        || word.indexOf(':') > 0 && DATE.matcher(before).matches());
    }
}
