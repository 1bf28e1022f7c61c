package org.cellwright.identify.internal.spectra;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.cellwright.circuit.internal.impedance.CellImpedance;
import org.cellwright.data.Spectrum;
import org.cellwright.identify.internal.optimisation.NormalEquations;
import org.cellwright.identify.internal.residuals.Residuals;

/**
 * The relative errors of a cell's impedance on spectra, in the real and the imaginary part. Each spectrum has the same
 * weight, unless it is far from passing the Kramers-Kronig test. Derivatives are finite differences.
 */
final class SpectrumResiduals implements Residuals {
    private static final double RELATIVE_STEP = 1e-6;

    /** The Kramers-Kronig residual at which a spectrum gets half its weight. */
    private static final double HALF_WEIGHT_RESIDUAL = 0.02;

    private final CellImpedance model;
    private final double[] weights;
    private final List<FitSpectrum> spectra;
    private final List<int[]> parameters;
    private final boolean tiesTables;
    private final BiPredicate<Integer, Integer> isIncluded;

    /** For each spectrum, the slots that have no effect on it: the knots of tables that are far from its state. */
    private final List<BitSet> unused;

    private SpectrumResiduals(
            CellImpedance model,
            List<FitSpectrum> spectra,
            List<int[]> parameters,
            boolean tiesTables,
            BiPredicate<Integer, Integer> isIncluded,
            List<BitSet> unused,
            double[] weights) {
        this.weights = weights;
        this.model = model;
        this.spectra = spectra;
        this.parameters = parameters;
        this.tiesTables = tiesTables;
        this.isIncluded = isIncluded;
        this.unused = unused;
    }

    /**
     * @param parameters the slots of each parameter that is searched for
     * @param tiesTables whether every entry of a table takes the value of its first slot
     */
    SpectrumResiduals(CellImpedance model, List<FitSpectrum> spectra, List<int[]> parameters, boolean tiesTables) {
        this(
                model,
                spectra,
                parameters,
                tiesTables,
                (spectrum, point) -> true,
                spectra.stream().map(one -> new BitSet()).toList(),
                weights(spectra));
    }

    /** They add up to one. */
    private static double[] weights(List<FitSpectrum> spectra) {
        return MathArrays.normalizeArray(
                spectra.stream()
                        .mapToDouble(one ->
                                spectra.size() == 1 ? 0 : one.measured().kramersKronigResidual() / HALF_WEIGHT_RESIDUAL)
                        .map(ratio -> 1 / (1 + ratio * ratio))
                        .toArray(),
                1);
    }

    /** The same errors at only some points, given by the index of the spectrum and of the point. */
    SpectrumResiduals only(BiPredicate<Integer, Integer> selection) {
        return new SpectrumResiduals(model, spectra, parameters, tiesTables, selection, unused, weights);
    }

    /** The real and the imaginary error of each point in turn, divided by the measured |Z|. */
    static double[] relativeErrors(Spectrum modelled, Spectrum measured) {
        double[] errors = new double[2 * measured.size()];
        for (int k = 0; k < measured.size(); k++) {
            double real = measured.real()[k];
            double imaginary = measured.imaginary()[k];
            double modulus = Math.sqrt(real * real + imaginary * imaginary);
            errors[2 * k] = (modelled.real()[k] - real) / modulus;
            errors[2 * k + 1] = (modelled.imaginary()[k] - imaginary) / modulus;
        }
        return errors;
    }

    /** The values with every table that is tied filled from its first slot. */
    private double[] expanded(double[] values) {
        double[] all = values.clone();
        for (int i = 0; tiesTables && i < parameters.size(); i++) {
            for (int slot : parameters.get(i)) {
                all[slot] = values[parameters.get(i)[0]];
            }
        }
        return all;
    }

    /** Scaled so that the squares over all spectra add up to the mean square; zero for points that are left out. */
    private double[] errors(int index, double[] values) {
        FitSpectrum spectrum = spectra.get(index);
        double[] errors = relativeErrors(spectrum.modelledBy(model, expanded(values)), spectrum.measured());
        double scale = Math.sqrt(weights[index] / spectrum.measured().size());
        for (int k = 0; k < errors.length; k++) {
            errors[k] = isIncluded.test(index, k / 2) ? scale * errors[k] : 0;
        }
        return errors;
    }

    @Override
    public double meanSquare(double[] values) {
        return IntStream.range(0, spectra.size())
                .mapToDouble(i -> StatUtils.sumSq(errors(i, values)))
                .sum();
    }

    @Override
    public List<NormalEquations> linearise(double[] values) {
        NormalEquations sum = new NormalEquations(values.length, (int) count(), 1);
        double[] row = new double[values.length];
        for (int i = 0; i < spectra.size(); i++) {
            double[] errors = errors(i, values);
            Map<Integer, double[]> columns = derivatives(i, values, errors);
            int[] slots = columns.keySet().stream().mapToInt(Integer::intValue).toArray();
            double[][] bySlot = columns.values().toArray(double[][]::new);
            for (int k = 0; k < errors.length; k++) {
                for (int j = 0; j < slots.length; j++) {
                    row[slots[j]] = bySlot[j][k];
                }
                sum.add(errors[k], 1, row, slots, slots.length);
            }
        }
        return List.of(sum);
    }

    /** By each slot that has an effect on a spectrum. */
    private Map<Integer, double[]> derivatives(int index, double[] values, double[] errors) {
        Map<Integer, double[]> columns = new LinkedHashMap<>();
        double[] moved = values.clone();
        for (int[] slots : parameters) {
            BitSet withoutEffect = new BitSet();
            int found = columns.size();
            for (int slot : tiesTables ? new int[] {slots[0]} : slots) {
                if (unused.get(index).get(slot)) {
                    continue;
                }
                double step = RELATIVE_STEP * (values[slot] == 0 ? 1e-3 : Math.abs(values[slot]));
                moved[slot] += step;
                double[] column = errors(index, moved);
                moved[slot] = values[slot];
                if (Arrays.equals(column, errors)) {
                    withoutEffect.set(slot);
                } else {
                    Arrays.setAll(column, k -> (column[k] - errors[k]) / step);
                    columns.put(slot, column);
                }
            }
            // A whole parameter may have no effect only at these values, but a knot has none wherever the others are.
            if (columns.size() > found) {
                unused.get(index).or(withoutEffect);
            }
        }
        return columns;
    }

    @Override
    public long count() {
        return spectra.stream().mapToLong(one -> 2L * one.measured().size()).sum();
    }
}
