package org.cellwright.circuit.internal.network;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.circuit.internal.formulas.Formulas;
import org.cellwright.core.InputException;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.Network;
import org.cellwright.model.Parallel;
import org.cellwright.model.PartInstance;
import org.cellwright.model.Series;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;

/**
 * The capacitor voltages and inductor currents of a network that has rested with open terminals. A part that conducts direct current is
 * solved for current; one that blocks it is solved for charge, starting from none.
 */
final class Equilibrium {
    /** Of a diode that blocks completely, in siemens. */
    private static final double MIN_CONDUCTANCE = 1e-12;

    private final Formulas formulas;
    private final Map<Network, Thevenin> equivalents = new HashMap<>();
    private final Map<Element, Expr> flows = new HashMap<>();

    Equilibrium(Network circuit, Formulas formulas) {
        this.formulas = formulas;
        distribute(circuit, Expr.ZERO);
    }

    Expr drop(Element capacitor) {
        return equivalent(capacitor).level(flows.get(capacitor)).negated().cancelled();
    }

    Expr current(Element inductor) {
        return flows.get(inductor);
    }

    private static boolean conducts(Network network) {
        return switch (network) {
            case Series series -> series.getParts().stream().allMatch(Equilibrium::conducts);
            case Parallel parallel -> parallel.getBranches().stream().anyMatch(Equilibrium::conducts);
            case PartInstance part -> conducts(part.getBody());
            default -> ((Element) network).getKind() != ElementKind.CAPACITOR;
        };
    }

    private Thevenin equivalent(Network network) {
        if (!equivalents.containsKey(network)) {
            equivalents.put(network, newEquivalent(network));
        }
        return equivalents.get(network);
    }

    private Thevenin newEquivalent(Network network) {
        return switch (network) {
            case Series series ->
                series.getParts().stream()
                        .map(part -> carriesFlow(part, series)
                                ? equivalent(part)
                                : new Thevenin(equivalent(part).open(), Expr.ZERO))
                        .reduce(Thevenin::inSeries)
                        .orElseThrow();
            case Parallel parallel ->
                carrying(parallel).stream().reduce(Thevenin::inParallel).orElseThrow();
            case PartInstance part -> equivalent(part.getBody());
            default -> equivalentOfElement((Element) network);
        };
    }

    private Thevenin equivalentOfElement(Element element) {
        Expr value = formulas.of(element.getParameter());
        return switch (element.getKind()) {
            case INDUCTOR -> Thevenin.SHORT;
            case DIODE -> {
                Expr drop = formulas.probes().voltage(element);
                Expr resistance = Expr.ONE.over(Expr.apply(Op.MAX, value.derivative(drop), Expr.of(MIN_CONDUCTANCE)));
                yield new Thevenin(resistance.times(value).minus(drop), resistance);
            }
            case RESISTOR -> new Thevenin(Expr.ZERO, value);
            case SOURCE -> new Thevenin(value, Expr.ZERO);
            case CAPACITOR -> new Thevenin(Expr.ZERO, Expr.ONE.over(value));
        };
    }

    private static boolean carriesFlow(Network part, Network whole) {
        return conducts(part) == conducts(whole);
    }

    private List<Thevenin> carrying(Parallel parallel) {
        return parallel.getBranches().stream()
                .filter(branch -> carriesFlow(branch, parallel))
                .map(this::equivalent)
                .toList();
    }

    /** Branches without resistance share a direct current so that no flux circulates between them. */
    private Expr share(Network branch, Parallel parallel, Expr flow) {
        Expr share = Thevenin.share(equivalent(branch), carrying(parallel), flow);
        List<Network> shorts = shorts(parallel);
        if (shorts.size() < 2 || !shorts.contains(branch)) {
            return share;
        }
        if (shorts.stream()
                .map(other -> equivalent(other).open())
                .anyMatch(open -> !open.is(0) && !formulas.probes().areReadBy(open))) {
            throw new InputException(
                    parallel.getOrigin(),
                    "impossible circuit: inductors form a loop with a source and no resistance, so its current has no limit",
                    "Put a resistor in series with one of them.");
        }
        return Thevenin.share(
                inductance(branch), shorts.stream().map(this::inductance).toList(), share);
    }

    private List<Network> shorts(Network network) {
        return Networks.members(network).stream()
                .filter(member -> conducts(member) && equivalent(member).isStiff())
                .toList();
    }

    /** Relates flux to current, for a network without resistance. */
    private Thevenin inductance(Network network) {
        if (network instanceof Element element && element.getKind() == ElementKind.INDUCTOR) {
            return new Thevenin(Expr.ZERO, formulas.of(element.getParameter()));
        }
        return shorts(network).stream()
                .map(this::inductance)
                .reduce(network instanceof Parallel ? Thevenin::inParallel : Thevenin::inSeries)
                .orElse(Thevenin.SHORT);
    }

    private void distribute(Network network, Expr flow) {
        switch (network) {
            case Series series ->
                series.getParts().forEach(part -> distribute(part, carriesFlow(part, series) ? flow : Expr.ZERO));
            case Parallel parallel -> {
                for (Network branch : parallel.getBranches()) {
                    distribute(
                            branch,
                            carriesFlow(branch, parallel)
                                    ? share(branch, parallel, flow)
                                    : equivalent(branch)
                                            .flow(equivalent(parallel).level(flow)));
                }
            }
            case PartInstance part -> distribute(part.getBody(), flow);
            default -> flows.put((Element) network, flow);
        }
    }
}
