package org.cellwright.circuit;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cellwright.core.InputException;
import org.cellwright.core.Unit;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.Formula;
import org.cellwright.model.Parameter;
import org.cellwright.model.Parts;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;

/**
 * The equations of a cell, in terms of its {@link #states} and the {@link Signals}. The first state is the SOC, then come
 * the voltages of capacitors, then the cell's own states.
 */
public final class StateSpace {
    /** The share of a charging current that raises the SOC; 1 unless a cell says otherwise. */
    public static final String CHARGE_EFFICIENCY = "charge_efficiency";

    /** A current that lowers the SOC but does not flow through the circuit. */
    public static final String SELF_DISCHARGE = "self_discharge";

    /** The standard deviation of the model's error in voltage near rest, from which estimators take their defaults. */
    public static final String MODEL_ERROR = "model_error";

    /** The standard deviation of the additional error under load, as a share of the overpotential. */
    public static final String LOAD_ERROR = "load_error";

    /** The standard deviation of a shift of the voltage along the SOC, which matters where the OCV is steep. */
    public static final String SOC_ERROR = "soc_error";

    /** The parameters that have an effect by their name alone. */
    public static final Set<String> SPECIAL_PARAMETERS = Set.of(
            Formulas.CAPACITY, Formulas.OCV, CHARGE_EFFICIENCY, SELF_DISCHARGE, MODEL_ERROR, LOAD_ERROR, SOC_ERROR);

    private static final int MAX_STATES = 32;
    private static final int MAX_COUPLED_STATES = 12;

    private final Cell cell;
    private final FitSlots slots;
    private final Formulas formulas;
    private final Expr capacity;
    private final Expr voltage;
    private final Expr efficiency;
    private final Expr selfDischarge;
    private final Matrix states;
    private final Matrix initial;
    private final Matrix rates;
    private final Discretisation discretisation;
    private Matrix next;

    private StateSpace(Cell cell, FitSlots slots, Map<String, ? extends Expr> factors) {
        this.cell = cell;
        this.slots = slots;
        formulas = new Formulas(cell, slots, factors);
        Element ocv = ocvElement(cell);
        requireAtMost(
                MAX_STATES,
                1
                        + cell.getStates().size()
                        + (int) elements(cell).stream()
                                .filter(element -> element.getKind() == ElementKind.CAPACITOR)
                                .count(),
                "states");
        Kirchhoff network = new Kirchhoff(cell.getCircuit(), formulas);
        capacity = formulas.of(formulas.find(Formulas.CAPACITY).orElseThrow());
        voltage = network.terminalVoltage();
        efficiency = formulas.optional(CHARGE_EFFICIENCY, Expr.ONE);
        selfDischarge = formulas.optional(SELF_DISCHARGE, Expr.ZERO);
        Expr losses = losses(network);

        Map<Expr, Expr> rateOf = new LinkedHashMap<>(Map.of(Signals.SOC, socRate(network.current(ocv))));
        Map<Expr, Expr> startOf = formulas.initialStates();
        Map<Expr, Expr> atRest = new HashMap<>(startOf);
        atRest.put(Signals.CURRENT, Expr.ZERO);
        Map<Element, Expr> restVoltages = Equilibrium.of(cell.getCircuit(), formulas);
        network.independentCapacitors().forEach((capacitor, state) -> {
            rateOf.put(state, network.current(capacitor).over(formulas.of(capacitor.getParameter())));
            startOf.put(state, restVoltages.get(capacitor).substitute(atRest));
        });
        cell.getStates()
                .forEach(state -> rateOf.put(
                        formulas.of(state), formulas.of(state.getRate()).substitute(Map.of(Signals.LOSSES, losses))));

        states = Matrix.column(List.copyOf(rateOf.keySet()));
        rates = states.map(rateOf::get);
        initial = states.map(state -> startOf.getOrDefault(state, state));
        discretisation = new Discretisation(
                states, rates, Set.copyOf(network.independentCapacitors().values()));
        groups().forEach(group ->
                requireAtMost(MAX_COUPLED_STATES, group.size(), "states that all depend on each other"));
    }

    /**
     * The equations with each {@code fit(...)} value at its initial guess.
     *
     * @throws InputException if the circuit is impossible or too large
     */
    public static StateSpace of(Cell cell) {
        return new StateSpace(cell, FitSlots.NONE, Map.of());
    }

    /** The equations with the {@code fit(...)} values read from the array {@link #fitted}. */
    public static StateSpace forFitting(Cell cell) {
        return new StateSpace(cell, FitSlots.in(cell), Map.of());
    }

    /** Whether the equations of a cell use any {@code fit(...)} value. */
    public static boolean restsOnGuesses(Cell cell) {
        StateSpace model = forFitting(cell);
        return Expr.nodes(Stream.of(model.rates.entries(), model.initial.entries(), List.of(model.voltage))
                        .flatMap(List::stream)
                        .toList())
                .stream()
                .anyMatch(
                        node -> node instanceof org.cellwright.symbolic.Element read && read.array() == model.fitted());
    }

