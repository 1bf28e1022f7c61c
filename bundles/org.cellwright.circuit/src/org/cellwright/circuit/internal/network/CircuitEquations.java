package org.cellwright.circuit.internal.network;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.StateSpace;
import org.cellwright.circuit.internal.formulas.Formulas;
import org.cellwright.core.InputException;
import org.cellwright.model.Cell;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.Parameter;
import org.cellwright.model.ProbeQuantity;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Symbol;

/**
 * The differential-algebraic equations of a cell. The states are the SOC, the capacitors' voltages, the inductors'
 * currents and the cell's own states. The algebraic unknowns are the voltages and currents that formulas read.
 */
public final class CircuitEquations {
    private final Cell cell;
    private final Formulas formulas;
    private final Kirchhoff network;
    private final Map<Symbol, Expr> residuals;
    private final Map<Symbol, Expr> solution;
    private final Map<Symbol, Expr> rates = new LinkedHashMap<>();
    private final Map<Expr, Expr> initial = new HashMap<>();
    private final Set<Expr> capacitorVoltages;
    private final Set<Expr> circuitStates;

    /** @throws InputException if the circuit is impossible, or has a loop that cannot be solved */
    public CircuitEquations(Cell cell, Formulas formulas, Set<Element> quasiStatic) {
        this.cell = cell;
        this.formulas = formulas;
        Element ocv = ocvElement(cell);
        Causality causality = new Causality(cell.getCircuit(), formulas, quasiStatic);
        network = new Kirchhoff(cell.getCircuit(), formulas, causality);
        Expr losses = losses();
        Equilibrium rest = new Equilibrium(cell.getCircuit(), formulas);
        InductorStates inductors = new InductorStates(network, causality, formulas, rest);
        refuseRectifiedInductors(causality);

        Map<Symbol, Expr> restValues = new HashMap<>(inductors.initial());
        rates.put(Signals.SOC, socRate(network.current(ocv)));
        network.independentCapacitors().forEach((capacitor, state) -> {
            rates.put(state, network.current(capacitor).over(formulas.of(capacitor.getParameter())));
            restValues.put(state, rest.drop(capacitor));
        });
        rates.putAll(inductors.rates());
        capacitorVoltages = Set.copyOf(network.independentCapacitors().values());
        circuitStates = Set.copyOf(restValues.keySet());
        cell.getStates()
                .forEach(state -> rates.put(
                        (Symbol) formulas.of(state),
                        formulas.of(state.getRate()).substitute(Map.of(Formulas.LOSSES, losses))));

        residuals = network.residuals();
        residuals.putAll(inductors.residuals());
        formulas.probes()
                .symbols()
                .forEach((target, symbol) -> residuals.putIfAbsent(
                        symbol,
                        target.quantity() == ProbeQuantity.CURRENT
                                ? symbol.minus(network.current(target.network()))
                                : symbol.plus(network.rise(target.network()))));
        solution = solve();

        // Probes within values at rest are read from the uncharged circuit, which avoids a second nonlinear solution.
        Map<Expr, Expr> uncharged = new HashMap<>(Map.of(Signals.CURRENT, Expr.ZERO));
        circuitStates.forEach(state -> uncharged.put(state, Expr.ZERO));
        initial.putAll(formulas.initialStates(value -> solved(value).substitute(uncharged)));
        Map<Expr, Expr> ownStates = Map.copyOf(initial);
        restValues.forEach((state, value) ->
                initial.put(state, solved(value).substitute(uncharged).substitute(ownStates)));
    }

    /** The rate of each state, in order, in terms of the states and the algebraic unknowns. */
    public Map<Symbol, Expr> rates() {
        return rates;
    }

    /** The value at rest of each state but the SOC, in terms of SOC and temperature. */
    public Map<Expr, Expr> initial() {
        return initial;
    }

    /** For each algebraic unknown, an expression that rises with it and is zero. */
    public Map<Symbol, Expr> residuals() {
        return residuals;
    }

