package org.cellwright.language.internal.lowering.cells;

import java.util.Optional;
import org.cellwright.core.Dimension;
import org.cellwright.core.Spelling;
import org.cellwright.language.internal.lowering.cells.CellLayout.Line;
import org.cellwright.language.internal.lowering.formulas.TypedFormula;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.model.State;

/** Pairs each state of a cell or part with its rate. */
record RateLowering(BodyScope scope) {
    void lower(Line declaration, State state) {
        String name = declaration.name();
        if (scope.layout().values().get(name) != declaration) {
            return;
        }
        Line line = scope.layout().rates().get(name);
        if (line == null) {
            throw new LoweringException(
                    declaration.nameLocation(),
                    "the state '" + name + "' has no rate",
                    "Add a line " + name + "' = ...");
        }
        TypedFormula rate = scope.formulas(line, Optional.of(state.getName()))
                .lower(line.syntax().getValue());
        Dimension dimension = scope.value(declaration).formula(0).dimension();
        Dimension wanted = dimension.over(Dimension.TIME);
        if (!rate.fitsUnit(wanted)) {
            throw new LoweringException(
                    rate.at(),
                    "the rate of '" + name + "' must be " + TypedFormula.describe(wanted) + ", but this is "
                            + TypedFormula.describe(rate.dimension()),
                    "A rate is the change per time of its state, which is " + TypedFormula.describe(dimension)
                            + " as its start value is.");
        }
        state.setRate(rate.formula());
    }

    void requireState(Line rate) {
        String name = rate.name();
        Line value = scope.layout().values().get(name);
        if (value != null) {
            scope.report().link(rate.nameLocation(), scope.target(value));
        }
        if (value == null || !value.isState()) {
            Optional<String> meant = Spelling.closest(
                    name,
                    scope.layout().values().values().stream()
                            .filter(Line::isState)
                            .map(Line::name)
                            .toList());
            throw new LoweringException(
                    rate.nameLocation(),
                    "'" + name + "' has a rate, but is not a state",
                    meant.filter(other -> value == null)
                            .map(other -> "Did you mean '" + other + "'?")
                            .orElse("Declare it with its start value: state " + name + " = ..."));
        }
    }
}
