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
    /** The recursion is undamped, so its relative deviation from the cell's own value is limited. */
    private static final double MAX_RELATIVE_DEVIATION = 0.5;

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
                Expr forcing = deviation(state + "_A", a, filter, recursion)
                        .times(state)
                        .plus(deviation(state + "_B", b, filter, recursion).times(CURRENT));
                Expr response = Expr.choose(
                        a.lessThan(Expr.ZERO), a.times(DT).exp().minus(1).over(a), Expr.ZERO);
                next = next.with(i, next.get(i).plus(response.times(forcing)));
            }
        }
        filter.predict(estimator.step(), next, filter.noise().processCovariance());
        Matrix p = filter.covariance();
        double gainFactor = 1 / options.number("gain_divisor");
        Kalman.VoltagePrediction prediction = filter.linearisedAt(SOC);
        Kalman.Correction full = filter.correction(prediction, filter.noise().voltageVariance(), filter.hasVoltage());
        Matrix gain = full.gain().times(gainFactor);
        filter.correct(
                estimator.step(),
                prediction,
                new Kalman.Correction(
                        full.usable(),
                        full.innovation(),
                        full.innovationVariance(),
                        gain,
                        p.minus(gain.times(prediction.ph().transposed()))));
        filter.finish(options);
    }

    /**
     * Steps M(k+1) = M(k) + m(k-1) - M(k-1) for an entry m of the continuous equations, which unlike the discrete ones do not
     * jump with the length of the step. Returns M - m.
     */
    private static Expr deviation(String name, Expr entry, Kalman filter, Block.Stage recursion) {
        if (entry.constantValue().isPresent()) {
            return Expr.ZERO;
        }
        Expr estimate =
                filter.resettableVariable(name, "", filter.plant().nominal().atRest(entry));
        Expr residual = filter.resettableVariable(name + "_residual", "", Expr.ZERO);
        Expr maxDeviation = entry.abs().times(MAX_RELATIVE_DEVIATION);
        Expr limited = Expr.apply(
                Op.MIN,
                Expr.apply(Op.MAX, estimate.plus(residual), entry.minus(maxDeviation)),
                entry.plus(maxDeviation));
        recursion.set(estimate, limited).set(residual, entry.minus(estimate));
        return estimate.minus(entry);
    }
}