    /** An expression with the algebraic unknowns replaced by their solutions. */
    public Expr solved(Expr expression) {
        return solution.isEmpty() ? expression : expression.substitute(solution);
    }

    public Expr terminalVoltage() {
        return solved(network.rise(cell.getCircuit()));
    }

    public Expr current(Element element) {
        return solved(network.current(element));
    }

    public Set<Expr> capacitorVoltages() {
        return capacitorVoltages;
    }

    /** The states of the capacitors and inductors. */
    public Set<Expr> circuitStates() {
        return circuitStates;
    }

    public Expr capacity() {
        return formulas.of(formulas.find(Formulas.CAPACITY).orElseThrow());
    }

    /** The change of SOC per second for a current through the OCV source. */
    public Expr socRate(Expr current) {
        Expr efficiency = formulas.optional(StateSpace.CHARGE_EFFICIENCY, Expr.ONE);
        return current.times(Expr.choose(current.lessThan(Expr.ZERO), efficiency, Expr.ONE))
                .plus(formulas.optional(StateSpace.SELF_DISCHARGE, Expr.ZERO))
                .over(capacity())
                .negated();
    }

    private Map<Symbol, Expr> solve() {
        AlgebraicSystem system = AlgebraicSystem.solve(residuals);
        if (!system.unsolved().isEmpty()) {
            throw new InputException(
                    cell.getCircuit().getOrigin(),
                    "cannot solve the algebraic loop through "
                            + system.unsolved().stream().map(Symbol::name).collect(Collectors.joining(", "))
                            + ": it does not reduce to one equation for one unknown",
                    "Break the loop with a capacitor across a nonlinear element, or with a state that follows the value.");
        }
        return system.solution();
    }

    /** An inductor would drive its current on through a diode that blocks it. */
    private void refuseRectifiedInductors(Causality causality) {
        for (Element element : Networks.elements(cell.getCircuit())) {
            boolean isDiode = element.getKind() == ElementKind.DIODE;
            if (causality.isCurrentSource(element)
                    || !isDiode && !network.inductors().containsKey(element)) {
                continue;
            }
            Expr current = network.current(element);
            if (isDiode
                    ? network.inductors().values().stream().anyMatch(current::dependsOn)
                    : formulas.probes().areReadBy(current)) {
                throw new InputException(
                        element.getOrigin(),
                        "impossible circuit: at " + element.getParameter().getName()
                                + ", the current of an inductor has no path but through a nonlinear element",
                        "Put a resistor in parallel with the inductor.");
            }
        }
    }

    private Expr losses() {
        List<Element> elements = Networks.elements(cell.getCircuit());
        Set<Parameter> instantaneous = new LinkedHashSet<>();
        elements.forEach(element -> instantaneous.add(element.getParameter()));
        StateSpace.SPECIAL_PARAMETERS.stream().sorted().forEach(name -> formulas.find(name)
                .ifPresent(instantaneous::add));
        for (Parameter parameter : instantaneous) {
            if (formulas.of(parameter).dependsOn(Formulas.LOSSES)) {
                throw new InputException(
                        parameter.getOrigin(),
                        parameter.getName() + " depends on losses, which follow from the circuit itself",
                        "Use losses in the rate of a state, such as a temperature.");
            }
        }
        return elements.stream()
                .flatMap(this::heat)
                .reduce(Expr.ZERO, Expr::plus)
                .named("losses");
    }

    private Stream<Expr> heat(Element element) {
        Expr value = formulas.of(element.getParameter());
        return switch (element.getKind()) {
            case RESISTOR ->
                Stream.of(network.current(element).squared().times(value).cancelled());
            case DIODE -> Stream.of(formulas.probes().voltage(element).times(value));
            default -> Stream.empty();
        };
    }

    /** The source whose current changes the SOC. */
    public static Element ocvElement(Cell cell) {
        List<Element> found = Networks.elements(cell.getCircuit()).stream()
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
}
