package org.cellwright.identify.internal.fitting;

import java.util.HashMap;
import java.util.Map;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Unit;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Symbol;

/** Measures the hysteresis of a model: the difference in voltage that no rest removes. */
final class HysteresisMeasure {
    private static final double LONG_REST = 1e7;

    private HysteresisMeasure() {}

    /** The volts between the half-full cell at 25 degC after a charge and after a discharge, each followed by a long rest. */
    static double of(StateSpace cell) {
        return Math.abs(restedAfter(cell, -1) - restedAfter(cell, 1));
    }

    private static double restedAfter(StateSpace cell, int direction) {
        Map<Symbol, Double> values = new HashMap<>(Map.of(
                Signals.SOC, 0.5 + 0.2 * direction, Signals.TEMPERATURE, Unit.ROOM_TEMPERATURE, Signals.CURRENT, 0.0));
        update(cell, cell.initial(), values);
        values.putAll(Map.of(Signals.DT, 3600.0, Signals.CURRENT, 0.2 * direction * cell.nominalCapacity() / 3600));
        update(cell, cell.next(), values);
        values.putAll(Map.of(Signals.DT, LONG_REST, Signals.CURRENT, 0.0));
        update(cell, cell.next(), values);
        values.put(Signals.SOC, 0.5);
        return cell.voltage().valueAt(values).orElse(Double.NaN);
    }

    private static void update(StateSpace cell, Matrix formulas, Map<Symbol, Double> values) {
        Map<Symbol, Double> before = Map.copyOf(values);
        for (int i = 0; i < formulas.rows(); i++) {
            values.put(
                    (Symbol) cell.states().get(i),
                    formulas.get(i).valueAt(before).orElse(Double.NaN));
        }
    }
}
