package org.cellwright.estimators.internal.kalman;

import static org.cellwright.circuit.Signals.SOC;
import static org.cellwright.estimation.EstimatorBuilder.VOLTAGE;

import java.util.function.UnaryOperator;
import org.cellwright.circuit.StateSpace;
import org.cellwright.estimation.EstimatorBuilder;
import org.cellwright.estimation.Recipe;
import org.cellwright.estimators.internal.observers.Observer;
import org.cellwright.estimators.internal.plant.Plant;
import org.cellwright.extensions.Settings;
import org.cellwright.symbolic.Array;
import org.cellwright.symbolic.Block;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;

/**
 * A regularised particle filter. Its particles are values of the SOC, held as departures from their mean; the other states,
 * which the current determines, are shared.
 */
public final class ParticleFilter implements Recipe {
    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Observer observer = new Observer(Plant.of(cell, estimator), estimator);
        Cloud cloud = new Cloud(observer.plant(), options, estimator);
        cloud.diffuse(estimator.step());
        estimator.step().when(observer.hasVoltage(), cloud::weigh);
        cloud.summarise(estimator.step(), observer);
        estimator.step().when(cloud.isDegenerate(), cloud::resample);
        observer.finish(options);
    }

    private static final class Cloud {
        private static final double START_IN_SIGMAS = 3.5;
        private static final double LEAST_WEIGHT = 1e-30;
        private static final double WORST_MISFIT = 1e30;

        private final Plant plant;
        private final Settings options;
        private final int count;
        private final RandomNumbers random;
        private final Array offsets;
        private final Array weights;
        private final Array scratch;
        private final Expr mean;
        private final Expr variance;
        private final Expr total;
        private final Expr squares;
        private final Expr held;

        /** The particles start evenly spaced within 0 to 1, with Gaussian weights. */
        Cloud(Plant plant, Settings options, EstimatorBuilder estimator) {
            this.plant = plant;
            this.options = options;
            count = (int) options.number("particles");
            random = new RandomNumbers((long) options.number("seed"), estimator);
            double sigma = Math.max(1e-6, options.number("initial_soc_sigma"));
            Expr lowest = SOC.minus(START_IN_SIGMAS * sigma).clamped(0, 1).minus(SOC);
            Expr highest = SOC.plus(START_IN_SIGMAS * sigma).clamped(0, 1).minus(SOC);
            UnaryOperator<Expr> start =
                    i -> lowest.plus(highest.minus(lowest).times(i).times(1.0 / (count - 1)));
            offsets = estimator.array("offsets", count, start);
            weights = estimator.array(
                    "weights",
                    count,
                    i -> start.apply(i).squared().times(-0.5 / (sigma * sigma)).exp());
            scratch = estimator.array("scratch", count, i -> Expr.ZERO);
            mean = estimator.variable("mean_offset", "", Expr.ZERO);
            variance = estimator.variable("soc_variance", "", Expr.of(sigma * sigma));
            total = estimator.variable("total_weight", "", Expr.ONE);
            squares = estimator.variable("squared_weights", "", Expr.ZERO);
            held = estimator.variable("held", "", Expr.ZERO);
            estimator.reportSocSigma(variance.sqrt());
        }

        void diffuse(Block step) {
            Expr reach = plant.guarded(new Noise(plant, options).processCovariance())
                    .get(0, 0)
                    .sqrt();
            step.stage("").set(held, Expr.choose(reach.isFinite(), reach, Expr.ZERO));
            step.repeat(count, (i, each) -> {
                Expr moved = offsets.at(i).plus(held.times(random.drawCentred(each)));
                each.stage("Let the particle wander")
                        .set(offsets.at(i), SOC.plus(moved).clamped(0, 1).minus(SOC));
            });
        }

        /** Likelihoods are taken relative to the best, or they could all underflow. */
        void weigh(Block block) {
            block.stage("").set(held, Expr.of(WORST_MISFIT));
            block.repeat(count, (i, each) -> {
                Expr misfit = VOLTAGE.minus(plant.voltageFor(plant.movedTo(SOC.plus(offsets.at(i)))))
                        .squared();
                Expr finite = Expr.choose(misfit.lessThan(Expr.of(WORST_MISFIT)), misfit, Expr.of(WORST_MISFIT));
                each.stage("Compare its voltage")
                        .set(scratch.at(i), finite)
                        .set(held, Expr.apply(Op.MIN, held, finite));
            });
            Expr steepness = Expr.of(-0.5).over(new Noise(plant, options).voltageVariance());
            block.stage("").set(mean, Expr.choose(steepness.isFinite(), steepness, Expr.ZERO));
            block.repeat(count, (i, each) -> each.stage("Weigh it")
                    .set(
                            weights.at(i),
                            weights.at(i)
                                    .times(scratch.at(i).minus(held).times(mean).exp())
                                    .plus(LEAST_WEIGHT)));
        }

        void summarise(Block step, Observer observer) {
            step.stage("").set(total, Expr.ZERO).set(mean, Expr.ZERO);
            step.repeat(count, (i, each) -> each.stage("Sum the particles")
                    .set(total, total.plus(weights.at(i)))
                    .set(mean, mean.plus(weights.at(i).times(offsets.at(i)))));
            step.stage("").set(mean, mean.over(total)).set(variance, Expr.ZERO).set(squares, Expr.ZERO);
            step.repeat(count, (i, each) -> {
                Expr weight = weights.at(i).over(total).named("weight");
                Expr offset = offsets.at(i).minus(mean).named("offset");
                each.stage("Centre them")
                        .set(weights.at(i), weight)
                        .set(offsets.at(i), offset)
                        .set(variance, variance.plus(weight.times(offset.squared())))
                        .set(squares, squares.plus(weight.squared()));
            });
            step.stage("Correct").set(plant.own(), observer.movedBy(mean));
        }

        /** Fewer than half of the particles count. */
        Expr isDegenerate() {
            return Expr.of(2.0 / count).lessThan(squares);
        }

        /** Systematic resampling. Copies are shrunk towards the mean and then shaken apart, which keeps the variance. */
        void resample(Block block) {
            block.stage("").set(total, Expr.ZERO);
            block.repeat(count, (i, each) -> each.stage("Accumulate the weights")
                    .set(scratch.at(i), offsets.at(i))
                    .set(weights.at(i), total.plus(weights.at(i)))
                    .set(total, total.plus(weights.at(i))));
            Expr start = random.draw(block);
            block.stage("").set(held, start);
            double bandwidth = Math.pow(4.0 / (3 * count), 0.2);
            block.repeat(count, (i, each) -> {
                Expr shake = random.drawCentred(each).times(variance.sqrt()).times(bandwidth);
                Expr parent = scratch.at(firstReaching(held.plus(i).times(total).times(1.0 / count)));
                each.stage("Resample")
                        .set(
                                offsets.at(i),
                                parent.times(Math.sqrt(1 - bandwidth * bandwidth))
                                        .plus(shake));
            });
            block.repeat(count, (i, each) -> each.stage("").set(weights.at(i), Expr.of(1.0 / count)));
        }

        /** The first particle whose accumulated weight is at least this, by a binary search that is written out. */
        private Expr firstReaching(Expr weight) {
            Expr last = Expr.of(count - 1);
            Expr index = Expr.ZERO;
            for (int stride = Integer.highestOneBit(count - 1); stride > 0; stride /= 2) {
                Expr probe = Expr.apply(Op.MIN, index.plus(stride - 1), last);
                index = Expr.choose(weights.at(probe).lessThan(weight), index.plus(stride), index);
            }
            return Expr.apply(Op.MIN, index, last);
        }
    }
}
