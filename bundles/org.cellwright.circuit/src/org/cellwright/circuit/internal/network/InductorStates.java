package org.cellwright.circuit.internal.network;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.circuit.internal.formulas.Formulas;
import org.cellwright.model.Element;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Symbol;

/**
 * The states of the inductors. Usually each is a current. Where inductors are in series, or together carry the terminal
 * current, one current follows from the others. The states are then the fluxes of their loops, which stay continuous
 * when the terminal current jumps.
 */
final class InductorStates {
    private final Map<Symbol, Expr> rates = new LinkedHashMap<>();
    private final Map<Symbol, Expr> initial = new HashMap<>();
    private final Map<Symbol, Expr> residuals = new LinkedHashMap<>();

    InductorStates(Kirchhoff network, Causality causality, Formulas formulas, Equilibrium rest) {
        Map<Element, Symbol> symbols = network.inductors();
        List<Element> dependent = symbols.keySet().stream()
                .filter(inductor -> !causality.isCurrentSource(inductor))
                .toList();
        Map<Expr, Expr> noDrops = new HashMap<>();
        for (Element inductor : dependent) {
            noDrops.put(symbols.get(inductor), Expr.ZERO);
            residuals.put(symbols.get(inductor), symbols.get(inductor));
        }
        symbols.forEach((inductor, current) -> {
            if (dependent.contains(inductor)) {
                return;
            }
            Expr inductance = formulas.of(inductor.getParameter());
            Expr drop = network.rise(inductor).negated();
            Expr ownFlux = inductance.times(current);
            Expr flux = ownFlux;
            Expr restFlux = inductance.times(rest.current(inductor));
            for (Element other : dependent) {
                Expr linkage = network.current(other).derivative(current).times(formulas.of(other.getParameter()));
                flux = flux.plus(linkage.times(network.current(other)));
                restFlux = restFlux.plus(linkage.times(rest.current(other)));
                residuals.merge(symbols.get(other), linkage.times(drop.over(inductance)), Expr::minus);
            }
            if (flux == ownFlux) {
                rates.put(current, drop.over(inductance));
                initial.put(current, rest.current(inductor));
            } else {
                Symbol state = new Symbol("flux_" + inductor.getParameter().getName(), "Vs");
                rates.put(state, drop.substitute(noDrops));
                initial.put(state, restFlux);
                residuals.put(current, flux.minus(state));
            }
        });
    }

    Map<Symbol, Expr> rates() {
        return rates;
    }

    Map<Symbol, Expr> initial() {
        return initial;
    }

    /** The equations of the currents that are no states, and of the drops of the dependent inductors. */
    Map<Symbol, Expr> residuals() {
        return residuals;
    }
}
