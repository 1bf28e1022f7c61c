package org.cellwright.circuit.internal.limits;

import java.util.Locale;
import java.util.OptionalDouble;
import org.cellwright.circuit.StateSpace;

/**
 * A signal whose range in the fitted logs a cell records, in two parameters such as {@code min_fitted_soc} and
 * {@code max_fitted_soc}. Outside that range the model is extrapolated.
 */
public enum FittedRange {
    CURRENT("A"),
    TEMPERATURE("K"),
    SOC("");

    private final String unit;

    FittedRange(String unit) {
        this.unit = unit;
    }

    public String minName() {
        return "min_fitted_" + name().toLowerCase(Locale.ROOT);
    }

    public String maxName() {
        return "max_fitted_" + name().toLowerCase(Locale.ROOT);
    }

    /** In SI units; empty if the cell does not state it. */
    public OptionalDouble min(StateSpace cell) {
        return stated(cell, minName());
    }

    /** In SI units; empty if the cell does not state it. */
    public OptionalDouble max(StateSpace cell) {
        return stated(cell, maxName());
    }

    /** An older file may use one of the names for something else, so the unit must fit. */
    private OptionalDouble stated(StateSpace cell, String name) {
        return unit.equals(cell.parameterUnits().get(name))
                ? cell.parameter(name).orElseThrow().constantValue()
                : OptionalDouble.empty();
    }
}
