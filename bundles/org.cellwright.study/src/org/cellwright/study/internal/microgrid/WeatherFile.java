package org.cellwright.study.internal.microgrid;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cellwright.core.Decimals;
import org.cellwright.core.Spelling;
import org.cellwright.extensions.Settings;

/** Finds the irradiance and the air temperature in a table. */
final class WeatherFile {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern MISSING = Pattern.compile("(?i)|nan|#?n/?a|null|none|-+");

    /**
     * In order of preference: plane-of-array irradiance, then global horizontal, with a fixed sensor before a tracking
     * one.
     */
    private static final List<String> IRRADIANCE = List.of(
            "\\b(poa|gti|plane|tilted)\\b|^g i\\b",
            "^(?!.*tracker).*\\b(ghi|global)\\b|^g h\\b",
            "\\b(ghi|global)\\b",
            "irradia|solar rad|shortwave|\\bk?w m ?2?\\b");

    private static final String NOT_IRRADIANCE =
            "accum|\\bk?whr?\\b|\\bm?j m|direct|diffuse|\\bd[nh]i\\b|clear ?sky|\\buv";
    private static final List<String> TEMPERATURE =
            List.of("\\bair\\b.*temp|temp.*\\bair\\b|ambient|dry ?bulb|\\bt ?(2m|air|amb)\\b", "^temp(erature)?\\b");
    private static final String NOT_TEMPERATURE = "module|panel|cell|dew|wet|batter";
    private static final String UNIT = "|s|min|h|k?wh? m ?2?|(deg ?)?[cfk]|deg|m s|mm|[hk]?pa|mbar|[ymdhs ]+";
    private static final double MAX_GAP = 6 * 3600;
    private static final double MAX_IRRADIANCE = 2000;
    private static final double MIN_IRRADIANCE = -100;

    private final TextGrid table;
    private final Settings options;
    private final TextGrid.Row header;
    private final List<TextGrid.Row> rows;

    WeatherFile(TextGrid table, Settings options) {
        this.table = table;
        this.options = options;
        List<TextGrid.Row> all = table.rows();
        // Searching from the end skips footers and repeated headers, and stops before any numbers in a preamble.
        int headerAt = -1;
        boolean inTable = false;
        for (int i = all.size() - 1; i >= 0; i--) {
            if (isData(all.get(i))) {
                inTable = true;
            } else if (headerAt >= 0
                    && !all.get(i).cells().equals(all.get(headerAt).cells())) {
                break;
            } else if (inTable) {
                headerAt = i;
            }
        }
        if (headerAt < 0) {
            throw table.error(
                    0, "there is no table with a header here", "Start it with: time_s,irradiance_W/m^2,temperature_C");
        }
        TextGrid.Row last = all.get(headerAt);
        header = headerAt > 0
                        && last.cells().stream().allMatch(cell -> words(cell).matches(UNIT))
                ? withUnits(all.get(headerAt - 1), last)
                : last;
        rows = all.stream().skip(headerAt).filter(WeatherFile::isData).toList();
    }

    private static TextGrid.Row withUnits(TextGrid.Row names, TextGrid.Row units) {
        return new TextGrid.Row(
                names.line(),
                IntStream.range(0, names.cells().size())
                        .mapToObj(i ->
                                words(units.cell(i)).isEmpty() ? names.cell(i) : names.cell(i) + " " + units.cell(i))
                        .toList());
    }

    private static boolean isData(TextGrid.Row row) {
        List<String> filled = row.cells().stream()
                .filter(cell -> !MISSING.matcher(cell).matches())
                .toList();
        return 2
                        * filled.stream()
                                .filter(cell -> cell.matches("[-+\u2212.,]{0,2}\\d.*"))
                                .count()
                > filled.size();
    }

    Weather weather() {
        if (rows.size() < 2) {
            throw table.error(header.line(), "weather needs two rows or more", "");
        }
        int irradianceColumn = column("irradiance_column", IRRADIANCE, NOT_IRRADIANCE, "irradiance");
        double[] time = new WeatherClock(table, header, rows).times(named("time_column"));
        double scale = words(header.cell(irradianceColumn)).matches(".*\\bkw m.*") ? 1000 : 1;
        double[] irradiance =
                withGapsFilled(time, irradianceColumn, value -> scale * value, MIN_IRRADIANCE, MAX_IRRADIANCE);
        Arrays.setAll(irradiance, k -> Math.max(0, irradiance[k]));
        double[] temperature = new double[time.length];
        String airName = "20 degC";
        if (options.findWord("temperature_column").filter("none"::equals).isPresent()) {
            Arrays.fill(temperature, 293.15);
        } else {
            int air = column("temperature_column", TEMPERATURE, NOT_TEMPERATURE, "air temperature");
            temperature = withGapsFilled(time, air, toKelvin(words(header.cell(air))), 183.15, 343.15);
            airName = "'" + header.cell(air) + "'";
        }
        table.notice("irradiance from '" + header.cell(irradianceColumn) + "', air temperature from " + airName);
        return new Weather(table.name(), time, irradiance, temperature);
    }

