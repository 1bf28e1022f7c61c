package org.cellwright.circuit.internal.formulas;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.cellwright.circuit.Signals;
import org.cellwright.model.Element;
import org.cellwright.model.Network;
import org.cellwright.model.Parallel;
import org.cellwright.model.PartInstance;
import org.cellwright.model.ProbeQuantity;
import org.cellwright.model.Series;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Symbol;

/**
 * The symbols that stand for voltages and currents within a circuit until it is solved. Parallel branches share the
 * symbol of their voltage, and parts in series that of their current. A voltage is a drop in the direction of discharge.
 */
public final class ProbeTargets {
    /** A quantity of the largest network that has it. */
    public record Target(Network network, ProbeQuantity quantity) {}

    private final Map<Target, Symbol> symbols = new LinkedHashMap<>();

    ProbeTargets() {}

    public Symbol voltage(Network network) {
        return of(network, ProbeQuantity.VOLTAGE);
    }

    public Symbol current(Network network) {
        return of(network, ProbeQuantity.CURRENT);
    }

    /** All symbols so far. The terminal current has none, since it is an input. */
    public Map<Target, Symbol> symbols() {
        return Collections.unmodifiableMap(symbols);
    }

    /** Whether a value depends on a voltage or current within the circuit. */
    public boolean areReadBy(Expr value) {
        return symbols.values().stream().anyMatch(value::dependsOn);
    }

    /** Whether a value depends on this quantity of a network, unless it is the terminal current. */
    public boolean isReadBy(Expr value, Network network, ProbeQuantity quantity) {
        Symbol symbol = symbols.get(target(network, quantity));
        return symbol != null && value.dependsOn(symbol);
    }

    Symbol of(Network network, ProbeQuantity quantity) {
        Target target = target(network, quantity);
        if (quantity == ProbeQuantity.CURRENT && !(target.network().eContainer() instanceof Network)) {
            return Signals.CURRENT;
        }
        return symbols.computeIfAbsent(
                target,
                key -> new Symbol(
                        name(network) + "." + quantity.name().toLowerCase(Locale.ROOT),
                        quantity == ProbeQuantity.VOLTAGE ? "V" : "A"));
    }

    private static Target target(Network network, ProbeQuantity quantity) {
        boolean isShared =
                switch (network.eContainer()) {
                    case Series series ->
                        quantity == ProbeQuantity.CURRENT || series.getParts().size() == 1;
                    case Parallel parallel ->
                        quantity == ProbeQuantity.VOLTAGE
                                || parallel.getBranches().size() == 1;
                    default -> network.eContainer() instanceof PartInstance;
                };
        return isShared ? target((Network) network.eContainer(), quantity) : new Target(network, quantity);
    }

    private static String name(Network network) {
        return switch (network) {
            case Element element -> element.getParameter().getName();
            case PartInstance part -> part.getName();
            default -> "branch";
        };
    }
}
