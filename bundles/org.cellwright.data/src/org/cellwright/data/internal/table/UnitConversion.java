package org.cellwright.data.internal.table;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cellwright.core.Decimals;
import org.cellwright.data.ImportOptions;
import org.cellwright.data.internal.samples.Notices;
import org.cellwright.data.internal.samples.NumberBuffer;
import org.cellwright.data.internal.samples.Samples;
import org.cellwright.data.internal.time.TimeParser.Kind;
import org.cellwright.extensions.Settings;

/**
 * Determines each column's unit, from the user's options, the header and the size of the values, and converts to SI.
 */
public final class UnitConversion {
    /** Above the 1500 V that ends the low-voltage range, and so above any battery on a tester. */
    private static final double MAX_VOLTAGE = 1500;

    /** Above this, "Tf" more likely means Fahrenheit than the fluid around the cell. */
    private static final double MAX_USUAL_CELSIUS = 60;

    private final Sheet sheet;
    private final Settings settings;
    private final Notices notices;
    private final Map<Quantity, String> unitsUsed = new EnumMap<>(Quantity.class);

    public UnitConversion(Sheet sheet, Settings settings) {
        this.sheet = sheet;
        this.settings = settings;
        this.notices = sheet.notices();
    }

    /** The unit in which a column was read. */
    public String of(Quantity quantity) {
        return unitsUsed.getOrDefault(quantity, "");
    }

    private Samples drain() {
        Samples samples = new Samples(sheet.lines());
        sheet.readers()
                .forEach((quantity, reader) ->
                        samples.put(quantity, reader.values().drain()));
        return samples;
    }

    /** Moves a spectrum's columns into samples. A phase without a stated unit is left as it is. */
    public Samples convertSpectrum() {
        Samples samples = drain();
        for (Quantity quantity : sheet.readers().keySet()) {
            if (quantity != Quantity.PHASE
                    || given(quantity).isPresent()
                    || selection(quantity).unit() != null) {
                double[] values = samples.get(quantity);
                apply(quantity, given(quantity).orElseGet(() -> infer(quantity, values)), values);
            }
        }
        return samples;
    }

    /** Moves a log's columns into samples, with either kind of time as TIME. */
    public Samples convert() {
        Samples samples = drain();
        if (samples.has(Quantity.CLOCK)) {
            // The clock only checks the time column, so a guessed order of day and month needs no notice.
            convertClock(Quantity.CLOCK, samples.get(Quantity.CLOCK), new Notices(""));
        }
        Quantity time = samples.has(Quantity.TIME) ? Quantity.TIME : Quantity.STEP_TIME;
        samples.put(Quantity.TIME, samples.remove(time));
        convertTime(time, samples);
        samples.remove(Quantity.DATE);
        for (Quantity quantity : List.of(
                Quantity.VOLTAGE,
                Quantity.CURRENT,
                Quantity.TEMPERATURE,
                Quantity.AMBIENT,
                Quantity.SOC,
                Quantity.COUNTER,
                Quantity.CHARGED,
                Quantity.DISCHARGED)) {
            if (samples.has(quantity)) {
                double[] values = samples.get(quantity);
                apply(quantity, given(quantity).orElseGet(() -> infer(quantity, values)), values);
            }
        }
        return samples;
    }

    private TableLayout.Selection selection(Quantity quantity) {
        return sheet.readers().get(quantity).selection();
    }

    private Optional<ColumnUnit> given(Quantity quantity) {
        return quantity.unitOption().isEmpty()
                ? Optional.empty()
                : settings.findWord(quantity.unitOption()).map(symbol -> ColumnUnit.named(quantity.units(), symbol));
    }

    private void apply(Quantity quantity, ColumnUnit unit, double[] values) {
        unit.toSi(values);
        unitsUsed.put(quantity, unit.symbol());
    }

    private ColumnUnit infer(Quantity quantity, double[] values) {
        ColumnUnit stated = selection(quantity).unit();
        ColumnUnit unit = stated == null ? quantity.units().getFirst() : stated;
        double typical = NumberBuffer.median(values.length, k -> values[k] == 0 ? Double.NaN : Math.abs(values[k]));
        String size = "its values are around " + Decimals.significant(typical, 4);
        switch (quantity) {
            case VOLTAGE -> {
                if (unit.factor() == 1 && typical > MAX_VOLTAGE) {
                    return corrected(
                            quantity, typical > 1000 * MAX_VOLTAGE ? "uV" : "mV", size + ", too much for volts");
                }
                if (typical * unit.factor() < 0.02 && unit.factor() < 1 || stated == null && typical > 1000) {
                    corrected(quantity, unit.symbol(), "nothing says otherwise, though " + size);
                }
            }
            case CURRENT -> {
                if (stated == null && (typical > 500 || of(Quantity.VOLTAGE).equals("mV") && typical > 0)) {
                    boolean milli = of(Quantity.VOLTAGE).equals("mV") && typical > 50;
                    return corrected(
                            quantity,
                            milli ? "mA" : "A",
                            "it names no unit, " + size + (milli ? " and the voltage is in mV" : ""));
                }
            }
            case FREQUENCY -> {
                if (stated == null && selection(quantity).heading().key().matches("w|omega|angular.*")) {
                    return ColumnUnit.named(quantity.units(), "rad_per_s");
                }
            }
            case REAL, IMAGINARY, MODULUS -> {
                if (stated == null) {
                    return impedanceUnit();
                }
            }
            case TEMPERATURE, AMBIENT -> {
                if (unit.symbol().equals("degC") && typical > 200 && typical < 400) {
                    return corrected(quantity, "K", size);
                }
                if (stated == null
                        && selection(quantity).heading().subscript().equals("f")
                        && typical > MAX_USUAL_CELSIUS) {
                    return corrected(quantity, "degF", size);
                }
            }
            case SOC -> {
                if (sheet.readers().get(quantity).sawPercent()) {
                    return ColumnUnit.named(ColumnUnit.SHARE, "percent");
                }
                if (unit.factor() == 1
                        && Arrays.stream(values).filter(value -> value > 1.5).count() > values.length / 100) {
                    return corrected(quantity, "percent", "its values go well above 1");
                }
            }
            default -> {
                // Counters are checked against the current.
            }
        }
        return unit;
    }

