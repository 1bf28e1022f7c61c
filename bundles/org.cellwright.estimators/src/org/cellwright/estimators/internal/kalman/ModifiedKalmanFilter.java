package org.cellwright.estimators.internal.kalman;

import static org.cellwright.circuit.Signals.CURRENT;
import static org.cellwright.circuit.Signals.DT;
import static org.cellwright.circuit.Signals.SOC;

import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.estimators.internal.plant.Plant;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Symbol;

/** An extended Kalman filter whose gain is divided by a constant, and whose A and B follow the cell's by a recursion. */
public final class ModifiedKalmanFilter implements Recipe {
    /** The recursion is undamped, so its departure from the cell's own value is limited to this share. */
    private static final double MOST_DEPARTURE = 0.5;

    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Plant plant = ParameterTracking.plant(cell, options, estimator);
        Kalman filter = new Kalman(plant, options, estimator);
        Matrix next = plant.next();
        Block.Stage recursion = estimator.step().stage("Carry the residuals of A and B forward");
        for (int i = 1; i < cell.states().rows() && options.words("matrices").contains("recursive"); i++) {
            Symbol state = (Symbol) cell.states().get(i);
            Expr a = cell.rates().get(i).derivative(state);
            Expr b = cell.rates().get(i).derivative(CURRENT);
            if (!a.dependsOn(CURRENT) && !b.dependsOn(CURRENT) && !a.dependsOn(state)) {
                Expr forcing = departure(state + "_A", a, filter, recursion)
                        .times(state)
                        .plus(departure(state + "_B", b, filter, recursion).times(CURRENT));
                Expr response = Expr.choose(
                        a.lessThan(Expr.ZERO), a.times(DT).exp().minus(1).over(a), Expr.ZERO);
                next = next.with(i, next.get(i).plus(response.times(forcing)));
            }
        }
        filter.predict(estimator.step(), next, filter.noise().processCovariance());
        Matrix p = filter.covariance();
        double share = 1 / options.number("gain_divisor");
        Kalman.Expectation expectation = filter.linearisedAt(SOC);
        Kalman.Correction full = filter.correction(expectation, filter.noise().voltageVariance(), filter.hasVoltage());
        Matrix gain = full.gain().times(share);
        filter.correct(
                estimator.step(),
                expectation,
                new Kalman.Correction(
                        full.usable(),
                        full.innovation(),
                        gain,
                        p.minus(gain.times(expectation.ph().transposed()))));
        filter.finish(options);
    }

    /**
     * Steps M(k+1) = M(k) + m(k-1) - M(k-1) for an entry m of the continuous equations, which unlike the discrete ones do not
     * jump with the length of the step. Returns M - m.
     */
    private static Expr departure(String name, Expr entry, Kalman filter, Block.Stage recursion) {
        if (entry.constantValue().isPresent()) {
            return Expr.ZERO;
        }
        Expr estimate = filter.variable(name, "", filter.plant().nominal().atRest(entry));
        Expr residual = filter.variable(name + "_residual", "", Expr.ZERO);
        Expr reach = entry.abs().times(MOST_DEPARTURE);
        Expr limited =
                Expr.apply(Op.MIN, Expr.apply(Op.MAX, estimate.plus(residual), entry.minus(reach)), entry.plus(reach));
        recursion.set(estimate, limited).set(residual, entry.minus(estimate));
        return estimate.minus(entry);
    }
}
