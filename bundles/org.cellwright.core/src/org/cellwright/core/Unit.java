package org.cellwright.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A unit as people write it: a value in it is {@code value * scale + offset} in SI. */
public record Unit(String symbol, Dimension dimension, double scale, double offset) {
    public static final Unit ONE = new Unit("", Dimension.NONE, 1, 0);

    /** 25 degC in kelvin, which is assumed wherever no temperature is given. */
    public static final double ROOM_TEMPERATURE = 298.15;

    private static final Map<String, Unit> NAMED = new LinkedHashMap<>();
    private static final Map<Character, Double> PREFIXES =
            Map.of('p', 1e-12, 'n', 1e-9, 'u', 1e-6, 'm', 1e-3, 'c', 1e-2, 'k', 1e3, 'M', 1e6);
    private static final Pattern FACTOR = Pattern.compile("([*/]?)([^*/^]+)(?:\\^(-?\\d+(?:\\.\\d+)?))?");

    static {
        define("V", Dimension.VOLTAGE, 1, "umk");
        define("A", Dimension.CURRENT, 1, "umk");
        define("Ohm", Dimension.RESISTANCE, 1, "umkM");
        define("F", Dimension.CAPACITANCE, 1, "pnumkM");
        define("H", Dimension.INDUCTANCE, 1, "num");
        define("Ah", Dimension.CHARGE, 3600, "umk");
        define("As", Dimension.CHARGE, 1, "m");
        define("C", Dimension.CHARGE, 1, "");
        define("s", Dimension.TIME, 1, "um");
        define("min", Dimension.TIME, 60, "");
        define("h", Dimension.TIME, 3600, "");
        define("day", Dimension.TIME, 86_400, "");
        define("Hz", Dimension.TIME.power(-1), 1, "mk");
        define("K", Dimension.TEMPERATURE, 1, "m");
        NAMED.put("degC", new Unit("degC", Dimension.TEMPERATURE, 1, 273.15));
        define("W", Dimension.POWER, 1, "mk");
        define("J", Dimension.ENERGY, 1, "k");
        define("Wh", Dimension.ENERGY, 3600, "mk");
        define("m", Dimension.LENGTH, 1, "numc");
        define("g", new Dimension(1, 1, 3, 0, -2, 0), 1e-3, "k");
        define("mol", Dimension.AMOUNT, 1, "");
        define("%", Dimension.NONE, 0.01, "");
    }

    private static void define(String symbol, Dimension dimension, double scale, String prefixes) {
        NAMED.put(symbol, new Unit(symbol, dimension, scale, 0));
        for (char prefix : prefixes.toCharArray()) {
            NAMED.put(prefix + symbol, new Unit(prefix + symbol, dimension, scale * PREFIXES.get(prefix), 0));
        }
    }

    /** The symbols of all single units. */
    public static Set<String> symbols() {
        return Collections.unmodifiableSet(NAMED.keySet());
    }

    /** A single unit such as {@code mOhm}; the signs for micro, ohm and degree are understood too. */
    public static Optional<Unit> named(String symbol) {
        String plain = symbol.replaceAll("[\u00b5\u03bc]", "u")
                .replaceAll("[\u03a9\u2126]|ohm", "Ohm")
                .replace("\u00b0", "deg");
        return Optional.ofNullable(NAMED.get(plain));
    }

    /** A single or compound unit such as {@code mV/K} or {@code m^2/s}, in which degC is a difference. */
    public static Optional<Unit> parse(String text) {
        String symbol = text.replace(" ", "");
        if (symbol.isEmpty()) {
            return Optional.of(ONE);
        }
        Optional<Unit> single = named(symbol);
        if (single.isPresent()) {
            return single;
        }
        Dimension dimension = Dimension.NONE;
        double scale = 1;
        Matcher factor = FACTOR.matcher(symbol);
        for (int at = 0; at < symbol.length(); at = factor.end()) {
            if (!factor.region(at, symbol.length()).lookingAt()) {
                return Optional.empty();
            }
            Optional<Unit> unit = factor.group(2).equals("1") ? Optional.of(ONE) : named(factor.group(2));
            if (unit.isEmpty()) {
                return unit;
            }
            double power = (factor.group(3) == null ? 1 : Double.parseDouble(factor.group(3)))
                    * (factor.group(1).equals("/") ? -1 : 1);
            dimension = dimension.times(unit.get().dimension.power(power));
            scale *= Math.pow(unit.get().scale, power);
        }
        return Optional.of(new Unit(symbol, dimension, scale, 0));
    }

    /** As {@link #parse}, for a symbol that the program itself supplies. */
    public static Unit of(String symbol) {
        return parse(symbol).orElseThrow(() -> new IllegalArgumentException("unknown unit '" + symbol + "'"));
    }

    /** The unit in which an engineer would write an SI value of this size. */
    public static Unit usual(Dimension dimension, double size) {
        String si = dimension.toString();
        boolean small = size != 0 && Math.abs(size) < 1;
        return of(
                switch (si) {
                    case "V", "A", "Ohm" -> small ? "m" + si : si;
                    case "H" -> Math.abs(size) < 1e-6 ? "nH" : Math.abs(size) < 1e-3 ? "uH" : small ? "mH" : si;
                    case "As" -> Math.abs(size) < 360 ? "mAh" : "Ah";
                    case "K" -> size > 173 ? "degC" : "K";
                    default -> si;
                });
    }

    public double toSi(double value) {
        // Dividing by 100 is correctly rounded, but multiplying by 0.01 is not: 70 % must be exactly 0.7.
        double divisor = Math.rint(1 / scale);
        return (scale < 1 && 1 / divisor == scale ? value / divisor : value * scale) + offset;
    }

    public double fromSi(double value) {
        return (value - offset) / scale;
    }

    /** An SI value written in this unit with at most so many significant digits, such as {@code 12.5 mV}. */
    public String format(double siValue, int digits) {
        return Decimals.significant(fromSi(siValue), digits) + (symbol.isEmpty() ? "" : " " + symbol);
    }

    /**
     * Reads a quantity such as {@code 25mA} with the dimension of this unit, and returns it in SI. Only a dimensionless
     * number and zero may be written without a unit.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public double read(String quantity) {
        Matcher parts = Pattern.compile("\\s*([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*(.*?)\\s*")
                .matcher(quantity);
        if (parts.matches()) {
            double number = Double.parseDouble(parts.group(1));
            Optional<Unit> unit = parse(parts.group(2)).filter(written -> written.dimension.equals(dimension));
            if (unit.isPresent() && Double.isFinite(unit.get().toSi(number))) {
                return unit.get().toSi(number);
            }
            if (number == 0 && parts.group(2).isEmpty() && !dimension.equals(Dimension.TEMPERATURE)) {
                return 0;
            }
        }
        throw new IllegalArgumentException(
                "'" + quantity + "' is not a number" + (symbol.isEmpty() ? "" : " with a unit such as " + symbol));
    }
}
