package org.cellwright.data.internal.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads numbers as any locale writes them. One parser serves one column. */
public final class NumberParser {
    /** Stands for a decimal mark that is not known yet: the first mark met is taken for it. */
    static final char UNDECIDED = 0;

    private static final int MAX_LENGTH = 400;
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> power * 10).limit(16).toArray();

    private final char[] plain = new char[MAX_LENGTH];
    private char mark;
    private boolean grouped;
    private boolean percent;

    public NumberParser(char mark) {
        this.mark = mark;
    }

    /** Whether a point or comma was skipped as a separator of thousands. */
    boolean sawGrouping() {
        return grouped;
    }

    boolean sawPercent() {
        return percent;
    }

    public double parse(String text) {
        return parse(text.toCharArray(), 0, text.length());
    }

    /** NaN if the text, which has no space around it, is no number. */
    double parse(char[] text, int from, int to) {
        // Up to 15 digits over a power of ten are exact, and are most of what testers write.
        boolean negative = from < to && text[from] == '-';
        long digits = 0;
        int count = 0;
        int whole = -1;
        for (int at = negative ? from + 1 : from; at < to; at++) {
            char c = text[at];
            if (c >= '0' && c <= '9' && count < 15) {
                digits = digits * 10 + (c - '0');
                count++;
            } else if (c == mark && c != UNDECIDED && whole < 0) {
                whole = count;
            } else {
                return parseAnyForm(text, from, to);
            }
        }
        double value = count == 0 ? Double.NaN : digits / POWERS_OF_TEN[whole < 0 ? 0 : count - whole];
        return negative ? -value : value;
    }

    private double parseAnyForm(char[] text, int from, int to) {
        int length = 0;
        boolean fraction = false;
        boolean groups = false;
        char found = mark;
        for (int at = from; at < to; at++) {
            char c = text[at];
            if (length == MAX_LENGTH) {
                return Double.NaN;
            } else if (isDigit(c) || c == '-' || c == '+' || (c == 'e' || c == 'E') && length > 0) {
                plain[length++] = c;
            } else if (c == '\u2212') {
                plain[length++] = '-';
            } else if ((c == '.' || c == ',') && (c == found || found == UNDECIDED)) {
                found = c;
                fraction = true;
                plain[length++] = '.';
            } else if (!fraction && separatesThousands(text, from, at, to)) {
                groups |= c == '.' || c == ',';
            } else if (length > 0
                    && text[to - 1] == '%'
                    && (at == to - 1 || at == to - 2 && Character.isSpaceChar(c))) {
                percent = true;
            } else {
                return Double.NaN;
            }
        }
        if (length == 0 || !isDigit(plain[length - 1]) && plain[length - 1] != '.') {
            return Double.NaN;
        }
        try {
            double value = JavaDoubleParser.parseDouble(plain, 0, length);
            mark = found;
            grouped |= groups;
            return value;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private static boolean separatesThousands(char[] text, int from, int at, int to) {
        int before = at;
        while (before > from && isDigit(text[before - 1])) {
            before--;
        }
        int after = at + 1;
        while (after < to && isDigit(text[after])) {
            after++;
        }
        boolean leading = before == from || text[before - 1] != text[at];
        return ".,' \u00a0\u202f\u2019".indexOf(text[at]) >= 0
                && after - at == 4
                && (after == to || text[after] != 'e' && text[after] != 'E')
                && at > before
                && at - before <= 3
                && !(leading && text[before] == '0');
    }

    public static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    /** The decimal mark that these cells prove, or else one that they have, the point first. */
    public static char likelyMark(List<String> cells) {
        char proven = provenMark(cells.stream());
        if (proven != UNDECIDED) {
            return proven;
        }
        NumberParser point = new NumberParser('.');
        List<String> numbers =
                cells.stream().filter(cell -> !Double.isNaN(point.parse(cell))).toList();
        return numbers.stream().anyMatch(cell -> cell.contains("."))
                ? '.'
                : numbers.stream().anyMatch(cell -> cell.contains(",")) ? ',' : UNDECIDED;
    }

    /** The decimal mark that these cells prove, or undecided if there is none or each could separate thousands. */
    static char provenMark(Stream<String> cells) {
        NumberParser point = new NumberParser('.');
        NumberParser comma = new NumberParser(',');
        int votes = cells.mapToInt(
                        cell -> Boolean.compare(Double.isNaN(comma.parse(cell)), Double.isNaN(point.parse(cell))))
                .sum();
        return votes == 0 ? UNDECIDED : votes > 0 ? '.' : ',';
    }
}
