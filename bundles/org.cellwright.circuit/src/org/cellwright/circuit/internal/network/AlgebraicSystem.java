package org.cellwright.circuit.internal.network;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellwright.circuit.internal.formulas.Linearity;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Symbol;

/**
 * Solves equations for the voltages and currents that formulas read. Each unknown has a residual that rises with it.
 * Linear equations are solved exactly, and a nonlinear loop by a {@link RootSearch} if it reduces to one unknown.
 */
final class AlgebraicSystem {
    private final Map<Symbol, Expr> pending;
    private final Map<Symbol, Expr> solution = new LinkedHashMap<>();

    private AlgebraicSystem(Map<Symbol, Expr> residuals) {
        pending = new LinkedHashMap<>(residuals);
    }

    /** Solves what it can; the rest is {@link #unsolved}. */
    static AlgebraicSystem solve(Map<Symbol, Expr> residuals) {
        AlgebraicSystem system = new AlgebraicSystem(residuals);
        boolean progress = true;
        while (progress) {
            progress = system.solveLinear() || system.solveScalar() || system.tear();
        }
        return system;
    }

    Map<Symbol, Expr> solution() {
        return solution;
    }

    Set<Symbol> unsolved() {
        return pending.keySet();
    }

    private boolean solveLinear() {
        for (Symbol unknown : pending.keySet()) {
            if (isSolvableFor(pending.get(unknown), unknown)) {
                eliminate(unknown, isolate(pending.remove(unknown), unknown));
                return true;
            }
        }
        return false;
    }

    private boolean solveScalar() {
        for (Symbol unknown : pending.keySet()) {
            Expr residual = pending.get(unknown);
            if (pending.keySet().stream().filter(residual::dependsOn).toList().equals(List.of(unknown))) {
                eliminate(unknown, RootSearch.solve(pending.remove(unknown), unknown));
                return true;
            }
        }
        return false;
    }

    /** Solves one unknown's equation for another unknown, whose own equation then determines the first. */
    private boolean tear() {
        for (Symbol unknown : pending.keySet()) {
            for (Symbol other : pending.keySet()) {
                if (isSolvableFor(pending.get(unknown), other)) {
                    Expr value = isolate(pending.get(unknown), other);
                    Expr direction =
                            Expr.apply(Op.SIGN, value.derivative(unknown).substitute(Map.of(unknown, Expr.ZERO)));
                    pending.put(unknown, pending.remove(other).times(direction));
                    eliminate(other, value);
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isSolvableFor(Expr residual, Symbol unknown) {
        return Linearity.isLinear(residual, List.of(unknown))
                && residual.derivative(unknown).constantValue().orElse(1) != 0;
    }

    private static Expr isolate(Expr residual, Symbol unknown) {
        return residual.substitute(Map.of(unknown, Expr.ZERO)).negated().over(residual.derivative(unknown));
    }

    private void eliminate(Symbol unknown, Expr value) {
        Map<Symbol, Expr> replacement =
                Map.of(unknown, value.operands().isEmpty() ? value : value.named(unknown.name()));
        pending.replaceAll((other, residual) -> residual.substitute(replacement));
        solution.replaceAll((other, known) -> known.substitute(replacement));
        solution.putAll(replacement);
    }
}
