package org.cellwright.estimators.internal.plant;

import static org.cellwright.circuit.Signals.SOC;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimators.internal.kalman.AugmentedState;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;

/**
 * The model that an estimator follows, over variables of that estimator: a cell, perhaps with more states or simpler
 * equations.
 *
 * @param own the cell's states, of which the first is the SOC
 * @param rest their values in a rested cell, in terms of SOC and temperature
 * @param ownNext their values after a step
 * @param overpotential how far the voltage is from that at rest
 */
public record Plant(
        NominalValues nominal,
        Matrix own,
        Matrix rest,
        Matrix ownNext,
        Expr voltage,
        Expr overpotential,
        List<AugmentedState> extras) {
    /** How far beyond empty and full a prediction may go before it is corrected. */
    private static final double MARGIN = 0.05;

    public static Plant of(StateSpace cell, EstimatorBuilder estimator) {
        NominalValues nominal = new NominalValues(cell);
        return new Plant(
                nominal,
                estimator.states(),
                cell.initial(),
                cell.next(),
                cell.voltage(),
                cell.voltage().minus(nominal.restVoltage()),
                List.of());
    }

    public Matrix states() {
        return withExtras(own, AugmentedState::symbol);
    }

    public Matrix next() {
        return withExtras(ownNext, AugmentedState::next);
    }

    /** The states as at the start, at the present SOC. */
    public Matrix start() {
        return withExtras(rest, extra -> Expr.of(extra.start()));
    }

    /** How the states of rest move with the SOC. */
    public Matrix restPerSoc() {
        return start().jacobian(Matrix.column(SOC));
    }

    public Matrix withExtras(Matrix first, Function<AugmentedState, Expr> then) {
        return Matrix.column(
                Stream.concat(first.entries().stream(), extras.stream().map(then))
                        .toList());
    }

    /** With one more state, and the voltage that follows from it. */
    public Plant with(AugmentedState extra, Expr newVoltage) {
        return new Plant(
                nominal,
                own,
                rest,
                ownNext,
                newVoltage,
                overpotential,
                Stream.concat(extras.stream(), Stream.of(extra)).toList());
    }

    /** With every equation changed alike. */
    public Plant map(UnaryOperator<Matrix> change) {
        Matrix voltages = change.apply(Matrix.column(voltage, overpotential));
        return new Plant(nominal, own, rest, change.apply(ownNext), voltages.get(0), voltages.get(1), extras);
    }

    /** Formulas of the next step, kept from seeing a wild SOC after a long gap or a spike of current. */
    public Matrix guarded(Matrix formulas) {
        Expr soc = ownNext.get(0);
        return formulas.substitute(Map.of(soc, Expr.choose(soc.isFinite(), soc.clamped(-MARGIN, 1 + MARGIN), SOC)));
    }

    /** The cell's states if its SOC were another, and it were as far from rest. */
    public Matrix movedTo(Expr soc) {
        return own.plus(rest.substitute(Map.of(SOC, soc)).minus(rest)).with(0, soc);
    }

    public Expr voltageFor(Matrix values) {
        return Matrix.column(voltage).substitute(own, values).scalar();
    }

    /** Whether any of these values is not a number or is infinite. */
    public static Expr spoilt(List<Expr> values) {
        return Expr.apply(Op.NOT, values.stream().reduce(Expr.ZERO, Expr::plus).isFinite());
    }
}
