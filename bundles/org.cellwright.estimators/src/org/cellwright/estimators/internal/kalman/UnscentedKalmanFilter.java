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
 * The unscented Kalman filter. Its 2n + 1 points are visited in a loop, as departures from the central one, whose weight
 * then never enters a subtraction.
 */
public final class UnscentedKalmanFilter implements Recipe {
    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Kalman filter = new Kalman(ParameterTracking.plant(cell, options, estimator), options, estimator);
        Points points = new Points(filter, options, estimator);
        points.predict(estimator.step());
        Kalman.Expectation expectation = points.expectation(estimator.step());
        filter.correct(
                estimator.step(),
                expectation,
                filter.correction(expectation, filter.noise().voltageVariance(), filter.hasVoltage()));
        filter.finish(options);
    }

    private static final class Points {
        /** A pivot below this share of its variance is rounding, and its column is left out. */
        private static final double LEAST_PIVOT = 1e-12;

        private final Kalman filter;
        private final Plant plant;
        private final Matrix x;
        private final Matrix p;
        private final int n;
        private final double reach;
        private final double weight;
        private final double centreWeight;
        private final Array root;
        private final Matrix before;
        private final Matrix sums;
        private final Expr voltageSum;
        private final Expr squareSum;

        Points(Kalman filter, Settings options, EstimatorBuilder estimator) {
            this.filter = filter;
            plant = filter.plant();
            x = plant.states();
            p = filter.covariance();
            n = x.rows();
            double alpha = options.number("alpha");
            reach = alpha * Math.sqrt(n + options.number("kappa"));
            weight = 1 / (2 * reach * reach);
            centreWeight = options.number("beta") - alpha * alpha;
            root = estimator.array("root", n * n, i -> Expr.ZERO);
            before = x.map(state -> estimator.variable(state + "_before", "", Expr.ZERO));
            sums = x.map(state -> estimator.variable(state + "_sum", "", Expr.ZERO));
            voltageSum = estimator.variable("voltage_sum", "V", Expr.ZERO);
            squareSum = estimator.variable("square_sum", "V^2", Expr.ZERO);
        }

        void predict(Block step) {
            factorise(step.stage("Spread the points"));
            step.stage("Predict the central point")
                    .set(before, x)
                    .set(x, plant.guarded(plant.next()))
                    .set(p, plant.guarded(filter.noise().processCovariance()))
                    .set(sums, x.times(0));
            forEachPoint(step, "Predict the other points", (offset, stage) -> {
                Matrix departure = departure(plant.next(), before, offset);
                stage.set(sums, sums.plus(departure.times(weight)))
                        .set(p, p.plus(departure.times(weight).times(departure.transposed())));
            });
            step.stage("")
                    .set(x, x.plus(sums).with(0, SOC.plus(finite(sums.get(0)))))
                    .set(p, p.plus(sums.times(centreWeight).times(sums.transposed())));
        }

        Kalman.Expectation expectation(Block step) {
            factorise(step.stage("Spread the points again")
                    .set(sums, x.times(0))
                    .set(voltageSum, Expr.ZERO)
                    .set(squareSum, Expr.ZERO));
            forEachPoint(step, "The voltage at each point", (offset, stage) -> {
                Expr departure =
                        departure(Matrix.column(plant.voltage()), x, offset).scalar();
                stage.set(sums, sums.plus(offset.times(departure.times(weight))))
                        .set(voltageSum, voltageSum.plus(departure.times(weight)))
                        .set(squareSum, squareSum.plus(departure.squared().times(weight)));
            });
            return new Kalman.Expectation(
                    plant.voltage().plus(voltageSum),
                    sums,
                    squareSum.plus(voltageSum.squared().times(centreWeight)));
        }

        private static Expr finite(Expr value) {
            return Expr.choose(value.isFinite(), value, Expr.ZERO);
        }

        /** How formulas change from a centre to a point. For linear ones that needs no subtraction, which loses digits. */
        private Matrix departure(Matrix formulas, Matrix centre, Matrix offset) {
            Matrix point = centre.plus(offset);
            int own = plant.own().rows();
            Matrix allowed = Matrix.of(
                    n,
                    1,
                    (i, j) ->
                            i < own ? point.get(i) : plant.extras().get(i - own).limited(point.get(i)));
            Matrix difference = formulas.substitute(x, allowed).minus(formulas.substitute(x, centre));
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
                        Expr scale = Expr.choose(side.lessThan(Expr.ONE), Expr.of(reach), Expr.of(-reach));
                        visit.accept(
                                Matrix.of(n, 1, (i, j) -> root.at(column.plus(i * n))
                                                .times(scale))
                                        .named("offset"),
                                inner.stage(title));
                    }));
        }

        /** Cholesky's factor of the covariance, which may be singular. */
        private void factorise(Block.Stage stage) {
            Expr[][] lower = new Expr[n][n];
            for (int j = 0; j < n; j++) {
                Expr inverse = Expr.ZERO;
                for (int i = j; i < n; i++) {
                    Expr rest = p.get(i, j);
                    for (int k = 0; k < j; k++) {
                        rest = rest.minus(lower[i][k].times(lower[j][k]));
                    }
                    if (i == j) {
                        inverse = Expr.choose(
                                p.get(j, j).abs().times(LEAST_PIVOT).lessThan(rest),
                                Expr.ONE.over(rest.sqrt()),
                                Expr.ZERO);
                    }
                    lower[i][j] = rest.times(inverse).named("L_" + i + "_" + j);
                    stage.set(root.at(i * n + j), lower[i][j]);
                }
            }
        }
    }
}
