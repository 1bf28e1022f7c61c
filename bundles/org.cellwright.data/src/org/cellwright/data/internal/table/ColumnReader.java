package org.cellwright.data.internal.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellwright.data.ImportOptions;
import org.cellwright.data.LogSource;
import org.cellwright.data.internal.samples.Notices;
import org.cellwright.data.internal.samples.NumberBuffer;
import org.cellwright.data.internal.time.DateColumn;
import org.cellwright.data.internal.time.TimeParser;
import org.cellwright.data.internal.time.TimeParser.Kind;

/** Turns the cells of one column into numbers, in the file's own unit. A missing value is NaN. */
public final class ColumnReader {
    private static final Set<String> NO_VALUE =
            Set.of("nan", "-nan", "na", "n/a", "#n/a", "null", "none", "nat", "<na>", "-", "--", "---", "?");
    private static final Pattern DISCHARGING = Pattern.compile(
            "d|dis|ela|.*(disch|dischg|dis[ _-]ch|dch|dsg|dsch|entlad|\u653e\u7535).*|d[ _-](cc|cv|cp|cr|rate).*|cc(cv)?[ _-]?dc?");
    private static final Pattern CHARGING =
            Pattern.compile("c|cha|lad|ccc|(?!not).*(charg|chr?g|lade|\u5145\u7535).*|c[ _-](cc|cv|cp|rate).*");

    private static final Pattern TYPED = Pattern.compile("(\\(?)([-+]?[\\d.,]+)([-)]?) ?([\\p{L}\u00b0]*)");

    /** Instruments write values such as 9.9e37 for an overload. Nanoseconds since 1970 stay below this. */
    private static final double MAX_MAGNITUDE = 1e20;

    private static final int MAX_TYPED_LENGTH = 40;

    private final Quantity quantity;
    private final TableLayout.Selection selection;
    private final NumberParser numbers;
    private final boolean markProven;
    private final TimeParser times = new TimeParser();
    private final DateColumn dates = new DateColumn();
    private final NumberBuffer values = new NumberBuffer();
    private final boolean clockStyle;
    private double pending = Double.NaN;
    private boolean pendingDate;
    private String pendingFault;
    private char[] lastMode = {};
    private double lastDirection;
    private String firstFault;
    private int firstFaultLine;
    private int faults;
    private int filled;

    ColumnReader(Quantity quantity, TableLayout.Selection selection, char mark, boolean markProven) {
        this.quantity = quantity;
        this.selection = selection;
        this.numbers = new NumberParser(mark);
        this.markProven = markProven;
        this.clockStyle = selection.kind() != Kind.NUMBER
                && selection.kind() != Kind.NONE
                && (quantity.units() == ColumnUnit.TIME || quantity == Quantity.DATE);
    }

    public TableLayout.Selection selection() {
        return selection;
    }

    public boolean isClockStyle() {
        return clockStyle;
    }

    boolean sawPercent() {
        return numbers.sawPercent();
    }

    DateColumn dates() {
        return dates;
    }

    NumberBuffer values() {
        return values;
    }

    void number(double value) {
        pending = Math.abs(value) < MAX_MAGNITUDE && (!clockStyle || value == 0 && !selection.isDate())
                ? value
                : Double.NaN;
    }

    /** Takes a cell that is not empty and has no space around it. */
    void text(char[] text, int from, int to) {
        if (quantity == Quantity.MODE) {
            pending = direction(text, from, to);
            return;
        }
        if (clockStyle) {
            Kind kind = times.parse(text, from, to);
            pendingDate = kind == Kind.DATE || kind == Kind.DATE_AND_TIME;
            boolean fits = selection.isDate() ? pendingDate : kind == Kind.DURATION || kind == Kind.TWO_PARTS;
            pending = fits ? times.seconds : Double.NaN;
        } else {
            number(numbers.parse(text, from, to));
        }
        if (Double.isNaN(pending)) {
            String cell = new String(text, from, to - from);
            if (!NO_VALUE.contains(cell.toLowerCase(Locale.ROOT))) {
                number(clockStyle || cell.length() > MAX_TYPED_LENGTH ? Double.NaN : typed(cell));
                pendingFault = hasValue() ? null : cell;
            }
        }
    }

    /** A number as it is typed by hand or formatted by a spreadsheet: {@code 3.7 V}, {@code (1.5)}, {@code 1.5-}. */
    private double typed(String cell) {
        Matcher parts = TYPED.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC));
        if (!parts.matches()) {
            return Double.NaN;
        }
        boolean bracketed = !parts.group(1).isEmpty();
        double value = numbers.parse(parts.group(2));
        if (bracketed != parts.group(3).equals(")")
                || value < 0 && !parts.group(3).isEmpty()) {
            return Double.NaN;
        }
        value = parts.group(3).isEmpty() ? value : -value;
        if (parts.group(4).isEmpty()) {
            return value;
        }
        ColumnUnit column =
                Objects.requireNonNullElse(selection.unit(), quantity.units().getFirst());
        ColumnUnit unit = ColumnUnit.withSpelling(
                        quantity.units(), Heading.of(parts.group(4)).key())
                .orElse(null);
        return unit == null
                ? Double.NaN
                : unit == column ? value : (value * unit.factor() + unit.offset() - column.offset()) / column.factor();
    }

    /** 1 for discharge, -1 for charge and 0 for any other mode. */
    private double direction(char[] text, int from, int to) {
        if (!Arrays.equals(text, from, to, lastMode, 0, lastMode.length)) {
            lastMode = Arrays.copyOfRange(text, from, to);
            String mode = new String(text, from, Math.min(to - from, 60)).toLowerCase(Locale.ROOT);
            lastDirection = DISCHARGING.matcher(mode).matches()
                    ? 1
                    : CHARGING.matcher(mode).matches() ? -1 : 0;
        }
        return lastDirection;
    }

    boolean hasValue() {
        return !Double.isNaN(pending);
    }

    void keep(int line) {
        if (hasValue()) {
            filled++;
            if (pendingDate) {
                dates.add(values.size(), times);
            }
        } else if (pendingFault != null && faults++ == 0) {
            firstFault = pendingFault;
            firstFaultLine = line;
        }
        values.add(pending);
        discard();
    }

    void discard() {
        pending = Double.NaN;
        pendingDate = false;
        pendingFault = null;
    }

    /** Reports unreadable cells, and refuses a required column in which most cells are unreadable. */
    public void report(LogSource source, Notices notices) {
        String expected = clockStyle ? "a time like those above it" : "a number";
        if (faults > filled && quantity.isEssential()) {
            throw source.error(
                    firstFaultLine,
                    Notices.quoted(firstFault) + " in " + selection.quoted() + " is not " + expected
                            + ", nor are most other cells of that column",
                    "Choose another with " + ImportOptions.mention(quantity.columnOption()) + ", or set "
                            + ImportOptions.mention("decimal_mark") + ".");
        }
        if (faults > 0) {
            notices.add("took " + Notices.counted(faults, "cell") + " of " + selection.quoted() + " as missing: "
                    + Notices.quoted(firstFault) + " at " + notices.place(firstFaultLine) + " is not " + expected);
        }
        if (numbers.sawGrouping() && !markProven) {
            notices.add(
                    "read the marks in " + selection.quoted() + " as separators of thousands, as the file has another"
                            + " decimal mark. If that is wrong, set " + ImportOptions.mention("decimal_mark"));
        }
    }
}
