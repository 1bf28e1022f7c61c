package org.cellwright.data.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cellwright.core.Unit;
import org.cellwright.data.ImportOptions;
import org.cellwright.data.LogOrigin;
import org.cellwright.data.internal.samples.Markers;
import org.cellwright.data.internal.samples.Notices;
import org.cellwright.data.internal.samples.NumberBuffer;
import org.cellwright.data.internal.samples.Samples;

/** The rules for cells that are empty or hold no possible value. */
public final class MissingValues {
    /** The range of possible temperatures. */
    public static final double MIN_KELVIN = 173.15;

    public static final double MAX_KELVIN = 1273.15;

    /** Holding the current for more rows than these would invent a load. */
    private static final int MAX_HOLD_ROWS = 10;

    private final Samples samples;
    private final Notices notices;
    private final UnaryOperator<String> headerOf;

    /** @param headerOf gives the quoted header of a quantity, by its label */
    public MissingValues(Samples samples, Notices notices, UnaryOperator<String> headerOf) {
        this.samples = samples;
        this.notices = notices;
        this.headerOf = headerOf;
    }

    public void dropRowsWithoutTime() {
        drop(missing(samples.get(Quantity.TIME), -Double.MAX_VALUE, Double.MAX_VALUE), "without a time");
    }

    /** Makes the markers for "no value" missing, and returns what they were. */
    public List<LogOrigin.Marker> clearMarkers() {
        List<LogOrigin.Marker> found = new ArrayList<>();
        double[] voltage = samples.get(Quantity.VOLTAGE);
        clear(Quantity.VOLTAGE, Markers.inVoltage(voltage), "V").ifPresent(found::add);
        clear(Quantity.CURRENT, Markers.inCurrent(samples.get(Quantity.CURRENT), voltage), "A")
                .ifPresent(found::add);
        clear(Quantity.TEMPERATURE, Markers.inTemperature(samples.get(Quantity.TEMPERATURE)), "degC")
                .ifPresent(found::add);
        clear(Quantity.AMBIENT, Markers.inTemperature(samples.get(Quantity.AMBIENT)), "degC");
        return found;
    }

    private Optional<LogOrigin.Marker> clear(Quantity quantity, BitSet rows, String unit) {
        double[] values = samples.get(quantity);
        Optional<LogOrigin.Marker> marker = rows.stream()
                .mapToObj(first -> new LogOrigin.Marker(
                        quantity.label(),
                        Unit.of(unit).format(values[first], 10),
                        rows.cardinality(),
                        notices.place(samples.line(first))))
                .findFirst();
        rows.stream().forEach(k -> values[k] = Double.NaN);
        return marker;
    }

    public void repairCurrent() {
        mergeTemperatureRows();
        double[] current = samples.get(Quantity.CURRENT);
        // No battery carries a megaampere; a logger's mark for "no value" can be that large.
        BitSet missing = missing(current, -1e6, 1e6);
        Notices.Counter held = notices.counter("kept", "row", "without a current, with that of the row before");
        int from = missing.nextSetBit(0);
        while (from >= 0) {
            int to = missing.nextClearBit(from);
            if (from > 0 && to - from <= MAX_HOLD_ROWS) {
                Arrays.fill(current, from, to, current[from - 1]);
                IntStream.range(from, to).forEach(k -> held.add(samples.line(k)));
                missing.clear(from, to);
            }
            from = missing.nextSetBit(to);
        }
        drop(missing, "without a current");
    }

