package org.cellwright.identify.internal.thermal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.cellwright.core.Dimension;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.identify.internal.fitting.Confidence;
import org.cellwright.identify.internal.fitting.FittedValue;
import org.cellwright.model.Fit;
import org.cellwright.simulation.internal.thermal.ThermalCode;

/**
 * Least squares of the temperature error, with a weak prior at the guesses. A sensor on the surface cannot separate all the
 * constants of a model with a core, and the prior decides between those that fit equally well.
 */
final class ThermalSearch {
    /** Errors of temperature stay alike for minutes, so a log counts as this many independent samples. */
    private static final int INDEPENDENT_SAMPLES = 20;
    /** In kelvin: the error assumed in the first search, and the least in the second. */
    private static final double FIRST_ERROR = 0.3;

    private static final double MIN_ERROR = 0.002;
    private static final double DIFFERENCE_STEP = 1e-5;
    private static final int MAX_ITERATIONS = 40;
    private static final double Z_95 = 1.96;

    /** One value, in a coordinate whose prior has a mean of 0 and a standard deviation of 1. */
    record Unknown(int slot, double guess, double lower, double upper, double width) {
        /** A positive guess is trusted to a factor of e. A guess of zero takes its width from its bounds or its dimension. */
        static Unknown of(int slot, Fit fit) {
            Dimension dimension = Unit.of(fit.getUnit()).dimension();
            double range = fit.getUpper() - fit.getLower();
            double width = fit.getGuess() > 0
                            && !(fit.getLower() < 0 && Double.isFinite(fit.getLower()))
                            && !dimension.equals(Dimension.TEMPERATURE)
                    ? 0
                    : Double.isFinite(range)
                            ? range / 4
                            : dimension.equals(Dimension.TEMPERATURE) || fit.getGuess() == 0
                                    ? 1
                                    : Math.abs(fit.getGuess());
            return new Unknown(slot, fit.getGuess(), fit.getLower(), fit.getUpper(), width);
        }

        double value(double coordinate) {
            return Math.clamp(
                    width == 0 ? guess * Math.exp(Math.clamp(coordinate, -30, 30)) : guess + width * coordinate,
                    lower,
                    upper);
        }
    }

    private final ThermalCode cell;
    private final List<Unknown> unknowns;
    private final List<ThermalLog> logs;
    private final Progress progress;
    private int evaluations;

    ThermalSearch(ThermalCode cell, List<Unknown> unknowns, List<ThermalLog> logs, Progress progress) {
        this.cell = cell;
        this.unknowns = unknowns;
        this.logs = logs;
        this.progress = progress;
    }

    /** Leaves the result in the cell too. Empty if the model gives no finite temperature with its guesses. */
    Optional<List<FittedValue.Entry>> run() {
        double[] start = new double[unknowns.size()];
        if (!Double.isFinite(slowError(start))) {
            return Optional.empty();
        }
        double[] first = minimise(start, FIRST_ERROR).getPoint().toArray();
        LeastSquaresProblem.Evaluation optimum = minimise(first, Math.max(MIN_ERROR, slowError(first)));
        RealVector sigmas = optimum.getSigma(0);
        double[] at = optimum.getPoint().toArray();
        set(at);
        return Optional.of(IntStream.range(0, at.length)
                .mapToObj(i -> {
                    Unknown unknown = unknowns.get(i);
                    double reach = Z_95 * sigmas.getEntry(i);
                    return new FittedValue.Entry(
                            "",
                            unknown.value(at[i]),
                            sigmas.getEntry(i) > 0.5
                                    ? Confidence.undetermined("not determined by the cell's temperature")
                                    : Confidence.between(unknown.value(at[i] - reach), unknown.value(at[i] + reach)));
                })
                .toList());
    }

    private LeastSquaresProblem.Evaluation minimise(double[] start, double error) {
        double scale = Math.sqrt(INDEPENDENT_SAMPLES) / error;
        return new LevenbergMarquardtOptimizer()
                .withCostRelativeTolerance(1e-4)
                .withInitialStepBoundFactor(1)
                .optimize(new LeastSquaresBuilder()
                        .start(start)
                        .target(new double[residuals(start, scale).length])
                        .model(point -> linearise(point.toArray(), scale))
                        .checker((iteration, previous, current) -> iteration >= MAX_ITERATIONS)
                        .maxEvaluations(Integer.MAX_VALUE)
                        .maxIterations(Integer.MAX_VALUE)
                        .build());
    }

    private Pair<RealVector, RealMatrix> linearise(double[] at, double scale) {
        progress.report("Fitting the thermal model", 1 - Math.exp(-evaluations++ / 8.0));
        double[] residuals = residuals(at, scale);
        double[][] jacobian = new double[residuals.length][at.length];
        for (int i = 0; i < at.length; i++) {
            double[] moved = at.clone();
            moved[i] += DIFFERENCE_STEP;
            double[] other = residuals(moved, scale);
            for (int k = 0; k < other.length; k++) {
                jacobian[k][i] = (other[k] - residuals[k]) / DIFFERENCE_STEP;
            }
        }
        return new Pair<>(new ArrayRealVector(residuals, false), new Array2DRowRealMatrix(jacobian, false));
    }

    /** Those of the logs, then those of the prior. A trial whose temperature runs away gets large ones. */
    private double[] residuals(double[] at, double scale) {
        set(at);
        return DoubleStream.concat(
                        logs.stream()
                                .flatMapToDouble(log -> log.residuals(cell))
                                .map(error -> Double.isFinite(error) ? scale * error : 1e6),
                        Arrays.stream(at))
                .toArray();
    }

    /** The RMS of the mean error in each independent stretch of the logs. The sensor's noise averages out of it. */
    private double slowError(double[] at) {
        set(at);
        double squares = 0;
        for (ThermalLog log : logs) {
            double[] residuals = log.residuals(cell).toArray();
            double[] sums = new double[INDEPENDENT_SAMPLES];
            double position = 0;
            for (int k = 0; k < residuals.length; k++) {
                sums[Math.min((int) (position * sums.length), sums.length - 1)] +=
                        Math.sqrt(log.weights()[k]) * residuals[k];
                position += log.weights()[k];
            }
            squares += Arrays.stream(sums).map(sum -> sum * sum * sums.length).sum();
        }
        return Math.sqrt(squares / logs.size());
    }

    private void set(double[] at) {
        for (int i = 0; i < at.length; i++) {
            cell.fitted()[unknowns.get(i).slot()] = unknowns.get(i).value(at[i]);
        }
    }
}
