package org.cellwright.data.internal.spectrum;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellwright.core.Decimals;
import org.cellwright.core.Diagnostic;
import org.cellwright.data.Spectrum;
import org.cellwright.data.internal.samples.NumberBuffer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The linear Kramers-Kronig test (Boukamp, 1995). It fits a resistor, an inductor, a capacitor and RC pairs with fixed time
 * constants, all in series. That circuit is linear, causal and time-invariant, so a residual shows data that are not.
 *
 * @param real the residual of each point's real part, as a fraction of |Z|
 */
public record KramersKronig(Spectrum spectrum, double[] real, double[] imaginary) {
    public static final String CODE = "kramers_kronig";

    private static final double PAIRS_PER_DECADE = 4;
    private static final int MAX_PAIRS = 64;
    /** The time constants reach this factor beyond the measured band, for processes that lie just outside it. */
    private static final double BAND_MARGIN = 1.5;
    /** Keeps the normal equations regular when neighbouring pairs are nearly equal. */
    private static final double RIDGE = 1e-12;

    /** Noise averages out over this many neighbouring points; drift does not. */
    private static final int WINDOW = 9;

    private static final double MAX_SYSTEMATIC_RESIDUAL = 0.01;
    private static final double MAX_RMS_RESIDUAL = 0.05;
    /** A mean residual counts as systematic from this many of its standard errors. */
    private static final double SIGNIFICANCE = 4;

    public static KramersKronig test(Spectrum spectrum) {
        int points = spectrum.size();
        double[] timeConstants = timeConstants(spectrum);
        DMatrixRMaj design = new DMatrixRMaj(2 * points, timeConstants.length + 3);
        DMatrixRMaj measured = new DMatrixRMaj(2 * points, 1);
        for (int k = 0; k < points; k++) {
            double omega = 2 * Math.PI * spectrum.frequency()[k];
            double weight = spectrum.modulus(k) > 0 ? 1 / spectrum.modulus(k) : 0;
            design.set(k, 0, weight);
            design.set(points + k, 1, weight * omega);
            design.set(points + k, 2, -weight / omega);
            for (int pair = 0; pair < timeConstants.length; pair++) {
                double x = omega * timeConstants[pair];
                design.set(k, 3 + pair, weight / (1 + x * x));
                design.set(points + k, 3 + pair, -weight * x / (1 + x * x));
            }
            measured.set(k, weight * spectrum.real()[k]);
            measured.set(points + k, weight * spectrum.imaginary()[k]);
        }
        double[] residual = leastSquaresResidual(design, measured);
        return new KramersKronig(
                spectrum, Arrays.copyOf(residual, points), Arrays.copyOfRange(residual, points, 2 * points));
    }

    private static double[] timeConstants(Spectrum spectrum) {
        double shortest = 1 / (2 * Math.PI * spectrum.maxFrequency() * BAND_MARGIN);
        double longest = BAND_MARGIN / (2 * Math.PI * spectrum.minFrequency());
        int wanted = (int) Math.ceil(PAIRS_PER_DECADE * Math.log10(longest / shortest)) + 1;
        int pairs = Math.clamp(Math.min(wanted, spectrum.size() - 1), 2, MAX_PAIRS);
        return IntStream.range(0, pairs)
                .mapToDouble(pair -> shortest * Math.pow(longest / shortest, pair / (pairs - 1.0)))
                .toArray();
    }

    private static double[] leastSquaresResidual(DMatrixRMaj design, DMatrixRMaj measured) {
        double[] norms = CommonOps_DDRM.sumCols(CommonOps_DDRM.elementMult(design, design, null), null).data;
        CommonOps_DDRM.divideCols(
                design,
                Arrays.stream(norms)
                        .map(squares -> squares > 0 ? Math.sqrt(squares) : 1)
                        .toArray());
        DMatrixRMaj normal = CommonOps_DDRM.multTransA(design, design, null);
        for (int column = 0; column < normal.numCols; column++) {
            normal.add(column, column, RIDGE);
        }
        DMatrixRMaj coefficients = new DMatrixRMaj(normal.numCols, 1);
        CommonOps_DDRM.solve(normal, CommonOps_DDRM.multTransA(design, measured, null), coefficients);
        CommonOps_DDRM.multAdd(-1, design, coefficients, measured);
        return measured.data;
    }

    public double rms() {
        return Math.sqrt(IntStream.range(0, real.length)
                .mapToDouble(k -> real[k] * real[k] + imaginary[k] * imaginary[k])
                .average()
                .orElseThrow());
    }

    public Optional<Diagnostic> diagnostic() {
        int worst = IntStream.range(0, real.length)
                .boxed()
                .max(Comparator.comparingDouble(this::localMean))
                .orElseThrow();
        // The median difference between neighbours is 1.67 standard deviations of the noise in either part.
        double noise = NumberBuffer.median(
                        real.length - 1, k -> Math.hypot(real[k + 1] - real[k], imaginary[k + 1] - imaginary[k]))
                / 1.67;
        boolean systematic =
                localMean(worst) > Math.max(MAX_SYSTEMATIC_RESIDUAL, SIGNIFICANCE * noise / Math.sqrt(WINDOW));
        if (!systematic && rms() <= MAX_RMS_RESIDUAL) {
            return Optional.empty();
        }
        return Optional.of(new Diagnostic(
                CODE,
                spectrum.name()
                        + " fails the Kramers-Kronig test: no linear, time-invariant circuit follows it. The residual is "
                        + Decimals.significant(100 * localMean(worst), 2) + " % of |Z| around "
                        + Decimals.significant(spectrum.frequency()[worst], 3) + " Hz, and "
                        + Decimals.significant(100 * rms(), 2)
                        + " % RMS. The cell probably drifted during the sweep, or the signal was too large or"
                        + " too noisy. Rest the cell longer and measure again, or leave out these frequencies."));
    }

    /** The size of the mean residual in a window around a point. */
    private double localMean(int point) {
        int from = Math.max(0, Math.min(point - WINDOW / 2, real.length - WINDOW));
        int to = Math.min(real.length, from + WINDOW);
        return Math.hypot(
                        Arrays.stream(real, from, to).sum(),
                        Arrays.stream(imaginary, from, to).sum())
                / (to - from);
    }
}
