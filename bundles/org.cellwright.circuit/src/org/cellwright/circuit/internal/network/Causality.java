package org.cellwright.circuit.internal.network;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellwright.circuit.internal.formulas.Formulas;
import org.cellwright.model.Element;
import org.cellwright.model.ElementKind;
import org.cellwright.model.Network;
import org.cellwright.model.Parallel;
import org.cellwright.model.ProbeQuantity;

/**
 * Decides which networks act as current sources at one instant: inductors, nonlinear elements and quasi-static
 * capacitors, unless the rest of the circuit already fixes their current. All others have a Thevenin equivalent.
 */
final class Causality {
    private final Formulas formulas;
    private final Set<Element> quasiStatic;
    private final Map<Network, Boolean> candidates = new HashMap<>();
    private final Set<Network> currentSources = new HashSet<>();

    Causality(Network circuit, Formulas formulas, Set<Element> quasiStatic) {
        this.formulas = formulas;
        this.quasiStatic = quasiStatic;
        assign(circuit, true);
    }

    boolean isCurrentSource(Network network) {
        return currentSources.contains(network);
    }

    boolean isQuasiStatic(Element element) {
        return quasiStatic.contains(element);
    }

    /** Whether the element's current is a formula of its own voltage. */
    boolean isVoltageControlled(Element element) {
        return element.getKind() == ElementKind.DIODE
                || element.getKind() == ElementKind.RESISTOR && readsOwn(element, ProbeQuantity.VOLTAGE);
    }

    private boolean readsOwn(Element element, ProbeQuantity quantity) {
        return formulas.probes().isReadBy(formulas.of(element.getParameter()), element, quantity);
    }

    private void assign(Network network, boolean currentIsFixed) {
        boolean isCandidate = isCandidate(network);
        if (isCandidate && !currentIsFixed) {
            currentSources.add(network);
        }
        List<Network> members =
                Networks.members(network).stream().filter(this::isCandidate).toList();
        // An inductor should be the current source, since its current is then a state.
        Comparator<Network> byInductor = Comparator.comparing(this::hasInductor);
        Network chosen = members.stream()
                .min(network instanceof Parallel ? byInductor : byInductor.reversed())
                .orElse(null);
        for (Network member : Networks.members(network)) {
            assign(
                    member,
                    network instanceof Parallel
                            ? isCandidate && currentIsFixed && member == chosen
                            : currentIsFixed || member != chosen);
        }
    }

    private boolean hasInductor(Network network) {
        return Networks.elements(network).stream()
                .anyMatch(element -> element.getKind() == ElementKind.INDUCTOR && !isQuasiStatic(element));
    }

    private boolean isCandidate(Network network) {
        Boolean known = candidates.get(network);
        if (known == null) {
            known = switch (network) {
                case Element element ->
                    switch (element.getKind()) {
                        case CAPACITOR -> isQuasiStatic(element);
                        case INDUCTOR -> !isQuasiStatic(element);
                        default -> isVoltageControlled(element) || readsOwn(element, ProbeQuantity.CURRENT);
                    };
                case Parallel parallel -> parallel.getBranches().stream().allMatch(this::isCandidate);
                default -> Networks.members(network).stream().anyMatch(this::isCandidate);
            };
            candidates.put(network, known);
        }
        return known;
    }
}
