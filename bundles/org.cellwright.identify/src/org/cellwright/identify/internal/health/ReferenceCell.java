package org.cellwright.identify.internal.health;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Unit;
import org.cellwright.symbolic.Matrix;

/** The cell as it was fitted, which health is measured against. It may be used by several threads at once. */
public final class ReferenceCell {
    /** The defaults for a cell that states no errors, as in the estimators. */
    private static final double DEFAULT_MODEL_ERROR = 0.01;

    private static final double DEFAULT_LOAD_ERROR = 0.1;

    private final Supplier<AgedCell> code;
    private final double capacity;
    private final int resistors;
    private final double modelError;
    private final double loadError;
    private final double ocvRange;

    public ReferenceCell(StateSpace cell) {
        code = AgedCell.compile(cell);
        capacity = cell.nominalCapacity();
        resistors = cell.resistors().size();
        modelError = stated(cell, StateSpace.MODEL_ERROR, "V", DEFAULT_MODEL_ERROR);
        loadError = stated(cell, StateSpace.LOAD_ERROR, "", DEFAULT_LOAD_ERROR);
        ocvRange = new OcvCurve(run(), Unit.ROOM_TEMPERATURE).range(0.01);
    }

    private static double stated(StateSpace cell, String name, String unit, double otherwise) {
        if (!unit.equals(cell.parameterUnits().get(name))) {
            return otherwise;
        }
        double value = Matrix.column(cell.parameter(name).orElseThrow())
                .substitute(cell.states(), cell.initial())
                .scalar()
                .valueAt(Map.of(Signals.SOC, 0.5, Signals.CURRENT, 0.0, Signals.TEMPERATURE, Unit.ROOM_TEMPERATURE))
                .orElse(otherwise);
        return value > 0 ? value : otherwise;
    }

    /** In coulombs. */
    public double capacity() {
        return capacity;
    }

    AgedCell run() {
        AgedCell cell = code.get();
        Arrays.fill(cell.factors(), 1);
        return cell;
    }

    int resistors() {
        return resistors;
    }

    double oneC() {
        return capacity / 3600;
    }

    double modelError() {
        return modelError;
    }

    double loadError() {
        return loadError;
    }

    /** The volts between nearly empty and nearly full. */
    double ocvRange() {
        return ocvRange;
    }
}