    /** For an impedance column that names no unit: that of its partner, or the instrument's, or else ohms. */
    private ColumnUnit impedanceUnit() {
        List<TableLayout.Selection> columns = sheet.readers().keySet().stream()
                .filter(quantity -> quantity.units() == ColumnUnit.IMPEDANCE)
                .map(this::selection)
                .toList();
        return columns.stream()
                .map(TableLayout.Selection::unit)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> {
                    // Digatron's impedance meter writes milliohms, and does not say so.
                    boolean digatron =
                            selection(Quantity.FREQUENCY).heading().key().equals("actfreq")
                                    && columns.getFirst().heading().key().matches("zreal1|betrag");
                    if (!digatron) {
                        notices.add("the impedance has no unit; read it in Ohm. If that is wrong, set "
                                + ImportOptions.mention("impedance_unit"));
                    }
                    return ColumnUnit.named(ColumnUnit.IMPEDANCE, digatron ? "mOhm" : "Ohm");
                });
    }

    private ColumnUnit corrected(Quantity quantity, String symbol, String reason) {
        notices.add("read " + selection(quantity).quoted() + " in " + symbol + ", as " + reason
                + ". If that is wrong, set " + ImportOptions.mention(quantity.unitOption()));
        return ColumnUnit.named(quantity.units(), symbol);
    }

    private void convertTime(Quantity quantity, Samples samples) {
        TableLayout.Selection selection = selection(quantity);
        double[] time = samples.get(Quantity.TIME);
        if (selection.isDate()
                || selection.kind() == Kind.NUMBER && epochUnit(selection, time).isPresent()) {
            convertClock(quantity, time, notices);
            if (of(quantity).equals("day") && given(quantity).isEmpty()) {
                corrected(quantity, "day", "its values look like the dates of a spreadsheet or of MATLAB");
            }
            return;
        }
        ColumnUnit unit = Objects.requireNonNullElse(selection.unit(), ColumnUnit.TIME.getFirst());
        if (sheet.readers().get(quantity).isClockStyle()) {
            convertDuration(quantity, samples);
        } else {
            ColumnUnit stated = given(quantity).orElse(unit);
            apply(quantity, checkedAgainstClock(quantity, stated, samples), time);
        }
    }

    private void convertDuration(Quantity quantity, Samples samples) {
        TableLayout.Selection selection = selection(quantity);
        double[] time = samples.get(Quantity.TIME);
        boolean minutes = false;
        if (selection.kind() == Kind.TWO_PARTS) {
            String header = selection.heading().text().toLowerCase(Locale.ROOT);
            boolean known = header.contains("m:s") || header.contains("h:m") || samples.has(Quantity.DATE);
            minutes = given(quantity)
                    .map(unit -> unit.factor() >= 60)
                    .orElse(known ? !header.contains("m:s") : !countsSeconds(samples));
            if (!known && given(quantity).isEmpty()) {
                notices.add(
                        "read " + selection.quoted() + " as " + (minutes ? "hours and minutes" : "minutes and seconds")
                                + ". If that is wrong, give the unit of the last part with "
                                + ImportOptions.mention("time_unit"));
            }
        }
        ColumnUnit.named(ColumnUnit.TIME, minutes ? "min" : "s").toSi(time);
        unitsUsed.put(quantity, selection.kind() != Kind.TWO_PARTS ? "h:min:s" : minutes ? "h:min" : "min:s");
        if (samples.has(Quantity.DATE)) {
            sheet.readers().get(Quantity.DATE).dates().addTo(time, settings, notices);
            countFromFirst(time, 1);
        } else {
            checkedAgainstClock(quantity, ColumnUnit.TIME.getFirst(), samples);
        }
    }

    /** Whether "10:30" is minutes and seconds: by the clock column, or else if the column starts from zero. */
    private static boolean countsSeconds(Samples samples) {
        double ratio = clockRatio(samples);
        return Double.isNaN(ratio) ? samples.get(Quantity.TIME)[0] <= 1 : ratio < 8;
    }

    /** The unit of numbers that count from 1970, or from a spreadsheet's or MATLAB's day zero; empty for other times. */
    private static Optional<ColumnUnit> epochUnit(TableLayout.Selection selection, double[] values) {
        double first = Arrays.stream(values)
                .filter(value -> value > 0 || value == 0 && values.length < 3)
                .findFirst()
                .orElse(0);
        boolean named = Quantity.CLOCK.match(selection.heading()).isPresent();
        double step = NumberBuffer.median(
                values.length - 1, k -> values[k + 1] > values[k] ? values[k + 1] - values[k] : Double.NaN);
        // Under a general name the steps must also be too short for seconds.
        if (selection.unit() == null
                && step < (named ? 0.05 : 0.0009)
                && (first > 3e4 && first < 7e4 || first > 7.2e5 && first < 7.6e5)) {
            return Optional.of(ColumnUnit.named(ColumnUnit.TIME, "day"));
        }
        return ColumnUnit.TIME.stream()
                .filter(unit -> unit.factor() <= 1 && (selection.unit() == null || selection.unit() == unit))
                .filter(unit -> first * unit.factor() > 6e8 && first * unit.factor() < 4e9)
                .findFirst();
    }

    private void convertClock(Quantity quantity, double[] values, Notices dateNotices) {
        TableLayout.Selection selection = selection(quantity);
        if (sheet.readers().get(quantity).isClockStyle()) {
            sheet.readers().get(quantity).dates().addTo(values, settings, dateNotices);
            countFromFirst(values, selection.kind() == Kind.TWO_PARTS ? Double.NaN : 1);
            unitsUsed.put(quantity, selection.isDate() ? "date and time" : "h:min:s");
            return;
        }
        // Numbers of an unknown kind cannot serve as a check.
        Optional<ColumnUnit> unit =
                given(quantity).or(() -> epochUnit(selection, values)).or(() -> Optional.ofNullable(selection.unit()));
        countFromFirst(values, unit.map(ColumnUnit::factor).orElse(Double.NaN));
        unitsUsed.put(quantity, unit.map(ColumnUnit::symbol).orElse(""));
    }

    /**
     * Subtracts the first value. Rounds to microseconds, the resolution of a Unix time in a double, or for days to
     * milliseconds.
     */
    private static void countFromFirst(double[] values, double factor) {
        double first =
                Arrays.stream(values).filter(Double::isFinite).findFirst().orElse(0);
        double ticks = factor > 3600 ? 1e3 : 1e6;
        for (int k = 0; k < values.length; k++) {
            values[k] = Math.rint((values[k] - first) * factor * ticks) / ticks;
        }
    }

    private ColumnUnit checkedAgainstClock(Quantity quantity, ColumnUnit stated, Samples samples) {
        double ratio = clockRatio(samples);
        if (Double.isNaN(ratio) || Math.abs(Math.log(ratio / stated.factor())) < Math.log(1.3)) {
            return stated;
        }
        String clock = selection(Quantity.CLOCK).quoted();
        Optional<ColumnUnit> fitting = ColumnUnit.TIME.stream()
                .filter(unit -> Math.abs(Math.log(ratio / unit.factor())) < Math.log(1.15))
                .findFirst();
        if (fitting.isPresent()
                && given(quantity).isEmpty()
                && selection(quantity).kind() == Kind.NUMBER) {
            return corrected(
                    quantity,
                    fitting.get().symbol(),
                    "the clock " + clock + " shows"
                            + (selection(quantity).unit() == null ? "" : ", against its header"));
        }
        notices.add("the clock " + clock + " runs " + Decimals.significant(ratio / stated.factor(), 3)
                + " times as fast as "
                + selection(quantity).quoted() + ", which is used. Check " + ImportOptions.mention("time_unit")
                + " and "
                + ImportOptions.mention("time_column"));
        return stated;
    }

    /** The clock's seconds for each unit of the time column: the median over stretches, so that pauses do not count. */
    private static double clockRatio(Samples samples) {
        double[] time = samples.get(Quantity.TIME);
        double[] clock = samples.get(Quantity.CLOCK);
        NumberBuffer ratios = new NumberBuffer();
        // Each stretch runs from one tick of the clock to another, as a clock may show whole minutes only.
        int from = -1;
        for (int k = 1; k < clock.length; k++) {
            if (!(time[k] >= time[k - 1] && clock[k] >= clock[k - 1])) {
                from = -1;
            } else if (clock[k] > clock[k - 1] && from < 0) {
                from = k;
            } else if (clock[k] > clock[k - 1]
                    && (k - from >= 20 || k == clock.length - 1)
                    && clock[k] - clock[from] >= 8
                    && time[k] > time[from]) {
                ratios.add((clock[k] - clock[from]) / (time[k] - time[from]));
                from = k;
            }
        }
        return NumberBuffer.median(ratios.size(), ratios::get);
    }
}
