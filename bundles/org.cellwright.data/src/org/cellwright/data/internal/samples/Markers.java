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

    /** Their digits, as a unit or a scale may have moved the point: runs of nines, and the limits of 16 and 32 bits. */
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

    /** @param least with {@code greatest}, the range of the voltages that are no markers */
    public static boolean isVoltageMarker(double volts, double least, double greatest) {
        return (volts < least - VOLTAGE_SHARE * Math.abs(least)
                        || volts > greatest + VOLTAGE_SHARE * Math.abs(greatest))
                && mayMarkVoltage(volts);
    }

    /** All three are in kelvin. */
    public static boolean isTemperatureMarker(double kelvin, double least, double greatest) {
        return (kelvin < least - TEMPERATURE_STEP || kelvin > greatest + TEMPERATURE_STEP)
                && mayMarkTemperature(kelvin);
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
        // A voltage near zero, as of an unformed cell, is no yardstick.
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
            if (!rows.isEmpty() && !isAnswered(rows, suspects, current, voltage)) {
                found.or(rows);
            }
        }
        return found;
    }

    /** The size that ten rows, and one in a hundred, reach. */
    private static double largeCurrent(double[] current, BitSet marked) {
        int stride = current.length / 20_000 | 1;
        double[] sizes = IntStream.iterate(0, k -> k < current.length, k -> k + stride)
                .filter(k -> !marked.get(k) && Double.isFinite(current[k]))
                .mapToDouble(k -> Math.abs(current[k]))
                .sorted()
                .toArray();
        return sizes.length < 30 ? 0 : sizes[sizes.length - Math.max(10, sizes.length / 100)];
    }

    /** Whether the voltage moves at the edges of these rows as it must if their current is true. */
    private static boolean isAnswered(BitSet rows, BitSet suspects, double[] current, double[] voltage) {
        Numbers answers = new Numbers();
        Numbers steps = new Numbers();
        double products = 0;
        double currentSquares = 0;
        double voltageSquares = 0;
        int count = 0;
        for (int k = 1; k < current.length; k++) {
            double step = current[k] - current[k - 1];
            double answer = voltage[k] - voltage[k - 1];
            if (rows.get(k) != rows.get(k - 1)) {
                // A logger may read the voltage a moment before the current, so that it answers a row late.
                double late = k + 1 < voltage.length ? Math.abs(voltage[k + 1] - voltage[k]) : 0;
                answers.add(Math.max(Math.abs(answer), late));
                steps.add(Math.abs(step));
            } else if (!suspects.get(k) && Double.isFinite(step * answer)) {
                products += step * answer;
                currentSquares += step * step;
                voltageSquares += answer * answer;
                count++;
            }
        }
        double answer = Numbers.median(answers.size(), answers::get);
        double usual = Numbers.median(voltage.length - 1, k -> Math.abs(voltage[k + 1] - voltage[k]));
        // Steps that are only noise show no resistance.
        boolean showsResistance = count > 30 && products * products > 0.3 * currentSquares * voltageSquares;
        double step = Numbers.median(steps.size(), steps::get);
        double expected = showsResistance ? Math.abs(products) / currentSquares * step : 0;
        double level = Math.abs(Numbers.median(voltage.length, k -> voltage[k]));
        // A current beyond all others that leaves the voltage alone is false, unless it is too gentle to show.
        boolean gentle = showsResistance ? expected < 0.002 * level : step < 90 && rows.cardinality() > 10;
        return gentle || answer > 2 * usual && answer > 0.25 * expected;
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
