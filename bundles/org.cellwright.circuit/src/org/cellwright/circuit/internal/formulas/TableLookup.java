package org.cellwright.circuit.internal.formulas;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.cellwright.model.Formula;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Expr;

/** Interpolates a grid along one axis after another. */
record TableLookup(String name, List<Interpolator> axes) {
    Expr of(List<Formula> entries, FitSlots slots) {
        Optional<Integer> firstSlot = slots.position(entries.getFirst());
        if (firstSlot.isPresent()) {
            return along(0, Expr.ZERO, index -> slots.array().at(index.plus(firstSlot.get())));
        }
        Array values = Array.constant(
                name, entries.stream().mapToDouble(FitSlots::number).toArray());
        return axes.size() == 1 ? axes.getFirst().interpolate(values) : along(0, Expr.ZERO, values::at);
    }

    private Expr along(int axis, Expr row, UnaryOperator<Expr> entryAt) {
        if (axis == axes.size()) {
            return entryAt.apply(row);
        }
        return axes.get(axis)
                .interpolate(
                        knot -> along(axis + 1, row.times(axes.get(axis).size()).plus(knot), entryAt));
    }
}