    private static DoubleUnaryOperator toKelvin(String heading) {
        if (heading.matches(".*\\b(deg ?)?(f|fahrenheit)")) {
            return value -> (value - 32) / 1.8 + 273.15;
        }
        return heading.matches(".*\\b(k|kelvin)") ? value -> value : value -> value + 273.15;
    }

    /** A heading in lower case, with single spaces for all else but letters and digits. */
    static String words(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", " ").strip();
    }

    /** NaN for anything else. */
    static double number(String cell) {
        String plain = cell.replace('\u2212', '-').replace(',', '.');
        return NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
    }

    private OptionalInt named(String option) {
        Optional<String> name = options.findWord(option);
        if (name.isEmpty()) {
            return OptionalInt.empty();
        }
        List<String> headings = header.cells();
        return OptionalInt.of(IntStream.range(0, headings.size())
                .filter(i -> headings.get(i).equalsIgnoreCase(name.get().strip())
                        || name.get().equals(Integer.toString(i + 1)))
                .findFirst()
                .orElseThrow(() -> table.error(
                        header.line(),
                        "there is no column '" + name.get() + "'",
                        Spelling.advice(name.get(), headings))));
    }

    private int column(String option, List<String> patterns, String excluded, String quantity) {
        return named(option).orElseGet(() -> patterns.stream()
                .flatMapToInt(pattern -> IntStream.range(0, header.cells().size())
                        .filter(i -> has(header.cell(i), pattern) && !has(header.cell(i), excluded)))
                .findFirst()
                .orElseThrow(() -> table.error(
                        header.line(),
                        "no column looks like the " + quantity,
                        "Name it with " + option + " after the file's name. The columns are: "
                                + String.join(", ", header.cells()) + ".")));
    }

    static boolean has(String heading, String pattern) {
        return Pattern.compile(pattern).matcher(words(heading)).find();
    }

    /** A column in SI. Missing values, and markers such as -7999, are interpolated linearly. */
    private double[] withGapsFilled(double[] time, int column, DoubleUnaryOperator toSi, double min, double max) {
        double[] values = new double[rows.size()];
        for (int k = 0; k < values.length; k++) {
            String cell = rows.get(k).cell(column);
            values[k] = toSi.applyAsDouble(number(cell));
            if (Double.isNaN(values[k]) && !MISSING.matcher(cell).matches()) {
                throw table.error(
                        rows.get(k).line(),
                        "'" + cell + "' in the column '" + header.cell(column) + "' is not a number",
                        "Correct it, or leave it empty.");
            }
        }
        int[] good = IntStream.range(0, values.length)
                .filter(k -> values[k] >= min && values[k] <= max)
                .toArray();
        if (good.length < 2 || 2 * good.length < values.length) {
            throw table.error(
                    header.line(),
                    "most of the column '" + header.cell(column) + "' is missing or out of range",
                    "Check the unit in its heading, or name another column.");
        }
        double[] knownTime = Arrays.stream(good).mapToDouble(k -> time[k]).toArray();
        double[] known = Arrays.stream(good).mapToDouble(k -> values[k]).toArray();
        for (int i = 0; i <= good.length; i++) {
            int next = i == good.length ? values.length - 1 : good[i];
            double gap = time[next] - time[i == 0 ? 0 : good[i - 1]];
            if (gap > MAX_GAP) {
                throw table.error(
                        rows.get(next).line(),
                        "'" + header.cell(column) + "' has no value for " + Decimals.significant(gap / 3600, 3)
                                + " h before this row",
                        "Gaps of up to 6 h are bridged. Fill this one, or cut the file there.");
            }
        }
        if (good.length < values.length) {
            table.notice(
                    "bridged " + (values.length - good.length) + " missing values of '" + header.cell(column) + "'");
        }
        return Arrays.stream(time)
                .map(at ->
                        Weather.interpolate(knownTime, known, Math.clamp(at, knownTime[0], knownTime[good.length - 1])))
                .toArray();
    }
}
