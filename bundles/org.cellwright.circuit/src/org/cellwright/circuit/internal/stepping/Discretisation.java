package org.cellwright.circuit.internal.stepping;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellwright.circuit.Signals;
import org.cellwright.circuit.internal.formulas.Linearity;
import org.cellwright.circuit.internal.network.CircuitEquations;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Symbol;

/**
 * Chooses the states of a cell, and turns their rates into a step of any length. States are stepped in groups that depend
 * on each other; a group sees the new values of the states before it, as constants. A large linear group is replaced by
 * its modes. Not for several threads at once.
 */
public final class Discretisation {
    /** The most states that can be stepped together. */
    public static final int MAX_GROUP = 12;

    private final CircuitEquations circuit;
    private final List<ModalBasis> bases;
    private final Map<Expr, Expr> modalExpansions = new LinkedHashMap<>();
    private final Set<Expr> circuitStates;

    /** The voltages of capacitors, and their modes. */
    private final Set<Expr> capacitorStates;

    private Matrix states;
    private Matrix rates;
    private Matrix initial;
    private List<List<Integer>> groups;

    /** @param sameStatesAs that of the same cell with other parameter values, whose modes to use; or null */
    public Discretisation(CircuitEquations circuit, Discretisation sameStatesAs) {
        this.circuit = circuit;
        circuitStates = new HashSet<>(circuit.circuitStates());
        capacitorStates = new HashSet<>(circuit.capacitorVoltages());
        states = Matrix.column(List.copyOf(circuit.rates().keySet()));
        rates = states.map(state -> circuit.solved(circuit.rates().get(state)));
        initial = states.map(state -> circuit.initial().getOrDefault(state, state));
        bases = sameStatesAs == null ? findBases() : sameStatesAs.bases;
        bases.forEach(this::changeToModes);
    }

    public Matrix states() {
        return states;
    }

    public Matrix rates() {
        return rates;
    }

    public Matrix initial() {
        return initial;
    }

    /** The physical states that were replaced by modes, each in terms of the modes. */
    public Map<Expr, Expr> modalExpansions() {
        return modalExpansions;
    }

    /** The derivatives of the states (rows) by the physical states (columns). */
    public Matrix statesPerPhysicalState() {
        return Matrix.of(states.rows(), states.rows(), (i, j) -> bases.stream()
                .filter(basis -> basis.group().contains(i) && basis.group().contains(j))
                .map(basis -> basis.inverse()
                        .get(basis.group().indexOf(i), basis.group().indexOf(j)))
                .findFirst()
                .orElse(i == j ? Expr.ONE : Expr.ZERO));
    }

    /** An expression of the cell's formulas in terms of the {@link #states}. */
    public Expr inStates(Expr expression) {
        Expr solved = circuit.solved(expression);
        return modalExpansions.isEmpty() ? solved : solved.substitute(modalExpansions);
    }

    /** The indices of the states, in groups that are stepped together, in the order of stepping. */
    public List<List<Integer>> groups() {
        if (groups == null) {
            groups = StateGroups.of(states, rates, circuitStates);
        }
        return groups;
    }

    /** Whether a group has capacitors or inductors that are coupled to nonlinear elements. */
    public boolean isNonlinear(List<Integer> group) {
        return StateGroups.hasNonlinearCircuit(group, states, rates, circuitStates);
    }

    /** The cell's own states keep their names unless there is no other way. */
    private List<ModalBasis> findBases() {
        return states.rows() <= StateGroups.MAX_SMALL_GROUP + 1
                ? List.of()
                : groups().stream()
                        .filter(group -> group.size() > MAX_GROUP
                                || group.size() > StateGroups.MAX_SMALL_GROUP
                                        && circuitStates.containsAll(
                                                select(states, group).entries()))
                        .filter(group -> !group.contains(0) && !isReadByNonlinearGroup(group))
                        .flatMap(group -> ModalBasis.of(group, select(states, group), select(rates, group)).stream())
                        .toList();
    }

    /** A nonlinear step works on the physical states. */
    private boolean isReadByNonlinearGroup(List<Integer> group) {
        return groups().stream()
                .filter(this::isNonlinear)
                .map(other -> Expr.nodes(select(rates, other).entries()))
                .anyMatch(used -> select(states, group).entries().stream().anyMatch(used::contains));
    }

