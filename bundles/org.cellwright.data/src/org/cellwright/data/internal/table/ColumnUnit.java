package org.cellwright.data.internal.table;

import java.util.List;
import java.util.Optional;

/** A unit that a column can have: a value in it is {@code value * factor + offset} in SI. */
record ColumnUnit(String symbol, double factor, double offset, List<String> spellings) {
    static final List<ColumnUnit> TIME = List.of(
            of("s", 1, "s sec secs second seconds sek sekunden"),
            of("ms", 1e-3, "ms msec millis millisecond milliseconds"),
            of("us", 1e-6, "us usec micros microsecond microseconds"),
            of("ns", 1e-9, "ns nanosecond nanoseconds"),
            of("min", 60, "min mins minute minutes minuten"),
            of("h", 3600, "h hr hrs hour hours std stunden"),
            of("day", 86_400, "d day days"));
    static final List<ColumnUnit> CURRENT = List.of(
            of("A", 1, "a amp amps ampere amperes"),
            of("mA", 1e-3, "ma mamp mamps milliamp milliamps milliampere milliamperes"),
            of("uA", 1e-6, "ua microamp microamps microampere"),
            of("nA", 1e-9, "na"),
            of("kA", 1e3, "ka"));
    static final List<ColumnUnit> VOLTAGE = List.of(
            of("V", 1, "v volt volts vdc vvsref"),
            of("mV", 1e-3, "mv mvolt mvolts millivolt millivolts"),
            of("uV", 1e-6, "uv microvolt microvolts"),
            of("kV", 1e3, "kv"));
    static final List<ColumnUnit> TEMPERATURE = List.of(
            new ColumnUnit(
                    "degC", 1, 273.15, List.of("c", "degc", "oc", "celsius", "degreec", "degreesc", "degreescelsius")),
            of("K", 1, "k degk kelvin"),
            new ColumnUnit("degF", 5.0 / 9, 459.67 * 5 / 9, List.of("f", "degf", "of", "fahrenheit")));
    static final List<ColumnUnit> CHARGE = List.of(
            of("Ah", 3600, "ah ahr amphr amphour amphours amperehour amperehours"),
            of("mAh", 3.6, "mah mahr mamphr"),
            of("uAh", 3.6e-3, "uah"),
            of("As", 1, "as c coulomb coulombs"));
    static final List<ColumnUnit> SHARE =
            List.of(of("fraction", 1, "1 fraction frac pu"), of("percent", 0.01, "percent pct perc"));
    static final List<ColumnUnit> FREQUENCY = List.of(
            of("Hz", 1, "hz hertz"),
            of("mHz", 1e-3, "mhz"),
            of("kHz", 1e3, "khz"),
            of("MHz", 1e6, "megahz"),
            of("rad_per_s", 1 / (2 * Math.PI), "rads radsec radpers rads1"));
    static final List<ColumnUnit> IMPEDANCE = List.of(
            of("Ohm", 1, "ohm ohms"),
            of("mOhm", 1e-3, "mohm mohms milliohm milliohms"),
            of("uOhm", 1e-6, "uohm uohms microohm microohms"),
            of("kOhm", 1e3, "kohm kohms kiloohm"),
            of("MOhm", 1e6, "megaohm megaohms"));
    static final List<ColumnUnit> ANGLE =
            List.of(of("deg", Math.PI / 180, "deg degree degrees grad"), of("rad", 1, "rad radian radians"));
    static final List<ColumnUnit> COUNT = List.of(of("", 1, "1"));

    private static ColumnUnit of(String symbol, double factor, String spellings) {
        return new ColumnUnit(symbol, factor, 0, List.of(spellings.split(" ")));
    }

    static ColumnUnit named(List<ColumnUnit> scales, String symbol) {
        return scales.stream()
                .filter(scale -> scale.symbol.equals(symbol))
                .findFirst()
                .orElseThrow();
    }

    static Optional<ColumnUnit> withSpelling(List<ColumnUnit> scales, String spelling) {
        return scales.stream()
                .filter(scale -> scale.spellings.contains(spelling))
                .findFirst();
    }

    void toSi(double[] values) {
        // Dividing by 1000 is correctly rounded, as multiplying by 0.001 is not.
        double divisor = Math.rint(1 / factor);
        boolean divide = factor < 1 && 1 / divisor == factor;
        for (int k = 0; k < values.length; k++) {
            values[k] = (divide ? values[k] / divisor : values[k] * factor) + offset;
        }
    }
}
