package org.cellwright.study.internal.microgrid;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellwright.core.InputException;

/** Finds the time of each row of a weather table, in seconds from the midnight before the first. */
record WeatherClock(TextGrid table, TextGrid.Row header, List<TextGrid.Row> rows) {
    private static final Pattern DATE = Pattern.compile("^(\\d{1,4})[-/.](\\d{1,2})[-/.](\\d{1,4})");
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(?:^|[ T])(\\d{1,2}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d+)?))? ?(?:([AP])M)?(?: ?(?:Z|UTC|([-+]\\d\\d):?(\\d\\d)?))?$");

    /** @param named the column that the user chose */
    double[] times(OptionalInt named) {
        OptionalInt clock =
                named.isPresent() ? named : find(i -> CLOCK.matcher(first(i)).find());
        double[] time;
        if (clock.isPresent() && CLOCK.matcher(first(clock.getAsInt())).find()) {
            int column = clock.getAsInt();
            double zone = zone(rows.getFirst(), column);
            time = withDays(column(row -> timeOfDay(row, column) - zone(row, column) + zone));
        } else {
            time = fromNumbers(named);
        }
        for (int k = 1; k < time.length; k++) {
            if (time[k] <= time[k - 1]) {
                throw table.error(
                        rows.get(k).line(),
                        "the time does not increase from the previous row",
                        "Sort the rows, remove repeated ones, and keep to one time zone.");
            }
        }
        double midnight = Math.floor(time[0] / Weather.DAY) * Weather.DAY;
        return Arrays.stream(time).map(at -> at - midnight).toArray();
    }

    private double[] fromNumbers(OptionalInt named) {
        OptionalInt hours = headed("^hour$");
        OptionalInt minutes = headed("^minute$");
        if (named.isEmpty() && hours.isPresent()) {
            return withDays(column(row -> 3600 * number(row, hours.getAsInt())
                    + (minutes.isPresent() ? 60 * number(row, minutes.getAsInt()) : 0)));
        }
        int column = named.orElseGet(() -> headed("^(elapsed|time|timestamp|date|datetime|t)\\b|^([ecmph]st|utc|hhmm)$")
                .orElseThrow(() -> table.error(
                        header.line(),
                        "no column looks like the time",
                        "Head it time_s, or name it with time_column after the file's name.")));
        String heading = WeatherFile.words(header.cell(column));
        if (heading.matches(".*\\b([ecmph]st|utc|hhmm)")) {
            return withDays(column(row -> packedTime(row, column)));
        }
        return switch (heading.replaceFirst(".* ", "")) {
            case "s", "sec", "seconds" -> column(row -> number(row, column));
            case "min", "minutes" -> column(row -> 60 * number(row, column));
            case "h", "hour", "hours" -> column(row -> 3600 * number(row, column));
            default -> fromStamps(column);
        };
    }

    /** Without a unit, only dates since 1990 are unambiguous: Unix seconds, or a spreadsheet's days with a fraction. */
    private double[] fromStamps(int column) {
        double[] values = column(row -> number(row, column));
        if (values[0] > 6e8 && values[0] < 4e9) {
            table.notice("took '" + header.cell(column) + "' for Unix time, so days begin at midnight UTC");
            return values;
        }
        if (values[0] > 32_874 && values[0] < 73_000 && Math.abs(values[1] - values[0]) <= 0.25) {
            table.notice("took '" + header.cell(column) + "' for a spreadsheet's dates");
            return Arrays.stream(values)
                    .map(days -> Math.rint(days * Weather.DAY))
                    .toArray();
        }
        throw table.error(
                header.line(),
                "the column '" + header.cell(column) + "' does not say its unit",
                "End its heading with s, min, h or hhmm, as in time_s.");
    }

    /** Such as 1305 for five past one. */
    private double packedTime(TextGrid.Row row, int column) {
        double packed = number(row, column);
        if (packed < 0 || packed > 2400 || packed % 100 >= 60) {
            throw notA("time as hhmm", row, column);
        }
        return 3600 * Math.floor(packed / 100) + 60 * (packed % 100);
    }

    /** Without a date, a new day begins where the clock goes back by more than 12 hours. */
    private double[] withDays(double[] clock) {
        OptionalInt date = find(i -> DATE.matcher(first(i)).find());
        OptionalInt year = headed("^year$");
        OptionalInt month = headed("^month$");
        OptionalInt day = headed(month.isPresent() ? "^day$" : "^(doy|day of year|day)$");
        double[] days = new double[clock.length];
        if (date.isPresent()) {
            days = dates(date.getAsInt());
        } else if (year.isPresent() && day.isPresent()) {
            days = column(row -> epochDay(
                            row,
                            day.getAsInt(),
                            (int) number(row, year.getAsInt()),
                            month.isPresent() ? (int) number(row, month.getAsInt()) : 1,
                            1)
                    + number(row, day.getAsInt()));
        } else {
            for (int k = 1; k < clock.length; k++) {
                days[k] = days[k - 1] + (clock[k] < clock[k - 1] - Weather.DAY / 2 ? 1 : 0);
            }
        }
        double[] time = new double[clock.length];
        for (int k = 0; k < time.length; k++) {
            time[k] = (days[k] - days[0]) * Weather.DAY + clock[k];
        }
        return time;
    }

    /** Of the two ways to read 01/02/2024, takes the one in which the rows span less time. */
    private double[] dates(int column) {
        List<double[]> readings = new ArrayList<>();
        InputException error = null;
        for (boolean dayFirst : List.of(true, false)) {
            try {
                readings.add(column(row -> date(row, column, dayFirst)));
            } catch (InputException impossible) {
                error = impossible;
            }
        }
        if (readings.isEmpty()) {
            throw error;
        }
        return Collections.min(readings, Comparator.comparingDouble(days -> IntStream.range(1, days.length)
                .mapToDouble(k -> Math.abs(days[k] - days[k - 1]))
                .sum()));
    }

    private double date(TextGrid.Row row, int column, boolean dayFirst) {
        Matcher date = DATE.matcher(row.cell(column));
        if (!date.find()) {
            throw notA("date", row, column);
        }
        int[] parts = IntStream.rangeClosed(1, 3)
                .map(i -> Integer.parseInt(date.group(i)))
                .toArray();
        return date.group(1).length() == 4
                ? epochDay(row, column, parts[0], parts[1], parts[2])
                : epochDay(row, column, parts[2], parts[dayFirst ? 1 : 0], parts[dayFirst ? 0 : 1]);
    }

    private double epochDay(TextGrid.Row row, int column, int year, int month, int day) {
        try {
            return LocalDate.of(year, month, day).toEpochDay();
        } catch (DateTimeException e) {
            throw notA("date", row, column);
        }
    }

    private double timeOfDay(TextGrid.Row row, int column) {
        Matcher clock = CLOCK.matcher(row.cell(column));
        if (!clock.find()) {
            // Spreadsheets leave the time off a date at midnight.
            if (DATE.matcher(row.cell(column)).matches()) {
                return 0;
            }
            throw notA("time", row, column);
        }
        int hour = Integer.parseInt(clock.group(1));
        if (clock.group(4) != null) {
            hour = hour % 12 + (clock.group(4).equalsIgnoreCase("P") ? 12 : 0);
        }
        return 3600.0 * hour
                + 60 * Integer.parseInt(clock.group(2))
                + (clock.group(3) == null ? 0 : WeatherFile.number(clock.group(3)));
    }

    private double zone(TextGrid.Row row, int column) {
        Matcher clock = CLOCK.matcher(row.cell(column));
        if (!clock.find() || clock.group(5) == null) {
            return 0;
        }
        double minutes = clock.group(6) == null ? 0 : Integer.parseInt(clock.group(6));
        return 3600.0 * Integer.parseInt(clock.group(5)) + 60 * (clock.group(5).startsWith("-") ? -minutes : minutes);
    }

    private double number(TextGrid.Row row, int column) {
        double value = WeatherFile.number(row.cell(column));
        if (!Double.isFinite(value)) {
            throw notA("number", row, column);
        }
        return value;
    }

    private InputException notA(String kind, TextGrid.Row row, int column) {
        return table.error(
                row.line(),
                "'" + row.cell(column) + "' in the column '" + header.cell(column) + "' is not a " + kind,
                "Correct or remove this row.");
    }

    /** From the second row, since the first may be a bare date at midnight. */
    private String first(int column) {
        return rows.get(1).cell(column);
    }

    private double[] column(ToDoubleFunction<TextGrid.Row> value) {
        return rows.stream().mapToDouble(value).toArray();
    }

    private OptionalInt headed(String pattern) {
        return find(i -> WeatherFile.has(header.cell(i), pattern));
    }

    private OptionalInt find(IntPredicate demanded) {
        return IntStream.range(0, header.cells().size()).filter(demanded).findFirst();
    }
}
