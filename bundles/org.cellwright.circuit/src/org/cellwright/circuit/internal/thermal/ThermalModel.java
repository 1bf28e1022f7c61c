package org.cellwright.circuit.internal.thermal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.Formula;
import org.cellwright.model.ModelFactory;
import org.cellwright.model.Operation;
import org.cellwright.model.Operator;
import org.cellwright.model.Parameter;
import org.cellwright.model.Parts;
import org.cellwright.model.Reference;
import org.cellwright.model.Signal;
import org.cellwright.model.SignalKind;
import org.cellwright.model.State;
import org.cellwright.model.Variable;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;

/**
 * The part of a cell that models its own temperature. It is recognised by names alone: a sensor on the cell reads {@code
 * sensor_temperature}, or else the state {@code surface}, or else {@code temperature}.
 *
 * @param sensor the variable that a sensor on the cell reads; it depends on a state
 */
public record ThermalModel(Cell cell, Variable sensor) {
    private static final String SURFACE = "surface";
    private static final String KELVIN = "K";

    /** Empty if the cell has no thermal model. */
    public static Optional<ThermalModel> of(Cell cell) {
        return Stream.of(StateSpace.SENSOR_TEMPERATURE, SURFACE, StateSpace.TEMPERATURE)
                .flatMap(name -> find(cell, name).stream())
                .filter(variable -> KELVIN.equals(variable.getUnit()) && dependsOnState(variable))
                .findFirst()
                .map(sensor -> new ThermalModel(cell, sensor));
    }

    /** Whether the cell declares its sensor. The temperature input of its estimators is then that sensor, not the ambient. */
    public boolean declaresSensor() {
        return sensor.getName().equals(StateSpace.SENSOR_TEMPERATURE);
    }

    /** Whether the temperature input of this cell's estimators is the ambient temperature. */
    public static boolean estimatorsTakeAmbient(Cell cell) {
        return of(cell).filter(thermal -> !thermal.declaresSensor()).isPresent();
    }

    /**
     * The cell as its estimators see it. If it declares a sensor, the input replaces the state that the sensor reads, so that
     * the heat which the reading already contains is not added again. Any other cell is returned as it is.
     */
    public static Cell forEstimator(Cell cell) {
        if (of(cell).filter(ThermalModel::declaresSensor).isEmpty()) {
            return cell;
        }
        ThermalModel copy = of(EcoreUtil.copy(cell)).orElseThrow();
        if (!copy.solve(((Parameter) copy.sensor).getValue(), input())) {
            copy.bypass();
        }
        return copy.cell;
    }

    /** Changes the cell in place: its formulas see the temperature input, and the thermal states stand still. */
    public void bypass() {
        Set<Variable> states = states();
        find(cell, StateSpace.TEMPERATURE)
                .filter(Parameter.class::isInstance)
                .map(Parameter.class::cast)
                .ifPresent(temperature ->
                        temperature.setValue(operation(Operator.ADD, input(), timesZero(temperature.getValue()))));
        for (Reference reference : Parts.of(cell, Reference.class)) {
            if (states.contains(reference.getVariable())
                    && KELVIN.equals(reference.getVariable().getUnit())) {
                EcoreUtil.replace(reference, input());
            }
        }
        states.stream().map(State.class::cast).forEach(state -> state.setRate(timesZero(state.getRate())));
    }

    /** The states and parameters that affect the voltage only through the temperature, or not at all. */
    public Set<Variable> variables() {
        Set<Variable> thermal = closure(roots(), variable -> true);
        Set<Variable> boundary = states();
        boundary.addAll(roots());
        List<Variable> electrical = new ArrayList<>(cell.getStates());
        Parts.of(cell, Element.class).forEach(element -> electrical.add(element.getParameter()));
        StateSpace.SPECIAL_PARAMETERS.forEach(name -> find(cell, name).ifPresent(electrical::add));
        electrical.removeAll(boundary);
        thermal.removeAll(closure(electrical, variable -> !boundary.contains(variable)));
        return thermal;
    }

