package org.cellwright.circuit.internal.limits;

import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.cellwright.circuit.StateSpace;

/**
 * The limits beyond which operation is well outside a cell's {@link FittedRange}, in SI units. A limit is infinite if the cell states no range.
 *
 * @param current the largest magnitude in either direction, as a fit on discharges alone also serves for charging
 * @param maxAmbient for a cell that has not warmed itself
 */
public record OperatingLimits(
        double current, double minTemperature, double maxAmbient, double maxTemperature, double minSoc, double maxSoc) {

    /** Use outside the limits is reported once it is this share of the time. */
    public static final double SHARE_OUTSIDE = 0.1;

    private static final double CURRENT_FACTOR = 2;
    private static final double TEMPERATURE_MARGIN = 10;
    private static final double SELF_HEATING = 15;
    private static final double SOC_MARGIN = 0.15;

    public static OperatingLimits of(StateSpace cell) {
        double none = Double.POSITIVE_INFINITY;
        double current = Stream.of(FittedRange.CURRENT.min(cell), FittedRange.CURRENT.max(cell))
                .flatMapToDouble(OptionalDouble::stream)
                .map(Math::abs)
                .max()
                .orElse(none);
        double maxAmbient = FittedRange.TEMPERATURE.max(cell).orElse(none) + TEMPERATURE_MARGIN;
        return new OperatingLimits(
                CURRENT_FACTOR * current,
                FittedRange.TEMPERATURE.min(cell).orElse(-none) - TEMPERATURE_MARGIN,
                maxAmbient,
                maxAmbient + SELF_HEATING,
                FittedRange.SOC.min(cell).orElse(-none) - SOC_MARGIN,
                FittedRange.SOC.max(cell).orElse(none) + SOC_MARGIN);
    }
}
