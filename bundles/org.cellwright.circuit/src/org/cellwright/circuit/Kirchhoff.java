package org.cellwright.circuit;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cellwright.core.InputException;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.Network;
import org.cellwright.model.Parallel;
import org.cellwright.model.Parameter;
import org.cellwright.model.PartInstance;
import org.cellwright.model.Series;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Symbol;

/**
 * Solves a series/parallel network at one instant, when each capacitor acts as a source of its own voltage: its
 * equivalent is built from the elements up, then the terminal current is shared out from the top down.
 */
final class Kirchhoff {
    private final Formulas formulas;
    private final Map<Network, Thevenin> equivalents = new HashMap<>();
    private final Map<Element, Symbol> capacitors = new LinkedHashMap<>();

    /** Of the capacitors in a loop of capacitors, one has its voltage fixed by the others and is no state. */
    private final Map<Expr, Expr> dependent = new HashMap<>();

    private final Map<Element, Expr> currents = new HashMap<>();
    private final Expr voltage;

    Kirchhoff(Network circuit, Formulas formulas) {
        this.formulas = formulas;
        voltage = equivalent(circuit).level(Signals.CURRENT).substitute(dependent);
        distribute(circuit, Signals.CURRENT, currents);
    }

    Expr terminalVoltage() {
        return voltage;
    }

    /** In the direction of discharge. */
    Expr current(Element element) {
        return currents.get(element).substitute(dependent);
    }

    /** The capacitors whose voltages are states. Each voltage is the drop in the direction of discharge. */
    Map<Element, Symbol> independentCapacitors() {
        Map<Element, Symbol> independent = new LinkedHashMap<>(capacitors);
        independent.values().removeIf(dependent::containsKey);
        return independent;
    }

    private Thevenin equivalent(Network network) {
        Thevenin known = equivalents.get(network);
        if (known == null) {
            known = switch (network) {
                case Series series ->
                    series.getParts().stream()
                            .map(this::equivalent)
                            .reduce(Thevenin::inSeries)
                            .orElseThrow();
                case Parallel parallel -> equivalentOfBranches(parallel);
                case PartInstance part -> equivalent(part.getBody());
                default -> equivalentOfElement((Element) network);
            };
            equivalents.put(network, known);
        }
        return known;
    }

    private Thevenin equivalentOfElement(Element element) {
        Parameter parameter = element.getParameter();
        return switch (element.getKind()) {
            case RESISTOR -> new Thevenin(Expr.ZERO, formulas.of(parameter));
            case SOURCE -> new Thevenin(formulas.of(parameter), Expr.ZERO);
            case INDUCTOR -> new Thevenin(Expr.ZERO, Expr.ZERO);
            case DIODE ->
                throw new InputException(element.getOrigin(), "diodes cannot be solved yet", "Use a resistor.");
            case CAPACITOR -> {
                capacitors.put(element, new Symbol("v_" + parameter.getName(), "V"));
                yield new Thevenin(capacitors.get(element).negated(), Expr.ZERO);
            }
        };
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
        return parallel.getBranches().stream()
                .map(this::equivalent)
                .reduce(Thevenin::inParallel)
                .orElseThrow();
    }

    private void refuseSources(Parallel parallel, List<Network> stiff) {
        List<Element> loop =
                stiff.stream().flatMap(branch -> stiffPath(branch).stream()).toList();
        if (loop.stream().anyMatch(element -> element.getKind() == ElementKind.SOURCE)) {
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
                .filter(branch -> equivalent(branch).isStiff())
                .toList();
    }

    /** The capacitors and sources that fix the voltage of a stiff network. */
    private List<Element> stiffPath(Network network) {
        return switch (network) {
            case Series series ->
                series.getParts().stream()
                        .flatMap(part -> stiffPath(part).stream())
                        .toList();
            case Parallel parallel -> stiffPath(stiffBranches(parallel).getFirst());
            case PartInstance part -> stiffPath(part.getBody());
            default -> List.of((Element) network);
        };
    }

    private void distribute(Network network, Expr current, Map<Element, Expr> found) {
        switch (network) {
            case Series series -> series.getParts().forEach(part -> distribute(part, current, found));
            case Parallel parallel -> {
                List<Thevenin> branches =
                        parallel.getBranches().stream().map(this::equivalent).toList();
                List<Network> stiff = stiffBranches(parallel);
                List<Thevenin> slopes = stiff.size() > 1
                        ? stiff.stream().map(this::voltageSlope).toList()
                        : List.of();
                for (Network branch : parallel.getBranches()) {
                    Expr share = Thevenin.share(equivalent(branch), branches, current);
                    // Capacitors in parallel share a current so that their voltages change alike.
                    boolean inLoop = stiff.size() > 1 && stiff.contains(branch);
                    distribute(
                            branch,
                            inLoop ? Thevenin.share(slopes.get(stiff.indexOf(branch)), slopes, share) : share,
                            found);
                }
            }
            case PartInstance part -> distribute(part.getBody(), current, found);
            default -> found.put((Element) network, current);
        }
    }

    /** How fast the voltage of a stiff network of capacitors changes with the current through it. */
    private Thevenin voltageSlope(Network network) {
        Symbol probe = new Symbol("probe", "A");
        Map<Element, Expr> found = new HashMap<>();
        distribute(network, probe, found);
        Expr fall = stiffPath(network).stream()
                .map(capacitor -> found.get(capacitor).over(formulas.of(capacitor.getParameter())))
                .reduce(Expr.ZERO, Expr::plus);
        return new Thevenin(fall.substitute(Map.of(probe, Expr.ZERO)).negated(), fall.derivative(probe));
    }
}
