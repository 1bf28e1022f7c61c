package org.cellwright.estimators.internal;

import static org.cellwright.circuit.Signals.SOC;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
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
record Plant(
        Nominal nominal,
        Matrix own,
        Matrix rest,
        Matrix ownNext,
        Expr voltage,
        Expr overpotential,
        List<Extra> extras) {
    /** How far beyond empty and full a prediction may go before it is corrected. */
    private static final double MARGIN = 0.05;

    static Plant of(StateSpace cell, EstimatorBuilder estimator) {
        Nominal nominal = new Nominal(cell);
        return new Plant(
                nominal,
                estimator.states(),
                cell.initial(),
                cell.next(),
                cell.voltage(),
                cell.voltage().minus(nominal.restVoltage()),
                List.of());
    }

    Matrix states() {
        return withExtras(own, Extra::symbol);
    }

    Matrix next() {
        return withExtras(ownNext, Extra::next);
    }

    /** The states as at the start, at the present SOC. */
    Matrix start() {
        return withExtras(rest, extra -> Expr.of(extra.start()));
    }

    /** How the states of rest move with the SOC. */
    Matrix restPerSoc() {
        return start().jacobian(Matrix.column(SOC));
    }

    Matrix withExtras(Matrix first, Function<Extra, Expr> then) {
        return Matrix.column(
                Stream.concat(first.entries().stream(), extras.stream().map(then))
                        .toList());
    }

    /** With one more state, and the voltage that follows from it. */
    Plant with(Extra extra, Expr newVoltage) {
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
    Plant map(UnaryOperator<Matrix> change) {
        Matrix voltages = change.apply(Matrix.column(voltage, overpotential));
        return new Plant(nominal, own, rest, change.apply(ownNext), voltages.get(0), voltages.get(1), extras);
    }

    /** Formulas of the next step, kept from seeing a wild SOC after a long gap or a spike of current. */
    Matrix guarded(Matrix formulas) {
        Expr soc = ownNext.get(0);
        return formulas.substitute(Map.of(soc, Expr.choose(soc.isFinite(), soc.clamped(-MARGIN, 1 + MARGIN), SOC)));
    }

    /** The cell's states if its SOC were another, and it were as far from rest. */
    Matrix movedTo(Expr soc) {
        return own.plus(rest.substitute(Map.of(SOC, soc)).minus(rest)).with(0, soc);
    }

    Expr voltageFor(Matrix values) {
        return Matrix.column(voltage).substitute(own, values).scalar();
    }

    /** Whether any of these values is not a number or is infinite. */
    static Expr spoilt(List<Expr> values) {
        return Expr.apply(Op.NOT, values.stream().reduce(Expr.ZERO, Expr::plus).isFinite());
    }
}
