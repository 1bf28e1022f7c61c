package org.cellwright.circuit.internal.network;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.internal.formulas.Formulas;
import org.cellwright.core.InputException;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.Network;
import org.cellwright.model.Parallel;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Symbol;

/**
 * Solves a series/parallel network at one instant, when each capacitor acts as a voltage source and each inductor as a
 * current source. Equivalents are built from the elements up, and then the terminal current is divided from the top down.
 * A nonlinear element acts as a source whose value depends on an unknown, for which {@link #residuals} has the equation.
 */
final class Kirchhoff {
    /** The current through a network, and the rise of voltage across it. */
    private record Branch(Expr current, Expr rise) {}

    private final Formulas formulas;
    private final Causality causality;
    private final Map<Network, Thevenin> equivalents = new HashMap<>();
    private final Map<Element, Symbol> capacitors = new LinkedHashMap<>();
    private final Map<Element, Symbol> inductors = new LinkedHashMap<>();

    /** In a loop of capacitors, one voltage follows from the others and is no state. */
    private final Map<Expr, Expr> dependent = new HashMap<>();

    private final Map<Network, Branch> branches = new LinkedHashMap<>();

    Kirchhoff(Network circuit, Formulas formulas, Causality causality) {
        this.formulas = formulas;
        this.causality = causality;
        distribute(circuit, Signals.CURRENT, equivalent(circuit).level(Signals.CURRENT), branches);
    }

    /** Positive in the direction of discharge. */
    Expr current(Network network) {
        return branches.get(network).current().substitute(dependent);
    }

    /** The rise of voltage in the direction of discharge. For the whole circuit, it is the terminal voltage. */
    Expr rise(Network network) {
        return branches.get(network).rise().substitute(dependent);
    }

    /** The capacitors whose voltages are states. Each voltage is the drop in the direction of discharge. */
    Map<Element, Symbol> independentCapacitors() {
        Map<Element, Symbol> independent = new LinkedHashMap<>(capacitors);
        independent.values().removeIf(dependent::containsKey);
        return independent;
    }

    /** For each inductor that is not quasi-static: its current if it is a current source, and otherwise its drop. */
    Map<Element, Symbol> inductors() {
        return inductors;
    }

    /** The equations of the nonlinear elements' unknowns: expressions that rise with the unknown, and must be zero. */
    Map<Symbol, Expr> residuals() {
        Map<Symbol, Expr> residuals = new LinkedHashMap<>();
        for (Network network : branches.keySet()) {
            if (!(network instanceof Element element)
                    || element.getKind() == ElementKind.CAPACITOR
                    || element.getKind() == ElementKind.INDUCTOR) {
                continue;
            }
            if (causality.isVoltageControlled(element) && !causality.isCurrentSource(element)) {
                residuals.put(
                        formulas.probes().voltage(element), currentLaw(element).minus(current(element)));
            } else if (!causality.isVoltageControlled(element) && causality.isCurrentSource(element)) {
                Symbol current = formulas.probes().current(element);
                residuals.put(current, rise(element).minus(equivalent(element).level(current)));
            }
        }
        return residuals;
    }

    private Expr currentLaw(Element element) {
        Expr value = formulas.of(element.getParameter());
        return element.getKind() == ElementKind.DIODE
                ? value
                : formulas.probes().voltage(element).over(value);
    }

    /** The current of a network that acts as a current source. */
    private Expr sourceCurrent(Network network) {
        if (!(network instanceof Element element)) {
            return sumOfSources(Networks.members(network));
        }
        return switch (element.getKind()) {
            case CAPACITOR -> Expr.ZERO;
            case INDUCTOR -> inductors.computeIfAbsent(element, key -> symbol("i_", element, "A"));
            default ->
                causality.isVoltageControlled(element)
                        ? currentLaw(element)
                        : formulas.probes().current(element);
        };
    }

    private Expr sumOfSources(List<Network> networks) {
        return networks.stream()
                .filter(causality::isCurrentSource)
                .map(this::sourceCurrent)
                .reduce(Expr.ZERO, Expr::plus);
    }

    /** The equivalents of the members that are not current sources. */
    private List<Thevenin> memberEquivalents(Network network) {
        return Networks.members(network).stream()
                .filter(member -> !causality.isCurrentSource(member))
                .map(this::equivalent)
                .toList();
    }

    private Thevenin equivalent(Network network) {
        Thevenin known = equivalents.get(network);
        if (known == null) {
            known = switch (network) {
                case Element element -> equivalentOfElement(element);
                case Parallel parallel -> equivalentOfBranches(parallel);
                default ->
                    memberEquivalents(network).stream()
                            .reduce(Thevenin::inSeries)
                            .orElse(Thevenin.SHORT);
            };
            equivalents.put(network, known);
        }
        return known;
    }

