package org.cellwright.data.formats.tests;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.Charset;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.data.Log;

/** One of the many ways in which a log gets saved, drawn at random. */
final class Dialect {
    private record Column(String name, String unit, IntFunction<String> cell) {}

    private final Random random;
    private final Log log;
    private final String separator;
    private final boolean decimalComma;
    private final boolean quotesAll;

    Dialect(Random random, Log log) {
        this.random = random;
        this.log = log;
        separator = any(",", ";", "\t", "|", ", ");
        decimalComma = !separator.equals(", ") && random.nextInt(3) == 0;
        quotesAll = random.nextInt(6) == 0;
    }

    /** A cell with a resistance under pulses of current, in values that few decimals hold exactly. */
    static Log pulses(Random random, int size) {
        double[] time = new double[size];
        double[] current = new double[size];
        double[] voltage = new double[size];
        double[] temperature = new double[size];
        int longestStep = random.nextBoolean() ? 4 : 1200;
        for (int k = 0; k < size; k++) {
            time[k] = k == 0 ? 0 : time[k - 1] + 0.25 * (longestStep + random.nextInt(longestStep));
            current[k] = k % 7 == 0 ? (k % 2 == 0 ? 1 : -1) * (500 + random.nextInt(4000)) / 1e3 : current[k - 1];
            voltage[k] = Math.rint(3700 - 40 * current[k] + random.nextGaussian()) / 1e3;
            temperature[k] = 273.15 + (random.nextInt(100) + 200) / 10.0;
        }
        return new Log("pulses", time, current, voltage, temperature, Log.ABSENT, Log.ABSENT);
    }

    byte[] bytes() {
        List<Column> columns = new ArrayList<>(List.of(time(), current(), voltage(), temperature()));
        for (Column extra : List.of(
                new Column("Record", "", k -> Integer.toString(k + 1)),
                new Column("Power", "W", k -> number(log.current()[k] * log.voltage()[k])),
                new Column("Voltage limit", "V", k -> number(4.2)),
                new Column("Remark", "", k -> k % 5 == 0 ? "ok; \"see\", below" : ""))) {
            if (random.nextInt(3) == 0) {
                columns.add(extra);
            }
        }
        Collections.shuffle(columns, random);
        List<String> lines = new ArrayList<>();
        if (random.nextBoolean()) {
            lines.addAll(List.of(
                    "Test of the 5\" pouch, at 25 \u00b0C",
                    "",
                    line(Stream.of("Capacity", "3", "Ah")),
                    line(Stream.of("Voltage", "2.5", "4.2"))));
        }
        lines.addAll(header(columns));
        boolean blanks = random.nextInt(4) == 0;
        String trailing = any("", "", separator);
        for (int k = 0; k < log.size(); k++) {
            int row = k;
            lines.add(line(columns.stream().map(column -> column.cell().apply(row))) + trailing);
            if (blanks && random.nextInt(5) == 0) {
                lines.add(any("", separator.repeat(columns.size() - 1)));
            }
        }
        String lineBreak = any("\n", "\r\n", "\r");
        String text = String.join(lineBreak, lines) + lineBreak;
        String charset = any("UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252", "IBM850");
        return ((charset.startsWith("UTF") && random.nextBoolean() ? "\ufeff" : "") + text)
                .getBytes(Charset.forName(charset));
    }

    private List<String> header(List<Column> columns) {
        UnaryOperator<String> casing =
                any(name -> name, name -> name.toUpperCase(Locale.ROOT), name -> name.toLowerCase(Locale.ROOT));
        if (random.nextInt(4) == 0) {
            String form = any("%s", "[%s]", "(%s)");
            return List.of(
                    line(columns.stream().map(Column::name).map(casing)),
                    line(columns.stream().map(column -> column.unit().isEmpty() ? "" : form.formatted(column.unit()))));
        }
        String form = any("%s (%s)", "%s[%s]", "%s/%s", "%s %s", "%s#%s", "%s, %s", "%s\n(%s)", "%s in %s");
        return List.of(line(columns.stream()
                .map(column -> column.unit().isEmpty()
                        ? casing.apply(column.name())
                        : form.formatted(casing.apply(column.name()), column.unit()))));
    }

    private Column time() {
        String name = any("Time", "Test Time", "Total_Time", "Elapsed time", "Zeit");
        return switch (random.nextInt(6)) {
            case 0 -> new Column(name, "s", k -> number(log.time()[k]));
            case 1 -> new Column(name, "ms", k -> number(log.time()[k] * 1000));
            case 2 -> {
                int seconds = any(60, 3600);
                yield new Column(name, seconds == 60 ? "min" : "h", k -> number(log.time()[k] / seconds));
            }
            case 3 -> {
                String days = any("", "d ", ".", " days ");
                yield new Column(name, "", k -> duration(log.time()[k], days));
            }
            case 4 -> new Column("Timestamp", "", k -> number(1_700_000_000 + log.time()[k]));
            default -> {
                DateTimeFormatter format = DateTimeFormatter.ofPattern(
                        any(
                                "uuuu-MM-dd HH:mm:ss.SSS",
                                "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'",
                                "M/d/uuuu h:mm:ss.SSS a",
                                "dd.MM.uuuu HH:mm:ss,SSS",
                                "dd/MM/uu HH:mm:ss.SSS",
                                "dd-MMM-uuuu HH:mm:ss.SSS"),
                        Locale.US);
                LocalDateTime start = LocalDateTime.of(2024, 1 + random.nextInt(12), 1 + random.nextInt(28), 23, 59);
                yield new Column(
                        any("Date Time", "Timestamp", "Time"),
                        "",
                        k -> format.format(start.plusNanos((long) (log.time()[k] * 1e9))));
            }
        };
    }

    private static String duration(double seconds, String days) {
        long hours = (long) seconds / 3600;
        return (days.isEmpty() ? "" : hours / 24 + days)
                + String.format(
                        Locale.ROOT,
                        "%02d:%02d:%06.3f",
                        days.isEmpty() ? hours : hours % 24,
                        (long) seconds / 60 % 60,
                        seconds % 60);
    }

    private Column current() {
        String unit = any("A", "mA", "\u00b5A");
        double factor = any(1, -1) * (unit.equals("A") ? 1 : unit.equals("mA") ? 1e3 : 1e6);
        return new Column(any("Current", "I", "Cell current", "Strom"), unit, k -> number(log.current()[k] * factor));
    }

    private Column voltage() {
        int factor = any(1, 1000);
        return new Column(
                any("Voltage", "U", "Potential", "V_batt"),
                factor == 1 ? "V" : "mV",
                k -> number(log.voltage()[k] * factor));
    }

    private Column temperature() {
        boolean kelvin = random.nextBoolean();
        return new Column(
                any("Temperature", "Cell temp", "T1"),
                kelvin ? "K" : any("\u00b0C", "degC"),
                k -> number(log.temperature()[k] - (kelvin ? 0 : 273.15)));
    }

    private String number(double value) {
        String digits = BigDecimal.valueOf(value)
                .round(new MathContext(14))
                .stripTrailingZeros()
                .toString();
        return decimalComma ? digits.replace('.', ',') : digits;
    }

    private String line(Stream<String> cells) {
        return cells.map(cell -> quotesAll
                                || cell.contains(separator.substring(0, 1))
                                || cell.contains("\"")
                                || cell.contains("\n")
                        ? '"' + cell.replace("\"", "\"\"") + '"'
                        : cell)
                .collect(Collectors.joining(separator));
    }

    @SafeVarargs
    private <T> T any(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
