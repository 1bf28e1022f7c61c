package org.cellwright.circuit.internal.formulas;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cellwright.model.Cell;
import org.cellwright.model.Fit;
import org.cellwright.model.Formula;
import org.cellwright.model.Literal;
import org.cellwright.model.Parts;
import org.cellwright.model.Table;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Expr;

/** Keeps the {@code fit(...)} values in one array, so that they can change without compiling again. */
public final class FitSlots {
    /** Leaves every value at its initial guess. */
    public static final FitSlots NONE = new FitSlots(List.of());

    private final List<Formula> formulas;
    private final Map<Formula, Integer> positions = new HashMap<>();
    private final Array array;

    private FitSlots(List<Formula> formulas) {
        this.formulas = List.copyOf(formulas);
        formulas.forEach(formula -> positions.put(formula, positions.size()));
        array = Array.variable(
                "fitted", formulas.stream().mapToDouble(FitSlots::number).toArray());
    }

    /** A table with any fitted entry takes a run of slots for all its entries. */
    public static FitSlots in(Cell cell) {
        Set<Formula> formulas = new LinkedHashSet<>();
        for (Formula part : Parts.of(cell, Formula.class)) {
            if (part instanceof Table table && table.getValues().stream().anyMatch(Fit.class::isInstance)) {
                formulas.addAll(table.getValues());
            } else if (part instanceof Fit fit) {
                formulas.add(fit);
            }
        }
        return new FitSlots(List.copyOf(formulas));
    }

    public static double number(Formula entry) {
        return entry instanceof Fit fit ? fit.getGuess() : ((Literal) entry).getValue();
    }

    Expr of(Fit fit) {
        return positions.containsKey(fit) ? array.at(positions.get(fit)) : Expr.of(fit.getGuess());
    }

    Optional<Integer> position(Formula formula) {
        return Optional.ofNullable(positions.get(formula));
    }

    public List<Formula> formulas() {
        return formulas;
    }

    public Array array() {
        return array;
    }
}
