package org.cellwright.circuit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cellwright.core.InputException;
import org.cellwright.model.Cell;
import org.cellwright.model.Fit;
import org.cellwright.model.Formula;
import org.cellwright.model.Literal;
import org.cellwright.model.Operation;
import org.cellwright.model.Parameter;
import org.cellwright.model.Parts;
import org.cellwright.model.Probe;
import org.cellwright.model.Reference;
import org.cellwright.model.Signal;
import org.cellwright.model.State;
import org.cellwright.model.Table;
import org.cellwright.model.Variable;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Symbol;
import org.eclipse.emf.ecore.EObject;

/** Turns the formulas of one cell into expressions. */
final class Formulas {
    static final String OCV = "ocv";
    static final String CAPACITY = "capacity";

    private final Cell cell;
    private final FitSlots slots;
    private final Map<String, ? extends Expr> factors;
    private final Map<Variable, Expr> variables = new HashMap<>();
    private final Set<Variable> partsOfOcv = new HashSet<>();

    Formulas(Cell cell) {
        this(cell, FitSlots.NONE);
    }

    Formulas(Cell cell, FitSlots slots) {
        this(cell, slots, Map.of());
    }

    /** @param factors what the parameters of these names are multiplied by */
    Formulas(Cell cell, FitSlots slots, Map<String, ? extends Expr> factors) {
        this.factors = factors;
        this.cell = cell;
        this.slots = slots;
        cell.getStates().forEach(state -> variables.put(state, new Symbol(state.getName(), state.getUnit())));
        find(OCV).ifPresent(this::markAsPartOfOcv);
    }

    /** The value of a parameter that the cell need not have. */
    Expr optional(String name, Expr otherwise) {
        return find(name).map(this::of).orElse(otherwise);
    }

    Optional<Parameter> find(String name) {
        return cell.getParameters().stream()
                .filter(parameter -> parameter.getName().equals(name))
                .findFirst();
    }

    Expr of(Variable variable) {
        Expr value = variables.get(variable);
        if (value == null) {
            value = of(((Parameter) variable).getValue());
            Expr factor = factors.get(variable.getName());
            value = (factor == null ? value : value.times(factor)).named(variable.getName());
            variables.put(variable, value);
        }
        return value;
    }

    Expr of(Formula formula) {
        return switch (formula) {
            case Literal literal -> Expr.of(literal.getValue());
            case Fit fit -> slots.of(fit);
            case Reference reference -> of(reference.getVariable());
            case Signal signal -> Signals.of(signal.getKind());
            case Probe probe ->
                throw new InputException(
                        probe.getOrigin(), "the voltage and current of an element cannot be read yet", "Use a state.");
            case Operation operation ->
                Operators.apply(
                        operation.getOperator(),
                        operation.getOperands().stream().map(this::of).toArray(Expr[]::new));
            case Table table ->
                lookUp(
                        table,
                        table.getAxes().stream()
                                .map(axis -> of(axis.getArgument()))
                                .toList());
            default ->
                throw new IllegalArgumentException(
                        "unknown formula " + formula.eClass().getName());
        };
    }

    Expr lookUp(Table table, List<Expr> arguments) {
        Variable owner = owner(table);
        List<Interpolator> axes = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            // An estimate beyond either end of the OCV curve must still be pulled back by the voltage.
            boolean extrapolates = partsOfOcv.contains(owner)
                    && of(table.getAxes().get(i).getArgument()).dependsOn(Signals.SOC);
            axes.add(new Interpolator(
                    table.getAxes().get(i).getKnots(), arguments.get(i), table.getInterpolation(), extrapolates));
        }
        Expr value = new TableLookup(owner.getName(), axes).of(table.getValues(), slots);
        return table.eContainer() == owner && owner instanceof Parameter
                ? value
                : value.named(owner.getName() + "_table");
    }

    /** The value of each of the cell's own states at the start, in terms of SOC and temperature. */
    Map<Expr, Expr> initialStates() {
        Map<Expr, Expr> initial = new LinkedHashMap<>();
        cell.getStates()
                .forEach(state -> initial.put(
                        of(state),
                        of(state.getInitial())
                                .substitute(Map.of(Signals.CURRENT, Expr.ZERO, Signals.LOSSES, Expr.ZERO))));
        for (int pass = 0; pass < initial.size(); pass++) {
            initial.replaceAll((state, value) -> value.substitute(initial));
        }
        for (State state : cell.getStates()) {
            if (initial.keySet().stream().anyMatch(initial.get(of(state))::dependsOn)) {
                throw new InputException(
                        state.getOrigin(),
                        "the starting value of " + state.getName() + " depends on itself",
                        "Start it from a number.");
            }
        }
        return initial;
    }

    boolean isOcvShapeLeftToFitting() {
        return partsOfOcv.stream()
                .flatMap(variable -> Parts.of(variable, Fit.class).stream())
                .anyMatch(fit -> !fit.getOver().isEmpty());
    }

    static Variable owner(EObject part) {
        return part instanceof Variable variable ? variable : owner(part.eContainer());
    }

    private void markAsPartOfOcv(Parameter parameter) {
        if (partsOfOcv.add(parameter)) {
            for (Reference reference : Parts.of(parameter, Reference.class)) {
                if (reference.getVariable() instanceof Parameter used) {
                    markAsPartOfOcv(used);
                }
            }
        }
    }
}
