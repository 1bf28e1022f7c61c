package org.cellwright.estimators.internal.kalman;

import static org.cellwright.circuit.Signals.DT;

import org.cellwright.estimators.internal.plant.NominalValues;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Symbol;

/**
 * A state that a filter adds to those of the cell.
 *
 * @param sigma the standard deviation of its initial value
 * @param next its value after a step
 * @param processVariance the variance that one step adds
 */
public record AugmentedState(
        Symbol symbol, double initialValue, Expr sigma, Expr next, Expr processVariance, double min, double max) {
    /** A random walk, whose standard deviation after an hour is {@code drift}. */
    public static AugmentedState randomWalk(
            Symbol symbol, double initialValue, double sigma, double drift, double min, double max) {
        return new AugmentedState(
                symbol, initialValue, Expr.of(sigma), symbol, DT.times(drift * drift / NominalValues.HOUR), min, max);
    }

    public Expr clamp(Expr value) {
        return Double.isInfinite(min) ? value : value.clamped(min, max);
    }
}
