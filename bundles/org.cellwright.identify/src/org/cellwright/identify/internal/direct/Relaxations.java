package org.cellwright.identify.internal.direct;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.cellwright.identify.internal.logs.Pulse;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Fits the rests after pulses with exponentials. All rests share the time constants, as the cell's pairs do; given those,
 * each rest's amplitudes follow by linear least squares.
 */
public final class Relaxations {
    public static final int HIGHEST_ORDER = 4;

    private static final double BINS_IN_A_DECADE = 10;
    private static final double VOLTAGE_RESOLUTION = 1e-5;
    private static final int MAX_ITERATIONS = 60;

    /** A fit of one order: its time constants, rising, and its Bayesian information criterion. */
    public record Order(double[] taus, double criterion) {}

    /** A rest in bins that widen with time, so that a long, quiet tail does not drown the quick start. */
    private record Rest(Pulse pulse, List<int[]> bins) {
        Rest(Pulse pulse) {
            this(
                    pulse,
                    pulse
                            .rest()
                            .filter(k -> pulse.sinceEnd(k) > 0)
                            .boxed()
                            .collect(Collectors.groupingBy(
                                    k -> Math.floor(BINS_IN_A_DECADE * Math.log10(pulse.sinceEnd(k))),
                                    TreeMap::new,
                                    Collectors.toList()))
                            .values()
                            .stream()
                            .map(bin -> bin.stream().mapToInt(Integer::intValue).toArray())
                            .toList());
        }

        double[] means(IntToDoubleFunction value) {
            return bins.stream()
                    .mapToDouble(bin ->
                            Arrays.stream(bin).mapToDouble(value).average().orElseThrow())
                    .toArray();
        }

        DMatrixRMaj voltages() {
            return new DMatrixRMaj(means(k -> pulse.samples().voltage()[k]));
        }

        DMatrixRMaj basis(double[] taus) {
            double[][] columns = new double[taus.length + 1][];
            Arrays.setAll(columns, i -> means(k -> i == 0 ? 1 : -Math.exp(-pulse.sinceEnd(k) / taus[i - 1])));
            return CommonOps_DDRM.transpose(new DMatrixRMaj(columns), null);
        }

        /** The settled voltage, then the amplitudes. */
        DMatrixRMaj solve(DMatrixRMaj basis) {
            return CommonOps_DDRM.mult(pseudoInverse(basis), voltages(), null);
        }

        double[] errors(double[] taus) {
            DMatrixRMaj basis = basis(taus);
            return CommonOps_DDRM.subtract(CommonOps_DDRM.mult(basis, solve(basis), null), voltages(), null).data;
        }
    }

    private final List<Rest> rests;
    private final double shortest;
    private final double longest;

    /** The noise variance of one sample. An improvement smaller than this is no evidence of another pair. */
    private final double noiseVariance;

    public Relaxations(List<Pulse> pulses) {
        rests = pulses.stream().map(Rest::new).toList();
        noiseVariance = VOLTAGE_RESOLUTION * VOLTAGE_RESOLUTION
                + pulses.stream()
                        .mapToDouble(Relaxations::noiseVariance)
                        .average()
                        .orElseThrow();
        shortest = rests.stream()
                .mapToDouble(rest -> rest.pulse.sinceEnd(rest.bins.getFirst()[0]))
                .min()
                .orElseThrow();
        longest = pulses.stream()
                .mapToDouble(pulse -> pulse.sinceEnd(pulse.restEnd()))
                .max()
                .orElseThrow();
    }

    /** From the second differences of the later half of a rest, which has hardly any curvature. */
    private static double noiseVariance(Pulse pulse) {
        double[] volts =
                pulse.rest().mapToDouble(k -> pulse.samples().voltage()[k]).toArray();
        return IntStream.range(volts.length / 2, volts.length)
                .mapToDouble(k -> Math.pow(volts[k] - 2 * volts[k - 1] + volts[k - 2], 2) / 6)
                .average()
                .orElseThrow();
    }

    public Order fit(int order) {
        double[] start = IntStream.range(0, order)
                .mapToDouble(i -> Math.log(shortest) + Math.log(longest / shortest) * (i + 1) / (order + 1))
                .toArray();
        int count = errors(start).length;
        RealVector best = new LevenbergMarquardtOptimizer()
                .optimize(new LeastSquaresBuilder()
                        .start(start)
                        .target(new double[count])
                        .model(this::linearise)
                        .parameterValidator(
                                at -> at.map(logTau -> Math.clamp(logTau, Math.log(shortest / 2), Math.log(longest))))
                        .checker((iteration, before, after) -> iteration >= MAX_ITERATIONS)
                        .maxIterations(Integer.MAX_VALUE)
                        .maxEvaluations(Integer.MAX_VALUE)
                        .build())
                .getPoint();
        double meanSquare = Arrays.stream(errors(best.toArray()))
                        .map(error -> error * error)
                        .sum()
                / count;
        int parameters = order + rests.size() * (order + 1);
        return new Order(
                Arrays.stream(best.toArray()).map(Math::exp).sorted().toArray(),
                count * Math.log(meanSquare + noiseVariance) + parameters * Math.log(count));
    }

    /** R0 and each pair's resistance, from one of the pulses. */
    public double[] resistances(int pulse, double[] taus) {
        Rest rest = rests.get(pulse);
        double[] solution = rest.solve(rest.basis(taus)).data;
        return rest.pulse.resistances(solution[0], Arrays.copyOfRange(solution, 1, solution.length), taus);
    }

    /** The standard error of the logarithm of each time constant. */
    public double[] relativeErrors(double[] taus) {
        Pair<RealVector, RealMatrix> optimum =
                linearise(MatrixUtils.createRealVector(taus).map(Math::log));
        double variance = Math.pow(optimum.getFirst().getNorm(), 2)
                / Math.max(1, optimum.getFirst().getDimension() - rests.size() * (taus.length + 1) - taus.length);
        DMatrixRMaj jacobian = new DMatrixRMaj(optimum.getSecond().getData());
        DMatrixRMaj inverse = pseudoInverse(CommonOps_DDRM.multTransA(jacobian, jacobian, null));
        return IntStream.range(0, taus.length)
                .mapToDouble(i -> Math.sqrt(variance * inverse.get(i, i)))
                .toArray();
    }

    private static DMatrixRMaj pseudoInverse(DMatrixRMaj matrix) {
        DMatrixRMaj inverse = new DMatrixRMaj(matrix.numCols, matrix.numRows);
        CommonOps_DDRM.pinv(matrix, inverse);
        return inverse;
    }

    private double[] errors(double[] logTaus) {
        double[] taus = Arrays.stream(logTaus).map(Math::exp).toArray();
        return rests.stream()
                .flatMapToDouble(rest -> Arrays.stream(rest.errors(taus)))
                .toArray();
    }

    private Pair<RealVector, RealMatrix> linearise(RealVector at) {
        RealVector errors = MatrixUtils.createRealVector(errors(at.toArray()));
        RealMatrix jacobian = MatrixUtils.createRealMatrix(errors.getDimension(), at.getDimension());
        for (int i = 0; i < at.getDimension(); i++) {
            RealVector moved = at.copy();
            moved.addToEntry(i, 1e-5);
            jacobian.setColumnVector(
                    i,
                    MatrixUtils.createRealVector(errors(moved.toArray()))
                            .subtract(errors)
                            .mapDivide(1e-5));
        }
        return Pair.create(errors, jacobian);
    }
}
