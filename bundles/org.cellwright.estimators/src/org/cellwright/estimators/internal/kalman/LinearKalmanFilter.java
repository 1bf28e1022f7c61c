package org.cellwright.estimators.internal.kalman;

import static org.cellwright.circuit.Signals.SOC;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.InputException;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.estimators.internal.plant.OcvLine;
import org.cellwright.estimators.internal.plant.Plant;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;

/** The linear Kalman filter, on a cell that is linearised once. */
public final class LinearKalmanFilter implements Recipe {
    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        double from = options.number("linear_from");
        double to = options.number("linear_to");
        if (from >= to) {
            throw new InputException(
                    "linear_from is not below linear_to", "Give the range of SOC that the cell is used in.");
        }
        Plant plant = ParameterTracking.plant(cell, options, estimator);
        OcvLine line = OcvLine.fitted(plant.nominal(), from, to);
        Kalman filter = new Kalman(plant.map(formulas -> linear(formulas, plant, line)), options, estimator);
        // The line's error is systematic, so it is added to the reported sigma and not to the covariance.
        estimator.reportSocSigma(filter.covariance()
                .get(0, 0)
                .plus(Expr.of(line.socSigma()).squared())
                .sqrt());
        filter.predict(estimator.step());
        filter.correctIterating(estimator.step(), 1, filter.noise().voltageVariance(), UnaryOperator.identity());
        filter.finish(options);
    }

    /**
     * Linearises in the SOC by the secant between two rest states, and in the other states by the tangent at the
     * midpoint.
     */
    private static Matrix linear(Matrix formulas, Plant plant, OcvLine ocv) {
        double from = ocv.from();
        double to = ocv.to();
        Matrix x = plant.states();
        Matrix low = restingAt(plant, from);
        Matrix high = restingAt(plant, to);
        Expr fraction = SOC.minus(from).times(1 / (to - from));
        Matrix fromRest = x.minus(between(low, high, fraction)).with(0, Expr.ZERO);
        Matrix slopes = formulas.jacobian(x);
        Matrix line = between(formulas.substitute(x, low), formulas.substitute(x, high), fraction)
                .plus(slopes.substitute(x, restingAt(plant, (from + to) / 2)).times(fromRest));
        // Formulas that are already linear are kept, which is faster and has less rounding error.
        return Matrix.of(
                formulas.rows(),
                1,
                (i, j) -> isLinear(slopes, i, x)
                        ? formulas.get(i)
                        : line.get(i).plus(formulas.get(i) == plant.voltage() ? ocv.aboveSecant() : Expr.ZERO));
    }

    /** Whether a row of a Jacobian is the same for all states. */
    static boolean isLinear(Matrix slopes, int row, Matrix x) {
        List<Expr> entries = slopes.entries().subList(row * slopes.columns(), (row + 1) * slopes.columns());
        return Collections.disjoint(Expr.nodes(entries), x.entries());
    }

    private static Matrix restingAt(Plant plant, double soc) {
        return plant.initialStates().substitute(Map.of(SOC, Expr.of(soc)));
    }

    private static Matrix between(Matrix low, Matrix high, Expr fraction) {
        return low.plus(high.minus(low).times(fraction));
    }
}
