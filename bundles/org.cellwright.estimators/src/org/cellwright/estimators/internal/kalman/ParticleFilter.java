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
 * A regularised particle filter. Its particles are values of the SOC, stored as deviations from their mean. They share
 * the other states, which the current determines.
 */
public final class ParticleFilter implements Recipe {
    @Override
    public void write(StateSpace cell, Settings options, EstimatorBuilder estimator) {
        Observer observer = new Observer(Plant.of(cell, estimator), estimator);
        Particles particles = new Particles(observer.plant(), options, estimator);
        particles.predict(estimator.step());
        estimator.step().when(observer.hasVoltage(), particles::updateWeights);
        particles.computeMoments(estimator.step(), observer);
        estimator.step().when(particles.isDegenerate(), particles::resample);
        observer.finish(options);
    }

    private static final class Particles {
        private static final double INITIAL_RANGE_SIGMAS = 3.5;
        private static final double MIN_WEIGHT = 1e-30;
        private static final double MAX_SQUARED_ERROR = 1e30;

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
        private final Expr temporary;

        /** The particles start evenly spaced within 0 to 1, with Gaussian weights. */
        Particles(Plant plant, Settings options, EstimatorBuilder estimator) {
            this.plant = plant;
            this.options = options;
            count = (int) options.number("particles");
            random = new RandomNumbers((long) options.number("seed"), estimator);
            double sigma = Math.max(1e-6, options.number("initial_soc_sigma"));
            Expr lowest = SOC.minus(INITIAL_RANGE_SIGMAS * sigma).clamped(0, 1).minus(SOC);
            Expr highest = SOC.plus(INITIAL_RANGE_SIGMAS * sigma).clamped(0, 1).minus(SOC);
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
            temporary = estimator.variable("held", "", Expr.ZERO);
            estimator.reportSocSigma(variance.sqrt());
        }

        void predict(Block step) {
            Expr processSigma = plant.withSocLimited(new Noise(plant, options).processCovariance())
                    .get(0, 0)
                    .sqrt();
            step.stage("").set(temporary, Expr.choose(processSigma.isFinite(), processSigma, Expr.ZERO));
            step.repeat(count, (i, each) -> {
                Expr moved = offsets.at(i).plus(temporary.times(random.drawCentred(each)));
                each.stage("Add process noise to the particle")
                        .set(offsets.at(i), SOC.plus(moved).clamped(0, 1).minus(SOC));
            });
        }

        /** Likelihoods are taken relative to the best, or they could all underflow. */
        void updateWeights(Block block) {
            block.stage("").set(temporary, Expr.of(MAX_SQUARED_ERROR));
            block.repeat(count, (i, each) -> {
                Expr squaredError = VOLTAGE.minus(plant.voltageFor(plant.statesAtSoc(SOC.plus(offsets.at(i)))))
                        .squared();
                Expr finite = Expr.choose(
                        squaredError.lessThan(Expr.of(MAX_SQUARED_ERROR)), squaredError, Expr.of(MAX_SQUARED_ERROR));
                each.stage("The particle's squared voltage error")
                        .set(scratch.at(i), finite)
                        .set(temporary, Expr.apply(Op.MIN, temporary, finite));
            });
            Expr exponentFactor = Expr.of(-0.5).over(new Noise(plant, options).voltageVariance());
            block.stage("").set(mean, Expr.choose(exponentFactor.isFinite(), exponentFactor, Expr.ZERO));
            block.repeat(count, (i, each) -> each.stage("Update the particle's weight")
                    .set(
                            weights.at(i),
                            weights.at(i)
                                    .times(scratch.at(i)
                                            .minus(temporary)
                                            .times(mean)
                                            .exp())
                                    .plus(MIN_WEIGHT)));
        }

        void computeMoments(Block step, Observer observer) {
            step.stage("").set(total, Expr.ZERO).set(mean, Expr.ZERO);
            step.repeat(count, (i, each) -> each.stage("Sum the particles")
                    .set(total, total.plus(weights.at(i)))
                    .set(mean, mean.plus(weights.at(i).times(offsets.at(i)))));
            step.stage("").set(mean, mean.over(total)).set(variance, Expr.ZERO).set(squares, Expr.ZERO);
            step.repeat(count, (i, each) -> {
                Expr weight = weights.at(i).over(total).named("weight");
                Expr offset = offsets.at(i).minus(mean).named("offset");
                each.stage("Centre the particles on their mean")
                        .set(weights.at(i), weight)
                        .set(offsets.at(i), offset)
                        .set(variance, variance.plus(weight.times(offset.squared())))
                        .set(squares, squares.plus(weight.squared()));
            });
            step.stage("Correct").set(plant.cellStates(), observer.withSocChange(mean));
        }

        /** Whether the effective sample size is below half the number of particles. */
        Expr isDegenerate() {
            return Expr.of(2.0 / count).lessThan(squares);
        }

        /** Systematic resampling. Copies are shrunk towards the mean and then jittered, which keeps the variance. */
        void resample(Block block) {
            block.stage("").set(total, Expr.ZERO);
            block.repeat(count, (i, each) -> each.stage("Accumulate the weights")
                    .set(scratch.at(i), offsets.at(i))
                    .set(weights.at(i), total.plus(weights.at(i)))
                    .set(total, total.plus(weights.at(i))));
            Expr start = random.draw(block);
            block.stage("").set(temporary, start);
            double bandwidth = Math.pow(4.0 / (3 * count), 0.2);
            block.repeat(count, (i, each) -> {
                Expr jitter = random.drawCentred(each).times(variance.sqrt()).times(bandwidth);
                Expr parent =
                        scratch.at(firstReaching(temporary.plus(i).times(total).times(1.0 / count)));
                each.stage("Resample")
                        .set(
                                offsets.at(i),
                                parent.times(Math.sqrt(1 - bandwidth * bandwidth))
                                        .plus(jitter));
            });
            block.repeat(count, (i, each) -> each.stage("").set(weights.at(i), Expr.of(1.0 / count)));
        }

        /** The first particle whose cumulative weight is at least this, by an unrolled binary search. */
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
