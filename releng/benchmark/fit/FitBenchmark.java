package org.cellwright.identify.internal.optimisation;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.fitting.leastsquares.ValueAndJacobianFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.cellwright.data.LogFiles;
import org.cellwright.identify.internal.fitting.Calibration;
import org.cellwright.identify.internal.logs.FitLog;
import org.cellwright.identify.internal.logs.LogAnalysis;
import org.cellwright.identify.internal.residuals.LogResiduals;
import org.cellwright.identify.internal.template.CellTemplate;

/**
 * Both sides get the same generated simulation, coordinates, priors, start and cores. The peer is also given the final
 * variance, which weighs the priors. It stops when it is as good as ours, or once it has taken ten times as long, or as many as -Dpatience says.
 */
public final class FitBenchmark implements ValueAndJacobianFunction {
    private static final int TIME_LIMIT = Integer.getInteger("patience", 10);
    private static final double AS_GOOD = 0.005;
    private static final double DIFFERENCE_STEP = 1e-6;

    private final Objective objective;
    private final double variance;
    private double secondsInDifferences;

    private FitBenchmark(Objective objective, double variance) {
        this.objective = objective;
        this.variance = variance;
    }

    public static void main(String[] arguments) {
        List<FitLog> logs = Arrays.stream(arguments)
                .skip(1)
                .map(file -> FitLog.of(LogFiles.read(Path.of(file)).log(), OptionalDouble.empty(), notice -> {}))
                .toList();
        Objective objective = new Calibration(
                        CellTemplate.installed(arguments[0], List.of(), "Benchmark"),
                        new LogAnalysis(logs, OptionalDouble.empty()),
                        OptionalDouble.empty())
                .objective(logs);
        double[] start = objective.unknowns().start();
        System.out.printf(
                Locale.ROOT, "%d samples, %d unknowns%n", objective.residuals().count(), start.length);

        long began = System.nanoTime();
        Objective.Point ours = new LevenbergMarquardt(objective)
                .from(objective.linearise(start), done -> {})
                .point();
        double ourSeconds = secondsSince(began);
        System.out.printf(
                Locale.ROOT,
                "Cellwright    %7.1f s  weighted RMSE %.2f mV%n",
                ourSeconds,
                1000 * Math.sqrt(ours.meanSquare()));

        FitBenchmark peer = new FitBenchmark(objective, ours.variance());
        long peerBegan = System.nanoTime();
        LeastSquaresProblem problem = new LeastSquaresBuilder()
                .start(start)
                .model(peer)
                .target(new double[peer.errors(start).length])
                .lazyEvaluation(true)
                .parameterValidator(
                        at -> new ArrayRealVector(objective.unknowns().bounded(at.toArray())))
                .checker((iteration, before, after) ->
                        objective.value(after.getPoint().toArray()) <= ours.value() + AS_GOOD
                                || secondsSince(peerBegan) > TIME_LIMIT * ourSeconds)
                .maxIterations(Integer.MAX_VALUE)
                .maxEvaluations(Integer.MAX_VALUE)
                .build();
        double[] theirs = new LevenbergMarquardtOptimizer()
                .withInitialStepBoundFactor(1)
                .optimize(problem)
                .getPoint()
                .toArray();
        double theirSeconds = secondsSince(peerBegan);
        System.out.printf(
                Locale.ROOT,
                "Commons Math  %7.1f s  weighted RMSE %.2f mV, %s; %.1f s of that in finite differences; %.1f times as long%n",
                theirSeconds,
                1000
                        * Math.sqrt(objective
                                .residuals()
                                .meanSquare(objective.unknowns().values(theirs))),
                objective.value(theirs) <= ours.value() + AS_GOOD ? "as good" : "not yet as good",
                peer.secondsInDifferences,
                theirSeconds / ourSeconds);
    }

    private static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }

    private double[] errors(double[] at) {
        double[] ofLogs = ((LogResiduals) objective.residuals())
                .weighted(objective.unknowns().values(at));
        List<SearchSpace.Prior> priors = objective.unknowns().priors();
        double[] all = Arrays.copyOf(ofLogs, ofLogs.length + priors.size());
        for (int i = 0; i < priors.size(); i++) {
            all[ofLogs.length + i] = priors.get(i).deviation(at) * Math.sqrt(variance / objective.effectiveCount());
        }
        return all;
    }

    @Override
    public RealVector computeValue(double[] at) {
        return new ArrayRealVector(errors(at), false);
    }

    @Override
    public RealMatrix computeJacobian(double[] at) {
        long began = System.nanoTime();
        double[] here = errors(at);
        double[][] jacobian = new double[here.length][at.length];
        IntStream.range(0, at.length).parallel().forEach(column -> {
            double[] moved = at.clone();
            moved[column] += DIFFERENCE_STEP;
            double[] there = errors(moved);
            for (int row = 0; row < here.length; row++) {
                jacobian[row][column] = (there[row] - here[row]) / DIFFERENCE_STEP;
            }
        });
        secondsInDifferences += secondsSince(began);
        return new Array2DRowRealMatrix(jacobian, false);
    }

    @Override
    public Pair<RealVector, RealMatrix> value(RealVector at) {
        return Pair.create(computeValue(at.toArray()), computeJacobian(at.toArray()));
    }
}