    private void changeToModes(ModalBasis basis) {
        Matrix x = select(states, basis.group());
        Matrix f = select(rates, basis.group());
        Symbol first = (Symbol) x.get(0);
        Matrix modes = Matrix.of(x.rows(), 1, (k, j) -> new Symbol(first + "_mode" + (k + 1), first.unit()));
        Matrix modeRates = basis.inverse().times(f);
        if (basis.diagonalises(x, f)) {
            Expr factor = f.get(0).derivative(first);
            Matrix forcing = basis.inverse().times(f.substitute(x, x.times(0)));
            modeRates = forcing.plus(Matrix.of(
                    x.rows(), 1, (k, j) -> factor.times(basis.eigenvalues()[k]).times(modes.get(k))));
        }
        Matrix modeInitial = basis.inverse().times(select(initial, basis.group()));
        Matrix expansion = basis.vectors().times(modes);
        for (int k = 0; k < x.rows(); k++) {
            int index = basis.group().get(k);
            states = states.with(index, modes.get(k));
            rates = rates.with(index, modeRates.get(k));
            initial = initial.with(index, modeInitial.get(k));
            modalExpansions.put(x.get(k), expansion.get(k).named(x.get(k).toString()));
        }
        rates = rates.substitute(modalExpansions);
        if (circuitStates.contains(first)) {
            circuitStates.addAll(modes.entries());
        }
        if (capacitorStates.containsAll(x.entries())) {
            capacitorStates.addAll(modes.entries());
        }
        groups = null;
    }

    private static Matrix select(Matrix vector, List<Integer> indices) {
        return Matrix.column(indices.stream().map(vector::get).toList());
    }

    /** The states after a step. */
    public Matrix next() {
        Map<Expr, Expr> stepped = new HashMap<>();
        for (List<Integer> group : groups()) {
            Matrix x = select(states, group);
            Matrix next = step(group, x, select(rates, group)).substitute(stepped);
            for (int i = 0; i < group.size(); i++) {
                stepped.put(x.get(i), next.get(i).named(x.get(i) + "_next"));
            }
        }
        return states.map(stepped::get);
    }

    private Matrix step(List<Integer> group, Matrix x, Matrix rate) {
        if (isNonlinear(group) && circuit.rates().keySet().containsAll(x.entries())) {
            return new NonlinearStep(x, circuit).next();
        }
        if (group.size() == 1) {
            return Matrix.column(stepSingleState((Symbol) x.scalar(), rate.scalar()));
        }
        Matrix slope = rate.jacobian(x);
        if (group.size() <= StateGroups.MAX_SMALL_GROUP) {
            return x.plus(MatrixExponential.change(slope, rate, Signals.DT));
        }
        return x.plus(
                isRcNetwork(x)
                        ? RationalStep.changeOfRcNetwork(slope, rate, Signals.DT)
                        : RationalStep.change(slope, rate, Signals.DT, RationalStep.SUBSTEPS));
    }

    /** A source that reads a probe could make even capacitors oscillate. */
    private boolean isRcNetwork(Matrix x) {
        List<Expr> capacitorRates =
                circuit.capacitorVoltages().stream().map(circuit.rates()::get).toList();
        return capacitorStates.containsAll(x.entries())
                && Collections.disjoint(
                        Expr.nodes(capacitorRates), circuit.residuals().keySet());
    }

    private Expr stepSingleState(Symbol x, Expr rate) {
        Expr slope = rate.derivative(x);
        if (slope.is(0)) {
            return x.plus(Signals.DT.times(rate));
        }
        Expr exponent = Signals.DT.times(slope).cancelled();
        Expr decay = exponent.exp().named(x + "_decay");
        boolean neverZero = capacitorStates.contains(x) || slope.constantValue().orElse(0) != 0;
        if (neverZero && Linearity.isLinear(rate, List.of(x))) {
            Expr steadyState =
                    rate.substitute(Map.of(x, Expr.ZERO)).over(slope).negated().cancelled();
            return decay.times(x).plus(Expr.ONE.minus(decay).times(steadyState));
        }
        // Exact for a linear state whose slope may vanish, such as hysteresis at rest; A-stable for any other.
        return x.plus(Signals.DT
                .times(meanDecay(exponent, decay).named(x + "_mean_decay"))
                .times(rate));
    }

    static Expr meanDecay(Expr z) {
        return meanDecay(z, z.exp());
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
}