    /** Telemetry sends its temperatures in rows of their own. Each goes to the nearest row that lacks one. */
    private void mergeTemperatureRows() {
        double[] time = samples.get(Quantity.TIME);
        double[] current = samples.get(Quantity.CURRENT);
        double[] voltage = samples.get(Quantity.VOLTAGE);
        double[] temperature = samples.get(Quantity.TEMPERATURE);
        BitSet alone = new BitSet();
        for (int k = 0; k < temperature.length; k++) {
            if (Double.isNaN(current[k])
                    && (voltage.length == 0 || Double.isNaN(voltage[k]))
                    && !Double.isNaN(temperature[k])) {
                alone.set(k);
            }
        }
        int from = alone.nextSetBit(0);
        while (from >= 0) {
            int to = alone.nextClearBit(from);
            boolean back = to == time.length || from > 0 && time[from] - time[from - 1] <= time[to] - time[to - 1];
            int target = back ? from - 1 : to;
            if (target >= 0 && Double.isNaN(temperature[target])) {
                temperature[target] = temperature[back ? from : to - 1];
            }
            from = alone.nextSetBit(to);
        }
        drop(alone, "with a temperature but no current or voltage");
    }

    /** Needs a time that never decreases. */
    public void repairOtherColumns() {
        interpolate(Quantity.TEMPERATURE, MIN_KELVIN, MAX_KELVIN);
        interpolate(Quantity.AMBIENT, MIN_KELVIN, MAX_KELVIN);
        interpolate(Quantity.SOC, -0.5, 1.5);
        for (Quantity counter : List.of(Quantity.COUNTER, Quantity.CHARGED, Quantity.DISCHARGED)) {
            interpolate(counter, -Double.MAX_VALUE, Double.MAX_VALUE);
        }
        double[] voltage = samples.get(Quantity.VOLTAGE);
        double typical = NumberBuffer.median(voltage.length, k -> voltage[k] == 0 ? Double.NaN : Math.abs(voltage[k]));
        Notices.Counter absent = notices.counter("kept", "row", "without a voltage");
        Notices.Counter outOfRange =
                notices.counter("took as missing", "voltage", "over a hundred times the usual one");
        for (int k = 0; k < voltage.length; k++) {
            if (Double.isNaN(voltage[k])) {
                absent.add(samples.line(k));
            } else if (Math.abs(voltage[k]) > 100 * Math.max(typical, 1)) {
                voltage[k] = Double.NaN;
                outOfRange.add(samples.line(k));
            }
        }
    }

    /** The rows whose value is missing or outside a range. */
    public static BitSet missing(double[] values, double min, double max) {
        BitSet missing = new BitSet();
        for (int k = 0; k < values.length; k++) {
            if (!(values[k] >= min && values[k] <= max)) {
                missing.set(k);
            }
        }
        return missing;
    }

    private void drop(BitSet rows, String reason) {
        Notices.Counter dropped = notices.dropped(reason);
        rows.stream().forEach(k -> dropped.add(samples.line(k)));
        samples.drop(rows);
    }

    /** A column without any possible value is removed. */
    private void interpolate(Quantity quantity, double min, double max) {
        double[] values = samples.get(quantity);
        double[] time = samples.get(Quantity.TIME);
        BitSet missing = missing(values, min, max);
        if (missing.cardinality() == values.length) {
            if (Arrays.stream(values).anyMatch(Double::isFinite)) {
                notices.add("left out " + headerOf.apply(quantity.label()) + ", as none of its " + values.length
                        + " values is a possible " + quantity.label() + ". Check "
                        + ImportOptions.mention(quantity.unitOption()));
            }
            samples.remove(quantity);
            return;
        }
        Notices.Counter filled =
                notices.counter("interpolated", quantity.label() + " value", "missing or impossible in the file");
        int from = missing.nextSetBit(0);
        while (from >= 0) {
            int to = missing.nextClearBit(from);
            int before = from > 0 ? from - 1 : to;
            int after = to < values.length ? to : before;
            for (int k = from; k < to; k++) {
                double share = time[after] > time[before] ? (time[k] - time[before]) / (time[after] - time[before]) : 0;
                values[k] = values[before] + share * (values[after] - values[before]);
                filled.add(samples.line(k));
            }
            from = missing.nextSetBit(to);
        }
    }
}
