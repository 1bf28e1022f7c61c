package org.cellwright.circuit.internal.stepping;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.internal.formulas.Linearity;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;

/** Divides the states into groups that must be stepped together, and orders the groups. */
final class StateGroups {
    /** Up to this size, a group is stepped by a dense {@link MatrixExponential}. */
    static final int MAX_SMALL_GROUP = 7;

    private final Matrix states;
    private final Matrix rates;
    private final Matrix slopes;
    private final Set<Expr> circuitStates;

    /** States that take the parameters of the circuit as constant during a step. */
    private final BitSet withFrozenParameters = new BitSet();

    /** States that do not join the group that drives them. */
    private final BitSet withoutCascades = new BitSet();

    private StateGroups(Matrix states, Matrix rates, Set<Expr> circuitStates) {
        this.states = states;
        this.rates = rates;
        this.circuitStates = circuitStates;
        slopes = rates.jacobian(states);
    }

    /** The indices of the states, group by group, in the order of stepping. */
    static List<List<Integer>> of(Matrix states, Matrix rates, Set<Expr> circuitStates) {
        StateGroups graph = new StateGroups(states, rates, circuitStates);
        // A temperature couples every RC pair to every other. That is slow feedback, which a large group can lag by a
        // step.
        List<List<Integer>> groups = graph.relax(
                graph.components(),
                group -> group.size() > MAX_SMALL_GROUP || hasNonlinearCircuit(group, states, rates, circuitStates),
                graph.withFrozenParameters);
        return graph.relax(groups, group -> group.size() > Discretisation.MAX_GROUP, graph.withoutCascades);
    }

    /** Whether the rates of the group's capacitors and inductors are nonlinear in their states. */
    static boolean hasNonlinearCircuit(List<Integer> group, Matrix states, Matrix rates, Set<Expr> circuitStates) {
        List<Expr> members =
                group.stream().map(states::get).filter(circuitStates::contains).toList();
        return group.stream()
                .anyMatch(i -> members.contains(states.get(i)) && !Linearity.isLinear(rates.get(i), members));
    }

    private List<List<Integer>> relax(List<List<Integer>> groups, Predicate<List<Integer>> isCostly, BitSet relaxed) {
        groups.stream().filter(isCostly).forEach(group -> group.forEach(relaxed::set));
        return relaxed.isEmpty() ? groups : components();
    }

    private List<List<Integer>> components() {
        int count = states.rows();
        List<BitSet> needs =
                IntStream.range(0, count).mapToObj(i -> new BitSet()).toList();
        for (int i = 0; i < count; i++) {
            needs.get(i).set(i);
            Set<Expr> used = Expr.nodes(List.of(rates.get(i)));
            for (int j = 0; j < count; j++) {
                if (!used.contains(states.get(j))) {
                    continue;
                }
                Set<Expr> inSlope = Expr.nodes(List.of(slopes.get(i, j)));
                if (!(withFrozenParameters.get(i) && changesParameter(j, i, inSlope))) {
                    needs.get(i).set(j);
                }
                // A linear cascade joins the group that drives it, since the matrix exponential is then exact.
                if (!slopes.get(i, j).is(0)
                        && !withoutCascades.get(i)
                        && Collections.disjoint(inSlope, states.entries())) {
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

    /** Whether one of the cell's own states acts on the circuit through the value of an element, not as a source. */
    private boolean changesParameter(int cause, int effect, Set<Expr> inSlope) {
        return isOwnState(cause)
                && !isOwnState(effect)
                && (inSlope.contains(Signals.CURRENT) || !Collections.disjoint(inSlope, circuitStates));
    }

    private boolean isOwnState(int index) {
        return index > 0 && !circuitStates.contains(states.get(index));
    }
}
