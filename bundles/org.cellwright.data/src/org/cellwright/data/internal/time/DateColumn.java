package org.cellwright.data.internal.time;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cellwright.data.ImportOptions;
import org.cellwright.data.internal.samples.Notices;
import org.cellwright.extensions.Settings;

/** The dates of a column. The order of day and month is decided after all of them have been read. */
public final class DateColumn {
    private record Run(int fromRow, int year, int first, int second, TimeParser.Order order) {
        /** Days since 1970; NaN if there is no such date. */
        double day(boolean dayFirst) {
            boolean swap = dayFirst && order != TimeParser.Order.CERTAIN;
            int month = swap ? second : first;
            int day = swap ? first : second;
            return month <= 12 && YearMonth.of(year, month).isValidDay(day)
                    ? LocalDate.of(year, month, day).toEpochDay()
                    : Double.NaN;
        }
    }

    private final List<Run> runs = new ArrayList<>();

    public void add(int row, TimeParser date) {
        Run last = runs.isEmpty() ? null : runs.getLast();
        if (last == null || last.second != date.second || last.first != date.first || last.year != date.year) {
            runs.add(new Run(row, date.year, date.first, date.second, date.order));
        }
    }

    /**
     * Adds to each time of day the days since the first date.
     *
     * @param notices where to say that the order of day and month was inferred
     */
    public void addTo(double[] seconds, Settings settings, Notices notices) {
        boolean dayFirst =
                settings.findWord("date_order").map("day_first"::equals).orElseGet(() -> inferDayFirst(notices));
        double origin = runs.stream()
                .mapToDouble(run -> run.day(dayFirst))
                .filter(Double::isFinite)
                .findFirst()
                .orElse(0);
        for (int r = 0; r < runs.size(); r++) {
            double shift = (runs.get(r).day(dayFirst) - origin) * 86_400;
            int end = r + 1 < runs.size() ? runs.get(r + 1).fromRow : seconds.length;
            for (int k = runs.get(r).fromRow; k < end; k++) {
                seconds[k] += shift;
            }
        }
    }

    private boolean inferDayFirst(Notices notices) {
        long impossible = runs.stream()
                .mapToLong(run -> Boolean.compare(Double.isNaN(run.day(false)), Double.isNaN(run.day(true))))
                .sum();
        if (impossible != 0) {
            return impossible > 0;
        }
        if (runs.stream().noneMatch(run -> run.order == TimeParser.Order.OPEN)
                || totalDayChange(true) == totalDayChange(false)) {
            return true;
        }
        boolean dayFirst = totalDayChange(true) < totalDayChange(false);
        notices.add("the dates can be read day first or month first; took " + (dayFirst ? "day" : "month")
                + " first, which leaves the shorter pauses. If that is wrong, set "
                + ImportOptions.mention("date_order"));
        return dayFirst;
    }

    private double totalDayChange(boolean dayFirst) {
        return IntStream.range(1, runs.size())
                .mapToDouble(r ->
                        Math.abs(runs.get(r).day(dayFirst) - runs.get(r - 1).day(dayFirst)))
                .filter(Double::isFinite)
                .sum();
    }
}
