package org.cellwright.estimators.internal;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;

import java.util.Map;
import org.cellwright.circuit.StateSpace;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;

/** The covariances of a Kalman-type filter, from options that mean the same however many states the cell has. */
record Noise(StateSpace cell, Settings options) {
    private static final double HOUR = 3600;

    /** A model is the less exact the further the cell is from rest. */
    Expr voltageVariance() {
        Matrix voltage = Matrix.column(cell.voltage());
        Expr overpotential = voltage.minus(
                        voltage.substitute(cell.states(), cell.initial()).substitute(Map.of(CURRENT, Expr.ZERO)))
                .scalar();
        return Expr.of(options.number("voltage_noise"))
                .squared()
                .plus(overpotential.times(options.number("overpotential_noise")).squared());
    }

    /** What one step adds: the current's noise through each state's response to the current, and a walk of the SOC. */
    Matrix processCovariance() {
        double currentNoise = options.findNumber("current_noise").orElse(cell.nominalCapacity() / HOUR / 100);
        Matrix b =
                cell.next().jacobian(Matrix.column(CURRENT)).times(currentNoise).named("B");
        Matrix covariance = b.times(b.transposed());
        return covariance.with(
                0,
                covariance
                        .get(0, 0)
                        .plus(Expr.of(options.number("soc_drift"))
                                .squared()
                                .over(HOUR)
                                .times(DT)));
    }

    /** A wrong SOC moves the state of rest with it; besides, the cell may not be quite at rest. */
    Matrix initialCovariance() {
        Matrix withSoc = cell.initial().jacobian(Matrix.column(SOC)).times(options.number("initial_soc_sigma"));
        Matrix voltsPerUnit = Matrix.column(cell.voltage())
                .jacobian(cell.states())
                .substitute(cell.states(), cell.initial())
                .transposed();
        Expr volts = Expr.of(options.number("initial_polarisation_sigma"));
        Matrix unrest = voltsPerUnit.map(slope -> Expr.choose(
                Expr.of(1e-6).lessThan(slope.abs()), volts.over(slope).squared(), Expr.ZERO));
        return withSoc.times(withSoc.transposed()).plus(Matrix.diagonal(unrest.with(0, Expr.ZERO)));
    }
}
