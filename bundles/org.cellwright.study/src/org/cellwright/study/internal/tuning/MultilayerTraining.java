package org.cellwright.study.internal.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.cellwright.core.Progress;

/** Trains one hidden layer of tanh neurons by Levenberg-Marquardt, on standardised inputs and with weight decay. */
final class MultilayerTraining {
    private static final int ITERATIONS = 60;

    /** A weight of 1 is penalised as much as this SOC error in every example. */
    private static final double WEIGHT_DECAY = 1e-3;

    private final NetworkInputs examples;
    private final int neurons;
    private final int width;
    private final int stride;
    private final double[] means;
    private final double[] scales;

    MultilayerTraining(List<TrainingLog> trainingLogs, List<Double> averagingTimes, int neurons) {
        this.neurons = neurons;
        examples = NetworkInputs.of(trainingLogs, averagingTimes);
        width = examples.width();
        stride = width + 2;
        means = IntStream.range(0, width).mapToDouble(examples::mean).toArray();
        scales = IntStream.range(0, width).mapToDouble(examples::scale).toArray();
    }

    /** The weights for the inputs as they are measured. */
    double[] train(int seed, Progress progress) {
        Random random = new Random(seed);
        double[] start = DoubleStream.generate(() -> random.nextGaussian() / width)
                .limit((long) neurons * stride + 1)
                .toArray();
        double[] weights = new LevenbergMarquardtOptimizer()
                .withInitialStepBoundFactor(1)
                .optimize(new LeastSquaresBuilder()
                        .start(start)
                        .model(this::outputs)
                        .target(Arrays.copyOf(examples.soc(), examples.soc().length + start.length))
                        .checker((iteration, before, now) -> {
                            progress.report("Training", (double) iteration / ITERATIONS);
                            return iteration >= ITERATIONS;
                        })
                        .maxIterations(Integer.MAX_VALUE)
                        .maxEvaluations(Integer.MAX_VALUE)
                        .build())
                .getPoint()
                .toArray();
        for (int first = 0; first < neurons * stride; first += stride) {
            for (int i = 0; i < width; i++) {
                weights[first + i] *= scales[i];
                weights[first + width] -= weights[first + i] * means[i];
            }
        }
        return weights;
    }

    /** The SOC of each example, then the penalty of each weight; and their Jacobian. */
    private Pair<RealVector, RealMatrix> outputs(RealVector point) {
        double[] weights = point.toArray();
        int count = examples.soc().length;
        double[] values = new double[count + weights.length];
        double[][] jacobian = new double[values.length][weights.length];
        for (int k = 0; k < count; k++) {
            values[k] = output(examples.inputs()[k], weights, jacobian[k]);
        }
        for (int j = 0; j < weights.length; j++) {
            jacobian[count + j][j] = WEIGHT_DECAY * Math.sqrt(count);
            values[count + j] = jacobian[count + j][j] * weights[j];
        }
        return new Pair<>(new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
    }

    private double output(double[] inputs, double[] weights, double[] jacobian) {
        double output = weights[neurons * stride];
        jacobian[neurons * stride] = 1;
        for (int first = 0; first < neurons * stride; first += stride) {
            double sum = weights[first + width];
            for (int i = 0; i < width; i++) {
                jacobian[first + i] = (inputs[i] - means[i]) * scales[i];
                sum += weights[first + i] * jacobian[first + i];
            }
            double activation = Math.tanh(sum);
            double outputWeight = weights[first + width + 1];
            output += outputWeight * activation;
            jacobian[first + width + 1] = activation;
            jacobian[first + width] = outputWeight * (1 - activation * activation);
            for (int i = 0; i < width; i++) {
                jacobian[first + i] *= jacobian[first + width];
            }
        }
        return output;
    }
}
