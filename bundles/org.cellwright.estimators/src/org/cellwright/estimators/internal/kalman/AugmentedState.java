package org.cellwright.estimators.internal.kalman;

import static org.cellwright.circuit.Signals.DT;

import org.cellwright.estimators.internal.plant.NominalValues;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Symbol;

/**
 * A state that a filter adds to those of the cell.
 *
 * @param sigma how far it may be from its start
 * @param next its value after a step
 * @param variance what a step adds to its uncertainty
 */
public record AugmentedState(
        Symbol symbol, double start, Expr sigma, Expr next, Expr variance, double least, double greatest) {
    /** A constant that may wander by so much in an hour. */
    public static AugmentedState wandering(
            Symbol symbol, double start, double sigma, double drift, double least, double greatest) {
        return new AugmentedState(
                symbol, start, Expr.of(sigma), symbol, DT.times(drift * drift / NominalValues.HOUR), least, greatest);
    }

    public Expr limited(Expr value) {
        return Double.isInfinite(least) ? value : value.clamped(least, greatest);
    }
}
