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
 * The state-space model inside an estimator: a cell, possibly with augmented states or simplified equations.
 *
 * @param cellStates the cell's states, of which the first is the SOC
 * @param restStates their values in a rested cell, in terms of SOC and temperature
 * @param nextCellStates their values after a step
 * @param overpotential the terminal voltage minus the rest voltage
 */
public record Plant(
        NominalValues nominal,
        Matrix cellStates,
        Matrix restStates,
        Matrix nextCellStates,
        Expr voltage,
        Expr overpotential,
        List<AugmentedState> augmentedStates) {
    /** How far beyond empty and full a prediction may go before it is corrected. */
    private static final double SOC_MARGIN = 0.05;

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
        return augment(cellStates, AugmentedState::symbol);
    }

    public Matrix next() {
        return augment(nextCellStates, AugmentedState::next);
    }

    /** The initial values of all states, at the present SOC. */
    public Matrix initialStates() {
        return augment(restStates, extra -> Expr.of(extra.initialValue()));
    }

    /** The derivative of the rest states with respect to the SOC. */
    public Matrix restStatesPerSoc() {
        return initialStates().jacobian(Matrix.column(SOC));
    }

    public Matrix augment(Matrix first, Function<AugmentedState, Expr> then) {
        return Matrix.column(
                Stream.concat(first.entries().stream(), augmentedStates.stream().map(then))
                        .toList());
    }

    /** With one more state, and the voltage that follows from it. */
    public Plant with(AugmentedState extra, Expr newVoltage) {
        return new Plant(
                nominal,
                cellStates,
                restStates,
                nextCellStates,
                newVoltage,
                overpotential,
                Stream.concat(augmentedStates.stream(), Stream.of(extra)).toList());
    }

    /** This model with one transformation applied to every equation. */
    public Plant map(UnaryOperator<Matrix> change) {
        Matrix voltages = change.apply(Matrix.column(voltage, overpotential));
        return new Plant(
                nominal,
                cellStates,
                restStates,
                change.apply(nextCellStates),
                voltages.get(0),
                voltages.get(1),
                augmentedStates);
    }

    /**
     * Formulas of the next step with the predicted SOC limited, which a long gap or a current spike could take far out
     * of range.
     */
    public Matrix withSocLimited(Matrix formulas) {
        Expr soc = nextCellStates.get(0);
        return formulas.substitute(
                Map.of(soc, Expr.choose(soc.isFinite(), soc.clamped(-SOC_MARGIN, 1 + SOC_MARGIN), SOC)));
    }

    /** The cell's states at another SOC, with the same deviation from rest. */
    public Matrix statesAtSoc(Expr soc) {
        return cellStates
                .plus(restStates.substitute(Map.of(SOC, soc)).minus(restStates))
                .with(0, soc);
    }

    public Expr voltageFor(Matrix values) {
        return Matrix.column(voltage).substitute(cellStates, values).scalar();
    }

    /** Whether any of these values is not a number or is infinite. */
    public static Expr anyNonFinite(List<Expr> values) {
        return Expr.apply(Op.NOT, values.stream().reduce(Expr.ZERO, Expr::plus).isFinite());
    }
}
