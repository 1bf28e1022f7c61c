package org.cellwright.circuit;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Named;
import org.cellwright.symbolic.Operation;
import org.cellwright.symbolic.Symbol;

/**
 * Turns rates of change into a step of any length. States are stepped in groups that depend on each other; a group
 * sees the new values of the states before it, as constants.
 */
final class Discretisation {
    private final Matrix states;
    private final Matrix rates;
    private final Set<Expr> capacitorVoltages;

    Discretisation(Matrix states, Matrix rates, Set<Expr> capacitorVoltages) {
        this.states = states;
        this.rates = rates;
        this.capacitorVoltages = capacitorVoltages;
    }

    /** The indices of the states, in groups that are stepped together, in the order of stepping. */
    List<List<Integer>> groups() {
        int count = states.rows();
        List<BitSet> needs =
                IntStream.range(0, count).mapToObj(i -> new BitSet()).toList();
        Matrix slopes = rates.jacobian(states);
        for (int i = 0; i < count; i++) {
            needs.get(i).set(i);
            Set<Expr> used = Expr.nodes(List.of(rates.get(i)));
            for (int j = 0; j < count; j++) {
                if (used.contains(states.get(j))) {
                    needs.get(i).set(j);
                }
                // A linear cascade joins the group that drives it, since the matrix exponential is then exact.
                if (!slopes.get(i, j).is(0)
                        && Collections.disjoint(Expr.nodes(List.of(slopes.get(i, j))), states.entries())) {
                    needs.get(j).set(i);
                }
            }
        }
        for (int via = 0; via < count; via++) {
            for (BitSet need : needs) {
                if (need.get(via)) {
                    need.or(needs.get(via));
                }
            }
        }
        return List.copyOf(IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparing(i -> needs.get(i).cardinality()))
                .collect(Collectors.groupingBy(needs::get, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    Matrix next() {
        Map<Expr, Expr> stepped = new HashMap<>();
        for (List<Integer> group : groups()) {
            Matrix x = Matrix.column(group.stream().map(states::get).toList());
            Matrix rate = Matrix.column(group.stream().map(rates::get).toList());
            Matrix next = group.size() == 1
                    ? Matrix.column(stepSingleState((Symbol) x.scalar(), rate.scalar()))
                    : x.plus(MatrixExponential.change(rate.jacobian(x), rate, Signals.DT));
            next = next.substitute(stepped);
            for (int i = 0; i < group.size(); i++) {
                stepped.put(x.get(i), next.get(i).named(x.get(i) + "_next"));
            }
        }
        return states.map(stepped::get);
    }

    private Expr stepSingleState(Symbol x, Expr rate) {
        Expr slope = rate.derivative(x);
        if (slope.is(0)) {
            return x.plus(Signals.DT.times(rate));
        }
        Expr exponent = Signals.DT.times(slope).cancelled();
        Expr decay = exponent.exp().named(x + "_decay");
        boolean neverZero =
                capacitorVoltages.contains(x) || slope.constantValue().orElse(0) != 0;
        if (neverZero && isLinear(rate, x, new HashMap<>())) {
            Expr steadyState =
                    rate.substitute(Map.of(x, Expr.ZERO)).over(slope).negated().cancelled();
            return decay.times(x).plus(Expr.ONE.minus(decay).times(steadyState));
        }
        // Exact for a linear state whose slope may vanish, such as hysteresis at rest; A-stable for any other.
        return x.plus(Signals.DT
                .times(meanDecay(exponent, decay).named(x + "_mean_decay"))
                .times(rate));
    }

    /** (exp(z) - 1) / z, by its series where the subtraction would lose digits. */
    private static Expr meanDecay(Expr z, Expr exponential) {
        Expr series = Expr.ONE;
        for (int n = 6; n >= 2; n--) {
            series = Expr.ONE.plus(z.times(1.0 / n).times(series));
        }
        return Expr.choose(
                z.abs().lessThan(Expr.of(0.01)), series, exponential.minus(1).over(z));
    }

    private static boolean isLinear(Expr node, Symbol x, Map<Expr, Boolean> known) {
        if (node == x || known.containsKey(node) || !node.dependsOn(x)) {
            return known.getOrDefault(node, true);
        }
        List<Expr> operands = node.operands();
        boolean keepsLinearity = node instanceof Named
                || node instanceof Operation operation
                        && switch (operation.op()) {
                            case ADD, SUBTRACT, NEGATE -> true;
                            case MULTIPLY ->
                                !operands.getFirst().dependsOn(x)
                                        || !operands.getLast().dependsOn(x);
                            case DIVIDE -> !operands.getLast().dependsOn(x);
                            case IF -> !operands.getFirst().dependsOn(x);
                            default -> false;
                        };
        boolean linear = keepsLinearity && operands.stream().allMatch(operand -> isLinear(operand, x, known));
        known.put(node, linear);
        return linear;
    }
}