    public String name() {
        return cell.getName();
    }

    /** The SI unit of each parameter, by its name; empty for a pure number. */
    public Map<String, String> parameterUnits() {
        Map<String, String> units = new LinkedHashMap<>();
        cell.getParameters().forEach(parameter -> units.put(parameter.getName(), parameter.getUnit()));
        return units;
    }

    /** The formula of a parameter, if the cell has one of this name. */
    public synchronized Optional<Expr> parameter(String name) {
        return formulas.find(name).map(formulas::of);
    }

    /** The names of the parameters that are the circuit's resistors. */
    public List<String> resistors() {
        return elements(cell).stream()
                .filter(element -> element.getKind() == ElementKind.RESISTOR)
                .map(element -> element.getParameter().getName())
                .distinct()
                .toList();
    }

    /** The same cell, with new state symbols, in which the parameters of these names are multiplied by factors. */
    public StateSpace scaled(Map<String, ? extends Expr> factors) {
        return new StateSpace(cell, slots, factors);
    }

    /** A vector of symbols. */
    public Matrix states() {
        return states;
    }

    /** The states of the cell at rest, in terms of SOC and temperature. */
    public Matrix initial() {
        return initial;
    }

    /** The change of each state per second. */
    public Matrix rates() {
        return rates;
    }

    /** The states after a step. */
    public synchronized Matrix next() {
        if (next == null) {
            next = discretisation.next();
        }
        return next;
    }

    /** The terminal voltage. */
    public Expr voltage() {
        return voltage;
    }

    /** Whether the temperature has any effect on the voltage or the states. */
    public boolean dependsOnTemperature() {
        return voltage.dependsOn(Signals.TEMPERATURE)
                || Expr.nodes(rates.entries()).contains(Signals.TEMPERATURE);
    }

    /** The change of SOC per second for a current through the OCV source. */
    public Expr socRate(Expr current) {
        return current.times(Expr.choose(current.lessThan(Expr.ZERO), efficiency, Expr.ONE))
                .plus(selfDischarge)
                .over(capacity)
                .negated();
    }

    /** The capacity in coulombs. */
    public Expr capacity() {
        return capacity;
    }

    /** The capacity at rest at 50 % SOC and 25 degC, in coulombs. */
    public double nominalCapacity() {
        Expr atRest = Matrix.column(capacity).substitute(states, initial).scalar();
        return atRest.valueAt(CellValues.conditions(0.5, 0, Unit.ROOM_TEMPERATURE))
                .orElseThrow();
    }

    public Array fitted() {
        return slots.array();
    }

    /** What each element of {@link #fitted} stands for: a Fit, or a Literal beside one in a table. */
    public List<Formula> fittedFormulas() {
        return slots.formulas();
    }

    List<List<Integer>> groups() {
        return discretisation.groups();
    }

    static List<Element> elements(Cell cell) {
        return Parts.of(cell, Element.class);
    }

    private Expr losses(Kirchhoff network) {
        Stream<Parameter> instant = Stream.concat(
                elements(cell).stream().map(Element::getParameter),
                SPECIAL_PARAMETERS.stream().sorted().flatMap(name -> formulas.find(name).stream()));
        instant.filter(parameter -> formulas.of(parameter).dependsOn(Signals.LOSSES))
                .findFirst()
                .ifPresent(parameter -> {
                    throw new InputException(
                            parameter.getOrigin(),
                            parameter.getName() + " depends on losses, which follow from the circuit itself",
                            "Use losses in the rate of a state, such as a temperature.");
                });
        return elements(cell).stream()
                .filter(element -> element.getKind() == ElementKind.RESISTOR)
                .map(resistor -> network.current(resistor)
                        .squared()
                        .times(formulas.of(resistor.getParameter()))
                        .cancelled())
                .reduce(Expr.ZERO, Expr::plus)
                .named("losses");
    }

    private static Element ocvElement(Cell cell) {
        List<Element> found = elements(cell).stream()
                .filter(element -> element.getParameter().getName().equals(Formulas.OCV))
                .toList();
        if (found.size() != 1) {
            throw new InputException(
                    (found.isEmpty() ? cell.getCircuit() : found.get(1)).getOrigin(),
                    "impossible circuit: it has " + (found.isEmpty() ? "no ocv" : "ocv more than once"),
                    "Name ocv once: its current is what changes soc.");
        }
        return found.getFirst();
    }

    private void requireAtMost(int limit, int count, String what) {
        if (count > limit) {
            throw new InputException(
                    cell.getCircuit().getOrigin(),
                    cell.getName() + " has " + count + " " + what + ", and the limit is " + limit,
                    "Use fewer capacitors or states.");
        }
    }
}
