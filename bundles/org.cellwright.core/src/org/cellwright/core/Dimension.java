package org.cellwright.core;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** A physical dimension, as powers of base units that keep electrical quantities short. */
public record Dimension(double volt, double ampere, double second, double kelvin, double metre, double mole) {
    public static final Dimension NONE = new Dimension(0, 0, 0, 0, 0, 0);
    public static final Dimension VOLTAGE = new Dimension(1, 0, 0, 0, 0, 0);
    public static final Dimension CURRENT = new Dimension(0, 1, 0, 0, 0, 0);
    public static final Dimension TIME = new Dimension(0, 0, 1, 0, 0, 0);
    public static final Dimension TEMPERATURE = new Dimension(0, 0, 0, 1, 0, 0);
    public static final Dimension LENGTH = new Dimension(0, 0, 0, 0, 1, 0);
    public static final Dimension AMOUNT = new Dimension(0, 0, 0, 0, 0, 1);
    public static final Dimension RESISTANCE = VOLTAGE.over(CURRENT);
    public static final Dimension CHARGE = CURRENT.times(TIME);
    public static final Dimension CAPACITANCE = CHARGE.over(VOLTAGE);
    public static final Dimension INDUCTANCE = RESISTANCE.times(TIME);
    public static final Dimension POWER = VOLTAGE.times(CURRENT);
    public static final Dimension ENERGY = POWER.times(TIME);

    private static final List<String> BASE_SYMBOLS = List.of("V", "A", "s", "K", "m", "mol");
    private static final Map<Dimension, String> DERIVED_SYMBOLS =
            Map.of(RESISTANCE, "Ohm", CHARGE, "As", CAPACITANCE, "F", INDUCTANCE, "H", POWER, "W", ENERGY, "J");

    public Dimension {
        volt = roundedPower(volt);
        ampere = roundedPower(ampere);
        second = roundedPower(second);
        kelvin = roundedPower(kelvin);
        metre = roundedPower(metre);
        mole = roundedPower(mole);
    }

    /** Makes fractional powers that cancel, and -0.0, compare equal. */
    private static double roundedPower(double power) {
        return Math.round(power * 720_720) / 720_720.0;
    }

    public Dimension times(Dimension other) {
        return new Dimension(
                volt + other.volt,
                ampere + other.ampere,
                second + other.second,
                kelvin + other.kelvin,
                metre + other.metre,
                mole + other.mole);
    }

    public Dimension over(Dimension other) {
        return times(other.power(-1));
    }

    public Dimension power(double n) {
        return new Dimension(volt * n, ampere * n, second * n, kelvin * n, metre * n, mole * n);
    }

    /** The symbol of the SI unit, in a form that {@link Unit#parse} reads; empty for a pure number. */
    @Override
    public String toString() {
        if (DERIVED_SYMBOLS.containsKey(this)) {
            return DERIVED_SYMBOLS.get(this);
        }
        String derived = DERIVED_SYMBOLS.get(new Dimension(volt, ampere, second, 0, 0, 0));
        double[] powers = {volt, ampere, second, kelvin, metre, mole};
        StringJoiner above = new StringJoiner("*");
        StringBuilder below = new StringBuilder();
        if (derived != null) {
            above.add(derived);
        }
        for (int i = derived == null ? 0 : 3; i < powers.length; i++) {
            double size = Math.abs(powers[i]);
            String factor = BASE_SYMBOLS.get(i) + (size == 1 ? "" : "^" + Decimals.significant(size, 12));
            if (powers[i] > 0) {
                above.add(factor);
            } else if (powers[i] < 0) {
                below.append('/').append(factor);
            }
        }
        return (above.length() == 0 && !below.isEmpty() ? "1" : above.toString()) + below;
    }
}
