package org.cellwright.data.formats.internal.excel;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellwright.data.Rows;

/** The number formats of a workbook. They show whether a number is a date or a duration, both stored as days. */
final class CellStyles {
    private enum Kind {
        NUMBER,
        DATE,
        TIME
    }

    /** Quoted and escaped text, colours and locales; not the {@code [h]} of a duration. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*]|general");

    private static final DateTimeFormatter DATE_AND_TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT);
    private static final LocalDateTime DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);

    /** In days. Smaller values are durations and larger ones dates, also in workbooks that count from 1904. */
    private static final int MAX_DURATION_DAYS = 20_000;

    private static final int LAST_DAY = 2_958_465;

    private final Map<Integer, Kind> formats = new HashMap<>();
    private final List<Integer> styles = new ArrayList<>();

    CellStyles() {
        IntStream.rangeClosed(14, 17).forEach(id -> formats.put(id, Kind.DATE));
        IntStream.of(18, 19, 20, 21, 22, 45, 46, 47).forEach(id -> formats.put(id, Kind.TIME));
    }

    void addFormat(int id, String code) {
        String plain = LITERALS.matcher(
                        code.substring(0, Math.min(code.length(), 255)).toLowerCase(Locale.ROOT))
                .replaceAll("");
        boolean time = plain.contains("h") || plain.contains("s");
        formats.put(
                id,
                plain.contains("#") || plain.matches("(?s)0.*")
                        ? Kind.NUMBER
                        : time ? Kind.TIME : plain.contains("y") || plain.contains("d") ? Kind.DATE : Kind.NUMBER);
    }

    void addStyle(int formatId) {
        styles.add(formatId);
    }

    /** Adds a numeric cell to a row, as text if it is a date or a duration. */
    void put(Rows rows, double value, int style) {
        Kind kind = style >= 0 && style < styles.size()
                ? formats.getOrDefault(styles.get(style), Kind.NUMBER)
                : Kind.NUMBER;
        if (kind == Kind.NUMBER || !(value >= 0 && value <= LAST_DAY)) {
            rows.number(value);
        } else if (value < MAX_DURATION_DAYS) {
            long micros = Math.round(value * 86_400e6);
            long seconds = micros / 1_000_000;
            rows.text(seconds / 3600 + ":" + seconds / 60 % 60 + ":" + seconds % 60 + "."
                    + Long.toString(1_000_000 + micros % 1_000_000).substring(1));
        } else {
            LocalDateTime date = DAY_ZERO.plus(java.time.Duration.ofMillis(Math.round(value * 86_400e3)));
            rows.text(
                    kind == Kind.DATE && value == Math.rint(value)
                            ? date.toLocalDate().toString()
                            : DATE_AND_TIME.format(date));
        }
    }
}
