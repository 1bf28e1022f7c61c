package org.cellwright.circuit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cellwright.circuit.internal.formulas.FitSlots;
import org.cellwright.circuit.internal.formulas.Formulas;
import org.cellwright.circuit.internal.network.CircuitEquations;
import org.cellwright.circuit.internal.network.Networks;
import org.cellwright.circuit.internal.network.QuasiStatic;
import org.cellwright.circuit.internal.stepping.Discretisation;
import org.cellwright.core.InputException;
import org.cellwright.core.Unit;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.Formula;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;

/**
 * The equations of a cell, in terms of its {@link #states} and the {@link Signals}. The first state is the SOC, then come
 * the voltages of capacitors, the currents of inductors, and the cell's own states. The states of a long linear ladder
 * are its modes.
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

    /** The temperature that the formulas see, in a cell that models its own. */
    public static final String TEMPERATURE = "temperature";

    /** What a temperature sensor on such a cell reads. */
    public static final String SENSOR_TEMPERATURE = "sensor_temperature";

    /** The parameters that have an effect by their name alone. */
    public static final Set<String> SPECIAL_PARAMETERS = Set.of(
            Formulas.CAPACITY,
            Formulas.OCV,
            QuasiStatic.SAMPLE_TIME,
            CHARGE_EFFICIENCY,
            SELF_DISCHARGE,
            MODEL_ERROR,
            LOAD_ERROR,
            SOC_ERROR,
            TEMPERATURE,
            SENSOR_TEMPERATURE);

    private static final int MAX_STATES = 32;

    /** Including those that are quasi-static. */
    private static final int MAX_STORAGE_ELEMENTS = 128;

    private final Cell cell;
    private final FitSlots slots;
    private final Formulas formulas;
    private final Map<Element, Double> quasiStatic;
    private final CircuitEquations circuit;
    private final Discretisation discretisation;
    private final Expr voltage;
    private Matrix next;

    /** @param unscaled the model whose choice of states to keep; null if there are no factors */
    private StateSpace(Cell cell, FitSlots slots, Map<String, ? extends Expr> factors, StateSpace unscaled) {
        this.cell = cell;
        this.slots = slots;
        formulas = new Formulas(cell, slots, factors);
        long storageElements = Networks.elements(cell.getCircuit()).stream()
                .filter(element ->
                        element.getKind() == ElementKind.CAPACITOR || element.getKind() == ElementKind.INDUCTOR)
                .count();
        long mostStates = 1 + storageElements + cell.getStates().size();
        if (mostStates > MAX_STORAGE_ELEMENTS) {
            throw tooManyStates(mostStates);
        }
        quasiStatic = unscaled == null ? QuasiStatic.find(cell, formulas) : unscaled.quasiStatic;
        circuit = new CircuitEquations(cell, formulas, quasiStatic.keySet());
        // Fitting keeps the states of fast elements whose values it may change, so it is allowed more.
        if (slots == FitSlots.NONE && circuit.rates().size() > MAX_STATES) {
            throw tooManyStates(circuit.rates().size());
        }
        discretisation = new Discretisation(circuit, unscaled == null ? null : unscaled.discretisation);
        voltage = discretisation.inStates(circuit.terminalVoltage());
    }

    /**
     * The equations with each {@code fit(...)} value at its initial guess.
     *
     * @throws InputException if the circuit is impossible or too large
     */
    public static StateSpace of(Cell cell) {
        StateSpace model = new StateSpace(cell, FitSlots.NONE, Map.of(), null);
        model.requireSmallGroups();
        return model;
    }

    /** The equations with the {@code fit(...)} values read from the array {@link #fitted}. */
    public static StateSpace forFitting(Cell cell) {
        return new StateSpace(cell, FitSlots.in(cell), Map.of(), null);
    }

    /** Whether the equations of a cell use any {@code fit(...)} value. */
    public static boolean restsOnGuesses(Cell cell) {
        StateSpace model = forFitting(cell);
        return Expr.nodes(Stream.of(model.rates().entries(), model.initial().entries(), List.of(model.voltage))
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
        return formulas.find(name).map(formulas::of).map(discretisation::inStates);
    }

    /** The names of the parameters that are the circuit's resistors. */
    public List<String> resistors() {
        return Networks.elements(cell.getCircuit()).stream()
                .filter(element -> element.getKind() == ElementKind.RESISTOR)
                .map(element -> element.getParameter().getName())
                .distinct()
                .toList();
    }

    /** The same cell, with new state symbols, in which the parameters of these names are multiplied by factors. */
    public StateSpace scaled(Map<String, ? extends Expr> factors) {
        return new StateSpace(cell, slots, factors, this);
    }

    /** A vector of symbols. */
    public Matrix states() {
        return discretisation.states();
    }

    /**
     * How the states (rows) change with the capacitor voltages and other physical states (columns). It is the identity
     * matrix unless some states are modes.
     */
    public Matrix statesPerPhysicalState() {
        return discretisation.statesPerPhysicalState();
    }

    /** The states of the cell at rest, in terms of SOC and temperature. */
    public Matrix initial() {
        return discretisation.initial();
    }

    /** The change of each state per second. */
    public Matrix rates() {
        return discretisation.rates();
    }

    /** The states after a step. */
    public synchronized Matrix next() {
        if (next == null) {
            requireSmallGroups();
            next = discretisation.next();
        }
        return next;
    }

    /** The terminal voltage. */
    public Expr voltage() {
        return voltage;
    }

    /**
     * The longest time constant, in seconds, among the inductors and capacitors that are so fast that they have no state;
     * zero if there are none. A step should be several times as long.
     */
    public double quasiStaticTimeConstant() {
        return quasiStatic.values().stream().reduce(0.0, Math::max);
    }

    /** Whether the temperature has any effect on the voltage or the states. */
    public boolean dependsOnTemperature() {
        return voltage.dependsOn(Signals.TEMPERATURE)
                || Expr.nodes(rates().entries()).contains(Signals.TEMPERATURE);
    }

    /** The change of SOC per second for a current through the OCV source. */
    public synchronized Expr socRate(Expr current) {
        return discretisation.inStates(circuit.socRate(current));
    }

    /** The capacity in coulombs. */
    public synchronized Expr capacity() {
        return discretisation.inStates(circuit.capacity());
    }

    /** The capacity at rest at 50 % SOC and 25 degC, in coulombs. */
    public double nominalCapacity() {
        Expr atRest = Matrix.column(capacity()).substitute(states(), initial()).scalar();
        return atRest.valueAt(Formulas.conditions(0.5, 0, Unit.ROOM_TEMPERATURE))
                .orElseThrow();
    }

    public Array fitted() {
        return slots.array();
    }

    /** What each element of {@link #fitted} stands for: a Fit, or a Literal beside one in a table. */
    public List<Formula> fittedFormulas() {
        return slots.formulas();
    }

    CircuitEquations circuit() {
        return circuit;
    }

    /** @throws InputException if too many states would have to be stepped together */
    void requireSmallGroups() {
        for (List<Integer> group : discretisation.groups()) {
            if (group.size() > Discretisation.MAX_GROUP) {
                throw new InputException(
                        cell.getCircuit().getOrigin(),
                        cell.getName() + " has " + group.size()
                                + " states that all depend on each other, and the limit is " + Discretisation.MAX_GROUP,
                        "Use fewer capacitors or states. A linear ladder may be longer if its values are constant, or"
                                + " vary, are fitted or are tracked only through one factor on all resistors or on all capacitors.");
            }
        }
    }

    private InputException tooManyStates(long count) {
        return new InputException(
                cell.getCircuit().getOrigin(),
                cell.getName() + " has " + count + " states, and the limit is " + MAX_STATES,
                "Use fewer capacitors or states, or parts of a lower order.");
    }
}
