package org.cellwright.data.internal.samples;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * Finds the numbers that loggers write for "no value", such as -9999 and 65535. Any of them can also be a true reading, so it
 * counts only where it is far from the rest of its column.
 */
public final class Markers {

    /** The markers' digits, since a unit may shift the decimal point: runs of nines, and 16-bit and 32-bit limits. */
    private static final double[] DIGITS = {
        9.9,
        9.91,
        9.99,
        9.999,
        9.9999,
        9.99999,
        8.888,
        7.999,
        6.999,
        3.2767,
        3.2768,
        6.5534,
        6.5535,
        2.147483647,
        4.294967295
    };

    /** In degrees Celsius: the limits of 8 bits, and what a DS18B20 gives before its first reading. */
    private static final double[] TEMPERATURES = {-128, -127, 85, 127, 255};

    private static final double ZERO_CELSIUS = 273.15;
    private static final double CURRENT_FACTOR = 1.2;
    private static final double VOLTAGE_SHARE = 0.2;
    private static final double TEMPERATURE_STEP = 20;

    /** A current this many times the log's large ones is suspect, whatever its digits. */
    private static final double SPIKE_FACTOR = 50;

    private Markers() {}

    public static boolean hasDigitsOfMarker(double value) {
        double size = Math.abs(value);
        if (!(size > 0 && size < Double.POSITIVE_INFINITY)) {
            return false;
        }
        double digits = size / Math.pow(10, Math.floor(Math.log10(size)));
        for (double marker : DIGITS) {
            // The tolerance is that of a float.
            if (Math.abs(digits - marker) < 1e-6) {
                return true;
            }
        }
        return false;
    }

    /** @param min with {@code greatest}, the range of the voltages that are no markers */
    public static boolean isVoltageMarker(double volts, double min, double max) {
        return (volts < min - VOLTAGE_SHARE * Math.abs(min) || volts > max + VOLTAGE_SHARE * Math.abs(max))
                && mayMarkVoltage(volts);
    }

    /** All three are in kelvin. */
    public static boolean isTemperatureMarker(double kelvin, double min, double max) {
        return (kelvin < min - TEMPERATURE_STEP || kelvin > max + TEMPERATURE_STEP) && mayMarkTemperature(kelvin);
    }

    private static boolean mayMarkVoltage(double volts) {
        return volts == -1 || hasDigitsOfMarker(volts);
    }

    private static boolean mayMarkTemperature(double kelvin) {
        double celsius = kelvin - ZERO_CELSIUS;
        return Math.abs(celsius) > 80
                && (hasDigitsOfMarker(celsius)
                        || Arrays.stream(TEMPERATURES).anyMatch(marker -> Math.abs(celsius - marker) < 1e-6));
    }

    public static BitSet inVoltage(double[] voltage) {
        DoubleSummaryStatistics others = rangeWithout(voltage, Markers::mayMarkVoltage);
        // Voltages near zero, as of an unformed cell, give no scale to compare with.
        return others.getCount() == 0 || Math.max(others.getMax(), -others.getMin()) < 0.5
                ? new BitSet()
                : rows(voltage, value -> isVoltageMarker(value, others.getMin(), others.getMax()));
    }

    public static BitSet inTemperature(double[] temperature) {
        DoubleSummaryStatistics others = rangeWithout(temperature, Markers::mayMarkTemperature);
        return others.getCount() == 0
                ? new BitSet()
                : rows(temperature, value -> isTemperatureMarker(value, others.getMin(), others.getMax()));
    }

