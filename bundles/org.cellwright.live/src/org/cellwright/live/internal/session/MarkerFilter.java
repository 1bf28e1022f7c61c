package org.cellwright.live.internal.session;

import java.util.Optional;
import java.util.function.BiConsumer;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Unit;
import org.cellwright.data.internal.samples.Markers;
import org.cellwright.estimation.RunningCell;
import org.cellwright.live.Sample;
import org.cellwright.model.Cell;

/**
 * Removes a device's markers for "no value", such as -9999, from its samples. Unlike an importer, it sees only past
 * samples.
 */
final class MarkerFilter {

    private final Cell cell;
    private final BiConsumer<String, String> found;
    private RunningCell model;
    private double current;
    private double voltage = Double.NaN;
    private double temperature = Unit.ROOM_TEMPERATURE;

    /** @param found receives the quantity of each marker, and its value with the unit */
    MarkerFilter(Cell cell, BiConsumer<String, String> found) {
        this.cell = cell;
        this.found = found;
    }

    /** The sample with NaN for each marker; empty if its current is one. */
    Optional<Sample> apply(Sample sample) {
        double volts = sample.voltage();
        double previous = Double.isNaN(voltage) && Markers.hasDigitsOfMarker(volts) ? voltageAt(0) : voltage;
        if (Markers.isVoltageMarker(volts, previous, previous)) {
            volts = report("voltage", volts, "V");
        }
        double kelvin = sample.temperature();
        if (Markers.isTemperatureMarker(kelvin, temperature, temperature)) {
            kelvin = report("temperature", kelvin, "degC");
        }
        if (Markers.hasDigitsOfMarker(sample.current()) && !matchesVoltageChange(sample.current(), volts)) {
            report("current", sample.current(), "A");
            return Optional.empty();
        }
        current = sample.current();
        voltage = Double.isNaN(volts) ? voltage : volts;
        temperature = Double.isNaN(kelvin) ? temperature : kelvin;
        return Optional.of(new Sample(sample.time(), current, volts, kelvin, sample.soc()));
    }

    /** Whether the change of the voltage agrees with a change of the current to this value. */
    private boolean matchesVoltageChange(double amperes, double volts) {
        double expected = Math.abs(voltageAt(amperes) - voltageAt(current));
        double measured = Math.abs(volts - voltage);
        double rest = Math.abs(voltageAt(0));
        return Double.isNaN(measured)
                ? expected < rest
                : expected < 0.02 * rest || measured > expected / 5 && expected < rest;
    }

    private double voltageAt(double amperes) {
        if (model == null) {
            model = RunningCell.compile(StateSpace.of(cell)).get();
            model.rest(0.5, Unit.ROOM_TEMPERATURE);
        }
        return model.voltageAfter(1, amperes, Unit.ROOM_TEMPERATURE);
    }

    private double report(String quantity, double value, String unit) {
        found.accept(quantity, Unit.of(unit).format(value, 10));
        return Double.NaN;
    }
}