    private List<Variable> roots() {
        return Stream.concat(Stream.of(sensor), find(cell, StateSpace.TEMPERATURE).stream())
                .toList();
    }

    /** The states that the temperatures are computed from, and the other temperatures in their rates. */
    private Set<Variable> states() {
        Set<Variable> states = closure(roots(), variable -> true);
        states.removeIf(variable -> !KELVIN.equals(variable.getUnit()));
        states.addAll(direct(roots()));
        states.removeIf(Parameter.class::isInstance);
        return states;
    }

    /** Solves {@code formula = target} for its state, if the formula is one state plus an offset, and substitutes the result. */
    private boolean solve(Formula formula, Formula target) {
        if (formula instanceof Reference reference) {
            if (reference.getVariable() instanceof Parameter parameter) {
                return solve(parameter.getValue(), target);
            }
            Variable state = reference.getVariable();
            // A cell at rest is at the temperature of that state throughout, so the ambient temperature is replaced
            // too.
            Parts.of(cell, Signal.class).stream()
                    .filter(signal -> signal.getKind() == SignalKind.AMBIENT)
                    .forEach(signal -> EcoreUtil.replace(signal, EcoreUtil.copy(target)));
            Parts.of(cell, Reference.class).stream()
                    .filter(use -> use.getVariable() == state)
                    .forEach(use -> EcoreUtil.replace(use, EcoreUtil.copy(target)));
            return cell.getStates().remove(state);
        }
        if (formula instanceof Operation sum
                && (sum.getOperator() == Operator.ADD || sum.getOperator() == Operator.SUBTRACT)
                && sum.getOperands().size() == 2) {
            Formula offset = sum.getOperands().getLast();
            Operator inverse = sum.getOperator() == Operator.ADD ? Operator.SUBTRACT : Operator.ADD;
            return references(offset).noneMatch(ThermalModel::dependsOnState)
                    && solve(sum.getOperands().getFirst(), operation(inverse, target, EcoreUtil.copy(offset)));
        }
        return false;
    }

    private static boolean dependsOnState(Variable variable) {
        return direct(List.of(variable)).stream().anyMatch(State.class::isInstance);
    }

    /** What the present values of some variables are computed from, without the rates of states. */
    private static Set<Variable> direct(List<Variable> roots) {
        Set<Variable> found = new HashSet<>(roots);
        closure(roots.stream().filter(Parameter.class::isInstance).toList(), Parameter.class::isInstance)
                .forEach(parameter -> references(parameter).forEach(found::add));
        return found;
    }

    private static Set<Variable> closure(List<Variable> roots, Predicate<Variable> follows) {
        Set<Variable> found = new HashSet<>(roots);
        Deque<Variable> open = new ArrayDeque<>(roots);
        while (!open.isEmpty()) {
            references(open.pop())
                    .filter(used -> follows.test(used) && found.add(used))
                    .forEach(open::push);
        }
        return found;
    }

    private static Stream<Variable> references(EObject part) {
        return Stream.concat(
                        Stream.of(part).filter(Reference.class::isInstance).map(Reference.class::cast),
                        Parts.of(part, Reference.class).stream())
                .map(Reference::getVariable);
    }

    private static Optional<Variable> find(Cell cell, String name) {
        return Stream.<Variable>concat(cell.getParameters().stream(), cell.getStates().stream())
                .filter(variable -> variable.getName().equals(name))
                .findFirst();
    }

    private static Formula input() {
        Signal signal = ModelFactory.eINSTANCE.createSignal();
        signal.setKind(SignalKind.AMBIENT);
        return signal;
    }

    /** Has the value zero, but keeps any fit(...) of the formula in the cell. */
    private static Formula timesZero(Formula formula) {
        return operation(Operator.MULTIPLY, ModelFactory.eINSTANCE.createLiteral(), formula);
    }

    private static Formula operation(Operator operator, Formula left, Formula right) {
        Operation operation = ModelFactory.eINSTANCE.createOperation();
        operation.setOperator(operator);
        operation.getOperands().addAll(List.of(left, right));
        return operation;
    }
}