    /** @param voltage empty if the log has none */
    public static BitSet inCurrent(double[] current, double[] voltage) {
        DoubleSummaryStatistics others = rangeWithout(current, Markers::hasDigitsOfMarker);
        if (others.getCount() == 0) {
            return new BitSet();
        }
        double largest = Math.max(others.getMax(), -others.getMin());
        BitSet marked = rows(current, value -> Math.abs(value) > CURRENT_FACTOR * largest);
        if (Arrays.stream(voltage).noneMatch(Double::isFinite)) {
            return largest > 0 ? rows(current, value -> Math.abs(value) > SPIKE_FACTOR * largest) : new BitSet();
        }
        double large = largeCurrent(current, marked);
        BitSet spikes = rows(current, value -> large > 0 && Math.abs(value) > SPIKE_FACTOR * large);
        spikes.andNot(marked);
        BitSet suspects = (BitSet) spikes.clone();
        suspects.or(marked);
        BitSet found = new BitSet();
        for (BitSet rows : new BitSet[] {marked, spikes}) {
            if (!rows.isEmpty() && !voltageResponds(rows, suspects, current, voltage)) {
                found.or(rows);
            }
        }
        return found;
    }

    /** The magnitude of current that at least ten rows, and 1 % of all rows, reach. */
    private static double largeCurrent(double[] current, BitSet marked) {
        int stride = current.length / 20_000 | 1;
        double[] sizes = IntStream.iterate(0, k -> k < current.length, k -> k + stride)
                .filter(k -> !marked.get(k) && Double.isFinite(current[k]))
                .mapToDouble(k -> Math.abs(current[k]))
                .sorted()
                .toArray();
        return sizes.length < 30 ? 0 : sizes[sizes.length - Math.max(10, sizes.length / 100)];
    }

    /** Whether the voltage steps at the edges of these rows, as it must if their current is real. */
    private static boolean voltageResponds(BitSet rows, BitSet suspects, double[] current, double[] voltage) {
        NumberBuffer responses = new NumberBuffer();
        NumberBuffer steps = new NumberBuffer();
        double products = 0;
        double currentSquares = 0;
        double voltageSquares = 0;
        int count = 0;
        for (int k = 1; k < current.length; k++) {
            double step = current[k] - current[k - 1];
            double response = voltage[k] - voltage[k - 1];
            if (rows.get(k) != rows.get(k - 1)) {
                // A logger may sample the voltage just before the current, so the response can be one row late.
                double late = k + 1 < voltage.length ? Math.abs(voltage[k + 1] - voltage[k]) : 0;
                responses.add(Math.max(Math.abs(response), late));
                steps.add(Math.abs(step));
            } else if (!suspects.get(k) && Double.isFinite(step * response)) {
                products += step * response;
                currentSquares += step * step;
                voltageSquares += response * response;
                count++;
            }
        }
        double response = NumberBuffer.median(responses.size(), responses::get);
        double usual = NumberBuffer.median(voltage.length - 1, k -> Math.abs(voltage[k + 1] - voltage[k]));
        // Steps that are only noise show no resistance.
        boolean showsResistance = count > 30 && products * products > 0.3 * currentSquares * voltageSquares;
        double step = NumberBuffer.median(steps.size(), steps::get);
        double expected = showsResistance ? Math.abs(products) / currentSquares * step : 0;
        double level = Math.abs(NumberBuffer.median(voltage.length, k -> voltage[k]));
        // An extreme current with no voltage response is false, unless the response would be too small to see.
        boolean tooSmallToShow = showsResistance ? expected < 0.002 * level : step < 90 && rows.cardinality() > 10;
        return tooSmallToShow || response > 2 * usual && response > 0.25 * expected;
    }

    private static DoubleSummaryStatistics rangeWithout(double[] values, DoublePredicate suspect) {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (double value : values) {
            // Only a new extreme needs its digits looked at.
            if ((value < range.getMin() || value > range.getMax()) && Double.isFinite(value) && !suspect.test(value)) {
                range.accept(value);
            }
        }
        return range;
    }

    private static BitSet rows(double[] values, DoublePredicate test) {
        BitSet rows = new BitSet();
        for (int k = 0; k < values.length; k++) {
            if (Double.isFinite(values[k]) && test.test(values[k])) {
                rows.set(k);
            }
        }
        return rows;
    }
}
