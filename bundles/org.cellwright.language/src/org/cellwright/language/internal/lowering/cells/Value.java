package org.cellwright.language.internal.lowering.cells;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.cellwright.core.Dimension;
import org.cellwright.core.Location;
import org.cellwright.language.internal.lowering.formulas.TypedFormula;
import org.cellwright.language.internal.lowering.scope.LoweringException;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Parameter;
import org.cellwright.model.Reference;
import org.cellwright.model.State;
import org.cellwright.model.Variable;

/** A parameter or state of the cell being lowered. Its formula is lowered when it is first needed. */
final class Value {
    private final CellLowering cell;
    private final BodyScope scope;
    private final Variable variable;
    private final BiFunction<Value, Integer, TypedFormula> lowering;
    private final Map<String, Value> copies = new HashMap<>();
    private Consumer<TypedFormula> check = any -> {};
    private Optional<TypedFormula> lowered = Optional.empty();
    private boolean isStarted;

    /** @param lowering is given this value, and the number of operations that wait for it */
    Value(BodyScope scope, Variable variable, BiFunction<Value, Integer, TypedFormula> lowering) {
        this.cell = scope.cell();
        this.scope = scope;
        this.variable = variable;
        this.lowering = lowering;
    }

    /** Adds a check that also applies to a line which replaces this value. */
    Value checkedBy(Consumer<TypedFormula> added) {
        check = added;
        return this;
    }

    Variable variable() {
        return variable;
    }

    String name() {
        return variable.getName();
    }

    /** Empty if the formula has an error, or has not been lowered. */
    Optional<Dimension> dimension() {
        return lowered.map(TypedFormula::dimension);
    }

    /** Hides this value from further checks, once an error in it has been reported. */
    void reject() {
        lowered = Optional.empty();
    }

    /** The formula of a parameter, or the initial value of a state. */
    TypedFormula formula(int depth) {
        if (!isStarted) {
            isStarted = true;
            cell.whileLowering(name(), () -> scope.attempt(() -> lower(depth)));
        }
        return lowered.orElseThrow(LoweringException::alreadyReported);
    }

    private void lower(int depth) {
        TypedFormula value = cell.replacement(this, depth).orElseGet(() -> lowering.apply(this, depth));
        check.accept(value);
        variable.setUnit(value.dimension().toString());
        if (variable instanceof State state) {
            state.setInitial(value.formula());
        } else {
            ((Parameter) variable).setValue(value.formula());
        }
        lowered = Optional.of(value);
    }

    /** The same formula under another name, to which the member lines of this value do not apply. */
    Value copy(String name) {
        return copies.computeIfAbsent(name, any -> {
            Parameter parameter = ModelFactory.eINSTANCE.createParameter();
            parameter.setName(name);
            parameter.setOrigin(variable.getOrigin());
            return new Value(scope, parameter, lowering).checkedBy(check);
        });
    }

    /** Lowers the formula that a member line has replaced, to check it and to link its names. */
    TypedFormula original() {
        return lowering.apply(this, 0);
    }

    TypedFormula refer(Location at, int depth) {
        cell.requireNoCycle(name(), at);
        cell.add(this);
        TypedFormula value = formula(depth);
        Reference reference = ModelFactory.eINSTANCE.createReference();
        reference.setVariable(variable);
        reference.setOrigin(at);
        return variable instanceof State
                ? TypedFormula.varying(reference, value.dimension(), value.depth() + 1, at)
                : new TypedFormula(
                        reference, value.dimension(), value.constant(), value.depth() + 1, value.isCondition());
    }
}
