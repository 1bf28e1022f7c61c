package org.cellwright.circuit.internal.stepping;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.internal.network.CircuitEquations;
import org.cellwright.circuit.internal.network.RootSearch;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Symbol;

/**
 * The step of capacitors and inductors that are coupled to nonlinear elements. A tangent at the start of a long step would
 * overshoot an exponential law by far. So each substep first finds the elements' operating points by an implicit Euler
 * step, replaces the elements by their tangents there, and then steps the linear circuit. It is of second order, and a
 * very long step ends at the steady state.
 */
final class NonlinearStep {
    /** The share of a substep at which the tangents are taken. */
    private static final double LINEARISATION_POINT = 0.6;

    /** Keeps the tangent of a blocking diode solvable. */
    private static final double MIN_SLOPE = 1e-12;

    private static final int SWEEPS = 2;

    private final Matrix x;
    private final Matrix rates;
    private final List<Symbol> unknowns;
    private final Matrix residuals;
    private final Map<Symbol, Expr> presentValues = new LinkedHashMap<>();

    /** @param x states whose rates depend on each other */
    NonlinearStep(Matrix x, CircuitEquations circuit) {
        this.x = x;
        Map<Symbol, Expr> fixed = new LinkedHashMap<>();
        for (Symbol unknown : circuit.residuals().keySet()) {
            Expr value = circuit.solved(unknown);
            (x.entries().stream().anyMatch(value::dependsOn) ? presentValues : fixed).put(unknown, value);
        }
        rates = x.map(circuit.rates()::get).substitute(fixed);
        unknowns = neededUnknowns(circuit);
        residuals = Matrix.column(unknowns).map(circuit.residuals()::get).substitute(fixed);
    }

    private List<Symbol> neededUnknowns(CircuitEquations circuit) {
        List<Symbol> needed = List.of();
        for (int pass = 0; pass < presentValues.size(); pass++) {
            List<Expr> equations = Stream.concat(
                            rates.entries().stream(), needed.stream().map(circuit.residuals()::get))
                    .toList();
            needed = presentValues.keySet().stream()
                    .filter(Expr.nodes(equations)::contains)
                    .toList();
        }
        return needed;
    }

    Matrix next() {
        Matrix substep = substep(Signals.DT.times(1.0 / RationalStep.SUBSTEPS));
        Matrix next = substep;
        for (int i = 1; i < RationalStep.SUBSTEPS; i++) {
            next = substep.substitute(x, next);
        }
        return next;
    }

    private Matrix substep(Expr h) {
        Matrix u = Matrix.column(unknowns);
        Expr toPoint = h.times(LINEARISATION_POINT);
        // A capacitance that varies multiplies a state. The slopes take that state at the same point as the unknowns.
        Matrix point = x.map(state -> state == Signals.SOC ? state : new Symbol(state + "_point", ""));
        Matrix correction = new LuDecomposition(residualSlopes().substitute(x, point)).solve(residuals);
        Matrix tangent = rates.minus(rates.jacobian(u).substitute(x, point).times(correction));
        Matrix slope = tangent.jacobian(x);
        Matrix change = x.rows() == 1
                ? tangent.times(h.times(Discretisation.meanDecay(h.times(slope.scalar()))))
                : RationalStep.change(slope, tangent, h, 1);
        Matrix statesAtPoint = x.plus(new LuDecomposition(eulerMatrix(toPoint)).solve(rates.times(toPoint)))
                .zip(x, (moved, state) -> state == Signals.SOC ? state : moved);
        return x.plus(change).substitute(point, statesAtPoint).substitute(operatingPoint(toPoint));
    }

    private Matrix eulerMatrix(Expr h) {
        return Matrix.identity(x.rows()).minus(rates.jacobian(x).times(h));
    }

    /**
     * The unknowns after an implicit Euler step, as far as the tangents depend on them. For given unknowns the states are
     * linear, and are eliminated. Each unknown is then bisected in turn, while the others follow their tangents.
     */
    private Map<Symbol, Expr> operatingPoint(Expr h) {
        Matrix u = Matrix.column(unknowns);
        LuDecomposition euler = new LuDecomposition(eulerMatrix(h).transposed());
        List<Matrix> rows = residuals.entries().stream()
                .map(residual -> euler.solve(Matrix.column(residual).jacobian(x).transposed()))
                .toList();
        Matrix weights =
                Matrix.of(u.rows(), x.rows(), (i, j) -> rows.get(i).get(j).times(h));
        Matrix slopes = residualSlopes().plus(weights.times(rates.jacobian(u)));

        Set<Expr> inSlopes = Expr.nodes(Stream.of(rates, residuals)
                .flatMap(equations -> Stream.of(equations.jacobian(u), equations.jacobian(x)))
                .flatMap(jacobian -> jacobian.entries().stream())
                .toList());
        List<Symbol> nonlinear = unknowns.stream().filter(inSlopes::contains).toList();
        Map<Symbol, Expr> values = new HashMap<>();
        unknowns.forEach(unknown -> values.put(
                unknown, nonlinear.size() > 1 && nonlinear.contains(unknown) ? presentValues.get(unknown) : Expr.ZERO));
        for (int sweep = 0; sweep < (nonlinear.size() > 1 ? SWEEPS : 1); sweep++) {
            for (Symbol unknown : nonlinear) {
                // This row of the inverse combines the equations so that the other unknowns drop out, to first order.
                Matrix unit = u.map(other -> other == unknown ? Expr.ONE : Expr.ZERO);
                Matrix combination = u.rows() == 1
                        ? unit
                        : new LuDecomposition(slopes.substitute(values).transposed())
                                .solve(unit)
                                .transposed();
                Expr equation = combination
                        .times(residuals)
                        .plus(combination.times(weights).times(rates))
                        .scalar();
                values.remove(unknown);
                values.put(unknown, RootSearch.bisect(equation.substitute(values), unknown));
            }
        }
        return values;
    }

    private Matrix residualSlopes() {
        return residuals
                .jacobian(Matrix.column(unknowns))
                .plus(Matrix.identity(unknowns.size()).times(MIN_SLOPE));
    }
}
