package org.cellwright.estimators.internal.kalman;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;

import java.util.Map;
import org.cellwright.circuit.StateSpace;
import org.cellwright.estimators.internal.plant.NominalValues;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;

/**
 * A first-order Thevenin approximation of a cell, in SI units.
 *
 * @param slowResistance the cell's further resistance under a long load, which this circuit lacks
 */
record OnePairCircuit(double r0, double r1, double tau, double slowResistance) {
    private static final double FIRST_SECONDS = 0.1;
    private static final double MIN_RESISTANCE = 1e-6;

    /**
     * The circuit through three points of the half-full cell's response to a step of 1 C. It is exact for a cell with one pair.
     *
     * @param spacing the seconds between the points, and the time constant for a cell that shows none
     */
    static OnePairCircuit of(StateSpace cell, NominalValues nominal, double spacing) {
        double first = resistanceAfter(FIRST_SECONDS, cell, nominal);
        double second = resistanceAfter(FIRST_SECONDS + spacing, cell, nominal);
        double third = resistanceAfter(FIRST_SECONDS + 2 * spacing, cell, nominal);
        double last = resistanceAfter(OnlineIdentification.MAX_RATIO * spacing, cell, nominal);
        double decay = (third - second) / (second - first);
        if (!(second > 1.01 * first && decay < Math.exp(-1 / OnlineIdentification.MAX_RATIO))) {
            return new OnePairCircuit(first, Math.max(third - first, first / 10), spacing, Math.max(0, last - third));
        }
        double tau = -spacing / Math.log(Math.max(decay, Math.exp(-OnlineIdentification.MAX_RATIO)));
        double remaining = (second - first) / -Math.expm1(-spacing / tau);
        double r0 = Math.max(first - remaining * Math.expm1(FIRST_SECONDS / tau), first / 2);
        return new OnePairCircuit(r0, first + remaining - r0, tau, Math.max(0, last - first - remaining));
    }

    double total() {
        return r0 + r1;
    }

    private static double resistanceAfter(double seconds, StateSpace cell, NominalValues nominal) {
        Expr drop = Matrix.column(nominal.restVoltage().minus(cell.voltage()))
                .substitute(
                        cell.states(), cell.next().substitute(Map.of(cell.next().get(0), SOC)))
                .scalar()
                .substitute(Map.of(DT, Expr.of(seconds), CURRENT, Expr.of(nominal.oneC())));
        double resistance = nominal.valueAt(drop, 0.5) / nominal.oneC();
        return resistance > MIN_RESISTANCE ? resistance : MIN_RESISTANCE;
    }
}