    private Thevenin equivalentOfElement(Element element) {
        if (causality.isVoltageControlled(element)) {
            return drop(formulas.probes().voltage(element));
        }
        Expr value = formulas.of(element.getParameter());
        return switch (element.getKind()) {
            case SOURCE -> new Thevenin(value, Expr.ZERO);
            case CAPACITOR -> drop(capacitors.computeIfAbsent(element, key -> symbol("v_", element, "V")));
            case INDUCTOR ->
                causality.isQuasiStatic(element)
                        ? Thevenin.SHORT
                        : drop(inductors.computeIfAbsent(element, key -> symbol("v_", element, "V")));
            default -> new Thevenin(Expr.ZERO, value);
        };
    }

    private static Thevenin drop(Expr voltage) {
        return new Thevenin(voltage.negated(), Expr.ZERO);
    }

    private static Symbol symbol(String prefix, Element element, String unit) {
        return new Symbol(prefix + element.getParameter().getName(), unit);
    }

    private Thevenin equivalentOfBranches(Parallel parallel) {
        List<Network> stiff = stiffBranches(parallel);
        if (stiff.size() > 1) {
            refuseSources(parallel, stiff);
            for (Network branch : stiff.subList(1, stiff.size())) {
                Symbol follower = capacitors.get(stiffPath(branch).getLast());
                Expr others = equivalent(branch).open().substitute(Map.of(follower, Expr.ZERO));
                Expr fixed = others.minus(equivalent(stiff.getFirst()).open());
                dependent.replaceAll((symbol, value) -> value.substitute(Map.of(follower, fixed)));
                dependent.put(follower, fixed);
            }
        }
        Thevenin others = memberEquivalents(parallel).stream()
                .reduce(Thevenin::inParallel)
                .orElseThrow();
        return new Thevenin(others.level(sumOfSources(parallel.getBranches()).negated()), others.resistance());
    }

    private void refuseSources(Parallel parallel, List<Network> stiff) {
        List<Element> loop =
                stiff.stream().flatMap(branch -> stiffPath(branch).stream()).toList();
        if (loop.stream().anyMatch(element -> element.getKind() != ElementKind.CAPACITOR)) {
            String names = loop.stream()
                    .map(element -> element.getParameter().getName())
                    .collect(Collectors.joining(", "));
            throw new InputException(
                    parallel.getOrigin(),
                    "impossible circuit: " + names
                            + " form a loop with a source and no resistance, so its current has no limit",
                    "Put a resistor in series with one of them.");
        }
    }

    private List<Network> stiffBranches(Parallel parallel) {
        return parallel.getBranches().stream()
                .filter(branch ->
                        !causality.isCurrentSource(branch) && equivalent(branch).isStiff())
                .toList();
    }

    /** The capacitors and sources that fix the voltage of a stiff network. */
    private List<Element> stiffPath(Network network) {
        return switch (network) {
            case Element element -> List.of(element);
            case Parallel parallel -> stiffPath(stiffBranches(parallel).getFirst());
            default ->
                Networks.members(network).stream()
                        .flatMap(part -> stiffPath(part).stream())
                        .toList();
        };
    }

    private void distribute(Network network, Expr current, Expr rise, Map<Network, Branch> found) {
        found.put(network, new Branch(current, rise));
        if (network instanceof Parallel parallel) {
            divide(parallel, current, rise, found);
            return;
        }
        for (Network part : Networks.members(network)) {
            Expr own = causality.isCurrentSource(part)
                    ? rise.minus(equivalent(network).level(current))
                    : equivalent(part).level(current);
            distribute(part, current, Networks.members(network).size() == 1 ? rise : own, found);
        }
    }

    private void divide(Parallel parallel, Expr current, Expr rise, Map<Network, Branch> found) {
        List<Thevenin> others = memberEquivalents(parallel);
        Expr remainder = current.minus(sumOfSources(parallel.getBranches()));
        List<Network> stiff = stiffBranches(parallel);
        List<Thevenin> slopes =
                stiff.size() > 1 ? stiff.stream().map(this::voltageSlope).toList() : List.of();
        for (Network branch : parallel.getBranches()) {
            Expr share = causality.isCurrentSource(branch)
                    ? sourceCurrent(branch)
                    : Thevenin.share(equivalent(branch), others, remainder);
            // Capacitors in parallel share a current so that their voltages change alike.
            boolean inLoop = stiff.size() > 1 && stiff.contains(branch);
            distribute(
                    branch,
                    inLoop ? Thevenin.share(slopes.get(stiff.indexOf(branch)), slopes, share) : share,
                    rise,
                    found);
        }
    }

    /** How fast the voltage of a stiff network of capacitors changes with the current through it. */
    private Thevenin voltageSlope(Network network) {
        Symbol current = new Symbol("test_current", "A");
        Map<Network, Branch> found = new HashMap<>();
        distribute(network, current, equivalent(network).open(), found);
        Expr fall = stiffPath(network).stream()
                .map(capacitor -> found.get(capacitor).current().over(formulas.of(capacitor.getParameter())))
                .reduce(Expr.ZERO, Expr::plus);
        return new Thevenin(fall.substitute(Map.of(current, Expr.ZERO)).negated(), fall.derivative(current));
    }
}
