package org.cellwright.estimators.internal.kalman;

import static org.cellwright.circuit.Signals.SOC;

import java.util.function.BiConsumer;
import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.estimators.internal.plant.Plant;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Matrix;

/**
 * The unscented Kalman filter. Its 2n + 1 sigma points are visited in a loop as deviations from the central point,
 * which avoids cancellation with that point's large negative weight.
 */
public final class UnscentedKalmanFilter implements Recipe {
    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Kalman filter = new Kalman(ParameterTracking.plant(cell, options, estimator), options, estimator);
        SigmaPoints points = new SigmaPoints(filter, options, estimator);
        points.predict(estimator.step());
        Kalman.VoltagePrediction prediction = points.predictVoltage(estimator.step());
        filter.correct(
                estimator.step(),
                prediction,
                filter.correction(prediction, filter.noise().voltageVariance(), filter.hasVoltage()));
        filter.finish(options);
    }

    private static final class SigmaPoints {
        /** A pivot below this fraction of its variance is rounding error, and its column is left out. */
        private static final double MIN_RELATIVE_PIVOT = 1e-12;

        private final Kalman filter;
        private final Plant plant;
        private final Matrix x;
        private final Matrix p;
        private final int n;
        private final double spread;
        private final double weight;
        private final double centreWeight;
        private final Array root;
        private final Matrix before;
        private final Matrix sums;
        private final Expr voltageSum;
        private final Expr squareSum;

        SigmaPoints(Kalman filter, Settings options, EstimatorBuilder estimator) {
            this.filter = filter;
            plant = filter.plant();
            x = plant.states();
            p = filter.covariance();
            n = x.rows();
            double alpha = options.number("alpha");
            spread = alpha * Math.sqrt(n + options.number("kappa"));
            weight = 1 / (2 * spread * spread);
            centreWeight = options.number("beta") - alpha * alpha;
            root = estimator.array("root", n * n, i -> Expr.ZERO);
            before = x.map(state -> estimator.variable(state + "_before", "", Expr.ZERO));
            sums = x.map(state -> estimator.variable(state + "_sum", "", Expr.ZERO));
            voltageSum = estimator.variable("voltage_sum", "V", Expr.ZERO);
            squareSum = estimator.variable("square_sum", "V^2", Expr.ZERO);
        }

        void predict(Block step) {
            factorise(step.stage("Factorise the covariance for the sigma points"));
            step.stage("Predict the central point")
                    .set(before, x)
                    .set(x, plant.withSocLimited(plant.next()))
                    .set(p, plant.withSocLimited(filter.noise().processCovariance()))
                    .set(sums, x.times(0));
            forEachPoint(step, "Predict the other points", (offset, stage) -> {
                Matrix deviation = deviation(plant.next(), before, offset);
                stage.set(sums, sums.plus(deviation.times(weight)))
                        .set(p, p.plus(deviation.times(weight).times(deviation.transposed())));
            });
            step.stage("")
                    .set(x, x.plus(sums).with(0, SOC.plus(finite(sums.get(0)))))
                    .set(p, p.plus(sums.times(centreWeight).times(sums.transposed())));
        }

        Kalman.VoltagePrediction predictVoltage(Block step) {
            factorise(step.stage("Factorise the predicted covariance")
                    .set(sums, x.times(0))
                    .set(voltageSum, Expr.ZERO)
                    .set(squareSum, Expr.ZERO));
            forEachPoint(step, "The voltage at each point", (offset, stage) -> {
                Expr deviation =
                        deviation(Matrix.column(plant.voltage()), x, offset).scalar();
                stage.set(sums, sums.plus(offset.times(deviation.times(weight))))
                        .set(voltageSum, voltageSum.plus(deviation.times(weight)))
                        .set(squareSum, squareSum.plus(deviation.squared().times(weight)));
            });
            return new Kalman.VoltagePrediction(
                    plant.voltage().plus(voltageSum),
                    sums,
                    squareSum.plus(voltageSum.squared().times(centreWeight)));
        }

        private static Expr finite(Expr value) {
            return Expr.choose(value.isFinite(), value, Expr.ZERO);
        }

        /**
         * The change of formulas from the centre to a sigma point. Linear ones use their Jacobian, which avoids
         * cancellation.
         */
        private Matrix deviation(Matrix formulas, Matrix centre, Matrix offset) {
            Matrix point = centre.plus(offset);
            int cellStateCount = plant.cellStates().rows();
            Matrix clamped = Matrix.of(
                    n,
                    1,
                    (i, j) -> i < cellStateCount
                            ? point.get(i)
                            : plant.augmentedStates().get(i - cellStateCount).clamp(point.get(i)));
            Matrix difference = formulas.substitute(x, clamped).minus(formulas.substitute(x, centre));
            Matrix slopes = formulas.jacobian(x);
            Matrix linear = slopes.times(offset);
            return Matrix.of(
                    formulas.rows(),
                    1,
                    (i, j) -> LinearKalmanFilter.isLinear(slopes, i, x) ? linear.get(i) : difference.get(i));
        }

        private void forEachPoint(Block step, String title, BiConsumer<Matrix, Block.Stage> visit) {
            step.repeat(
                    n,
                    (column, outer) -> outer.repeat(2, (side, inner) -> {
                        Expr scale = Expr.choose(side.lessThan(Expr.ONE), Expr.of(spread), Expr.of(-spread));
                        visit.accept(
                                Matrix.of(n, 1, (i, j) -> root.at(column.plus(i * n))
                                                .times(scale))
                                        .named("offset"),
                                inner.stage(title));
                    }));
        }

        /** The Cholesky factor of the covariance, which may be singular. */
        private void factorise(Block.Stage stage) {
            Expr[][] lower = new Expr[n][n];
            for (int j = 0; j < n; j++) {
                Expr inverse = Expr.ZERO;
                for (int i = j; i < n; i++) {
                    Expr remainder = p.get(i, j);
                    for (int k = 0; k < j; k++) {
                        remainder = remainder.minus(lower[i][k].times(lower[j][k]));
                    }
                    if (i == j) {
                        inverse = Expr.choose(
                                p.get(j, j).abs().times(MIN_RELATIVE_PIVOT).lessThan(remainder),
                                Expr.ONE.over(remainder.sqrt()),
                                Expr.ZERO);
                    }
                    lower[i][j] = remainder.times(inverse).named("L_" + i + "_" + j);
                    stage.set(root.at(i * n + j), lower[i][j]);
                }
            }
        }
    }
}
