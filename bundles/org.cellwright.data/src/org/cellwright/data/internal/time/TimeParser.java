package org.cellwright.data.internal.time;

import java.util.Locale;
import org.cellwright.data.internal.table.NumberParser;

/** Reads durations, times of day and dates, without regard to the JVM's locale and zone. Holds the last one read. */
public final class TimeParser {
    /** What a cell holds. */
    public enum Kind {
        NONE,
        NUMBER,
        /** Two parts without a fraction, which can be hours and minutes or minutes and seconds; read as the latter. */
        TWO_PARTS,
        DURATION,
        DATE,
        DATE_AND_TIME
    }

    /** How a date is written. */
    enum Order {
        /** The month is known to be the first number. */
        CERTAIN,
        /** With points, as only day-first countries write. */
        DOTTED,
        OPEN
    }

    private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec ";
    private static final String GERMAN_MONTHS = "jan feb mrz apr mai jun jul aug sep okt nov dez ";
    private static final int MAX_NUMBERS = 12;

    /** The duration, or the time since midnight UTC. */
    public double seconds;

    int year;
    int first;
    int second;
    Order order;

    private final long[] numbers = new long[MAX_NUMBERS];
    private final int[] widths = new int[MAX_NUMBERS];
    private final char[] before = new char[MAX_NUMBERS];
    private int count;
    private int month;
    private char meridiem;

    public Kind parse(String text) {
        return parse(text.toCharArray(), 0, text.length());
    }

    /** Never returns NUMBER: {@link NumberParser} reads plain numbers. */
    public Kind parse(char[] text, int from, int to) {
        if (to - from > 64 || !split(text, from, to)) {
            return Kind.NONE;
        }
        int hour = 0;
        while (hour < count && (hour + 1 == count || before[hour + 1] != ':')) {
            hour++;
        }
        seconds = 0;
        if (hour + (month > 0 ? 1 : 0) == 3) {
            if (!readDate()) {
                return Kind.NONE;
            }
            return hour == count ? Kind.DATE : readTime(hour, true) == Kind.NONE ? Kind.NONE : Kind.DATE_AND_TIME;
        }
        if (hour > 1 || hour == count || month > 0 || before[0] == '-') {
            return Kind.NONE;
        }
        Kind kind = readTime(hour, hour == 1 || meridiem != 0);
        seconds += hour == 1 ? numbers[0] * 86_400.0 : 0;
        return kind;
    }

    private boolean split(char[] text, int from, int to) {
        count = 0;
        month = 0;
        meridiem = 0;
        int at = from;
        while (at < to) {
            int start = at;
            if (NumberParser.isDigit(text[at])) {
                if (count == MAX_NUMBERS) {
                    return false;
                }
                long value = 0;
                for (; at < to && NumberParser.isDigit(text[at]); at++) {
                    value = at - start < 15 ? value * 10 + text[at] - '0' : value;
                }
                numbers[count] = value;
                widths[count] = Math.min(at - start, 15);
                before[count++] = start == from ? 0 : text[start - 1];
            } else if (Character.isLetter(text[at])) {
                while (at < to && Character.isLetter(text[at])) {
                    at++;
                }
                if (at - start > 1 && !readWord(new String(text, start, at - start).toLowerCase(Locale.ROOT))) {
                    return false;
                }
            } else {
                at++;
            }
        }
        return count > 1;
    }

    private boolean readWord(String word) {
        if (word.equals("am") || word.equals("pm")) {
            meridiem = word.charAt(0);
            return true;
        }
        String stem = word.substring(0, Math.min(3, word.length())) + " ";
        int index = Math.max(MONTHS.indexOf(stem), GERMAN_MONTHS.indexOf(stem));
        if (index >= 0 && index % 4 == 0) {
            month = index / 4 + 1;
            return true;
        }
        // A zone's name follows the time, and is the same throughout a file but for summer time.
        return count > 3 || "day mon tue wed thu fri sat sun ".contains(stem);
    }

    private boolean readDate() {
        boolean yearFirst = widths[0] == 4;
        int yearAt = yearFirst ? 0 : month > 0 ? 1 : 2;
        if (widths[yearAt] != 2 && widths[yearAt] != 4) {
            return false;
        }
        year = (int) numbers[yearAt] + (widths[yearAt] == 2 ? 2000 : 0);
        int at = yearFirst ? 1 : 0;
        first = month > 0 ? month : (int) Math.min(numbers[at], 99);
        second = (int) Math.min(numbers[month > 0 ? at : at + 1], 99);
        order = yearFirst || month > 0 ? Order.CERTAIN : before[1] == '.' ? Order.DOTTED : Order.OPEN;
        return first >= 1
                && second >= 1
                && Math.max(first, second) <= 31
                && (order == Order.CERTAIN ? first : Math.min(first, second)) <= 12;
    }

    private Kind readTime(int from, boolean startsWithHour) {
        int at = from + 1;
        while (at < count && before[at] == ':') {
            at++;
        }
        int parts = at - from;
        double fraction = 0;
        boolean fractional = at < count && (before[at] == '.' || before[at] == ',');
        if (fractional || parts == 4 && widths[at - 1] == 3) {
            int index = fractional ? at++ : from + --parts;
            fraction = numbers[index] / Math.pow(10, widths[index]);
        }
        int hour = parts == 4 ? from + 1 : from;
        if (parts > 4 || numbers[from + parts - 1] > 60 || parts > 2 && numbers[hour + 1] > 59) {
            return Kind.NONE;
        }
        if (parts == 2 && !startsWithHour) {
            seconds = numbers[from] * 60.0 + numbers[from + 1] + fraction;
            return at < count ? Kind.NONE : fractional ? Kind.DURATION : Kind.TWO_PARTS;
        }
        double hours = meridiem == 0 ? numbers[hour] : numbers[hour] % 12 + (meridiem == 'p' ? 12 : 0);
        hours += parts == 4 ? numbers[from] * 24.0 : 0;
        seconds = hours * 3600 + numbers[hour + 1] * 60 + (parts > 2 ? numbers[hour + 2] + fraction : fraction * 60);
        if (at < count && (before[at] == '+' || before[at] == '-')) {
            long minutes = widths[at] == 4
                    ? numbers[at] / 100 * 60 + numbers[at] % 100
                    : numbers[at] * 60 + (at + 1 < count ? numbers[at + 1] : 0);
            seconds -= (before[at] == '+' ? 60.0 : -60.0) * minutes;
            return Kind.DURATION;
        }
        return at < count ? Kind.NONE : Kind.DURATION;
    }
}
