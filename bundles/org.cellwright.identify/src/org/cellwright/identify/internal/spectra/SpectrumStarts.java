package org.cellwright.identify.internal.spectra;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.cellwright.core.Dimension;
import org.cellwright.data.Spectrum;
import org.cellwright.identify.internal.template.FreeParameter;

/**
 * Starting values for the search on one spectrum. The error has many local minima, which differ in the process that each
 * element models, so the time constants are drawn from the whole measured band. Their guesses give only their order.
 */
record SpectrumStarts(List<FreeParameter> parameters, FitSpectrum spectrum) {
    private static final Dimension INDUCTANCE = Dimension.RESISTANCE.times(Dimension.TIME);

    /** The slowest process is often only partly measured, so time constants reach this factor beyond the band. */
    private static final double BEYOND_BAND = 3;

    /** One value for each parameter. */
    double[] guesses() {
        return parameters.stream().mapToDouble(SpectrumStarts::guess).toArray();
    }

    /** @param random empty for time constants that are evenly spread */
    double[] draw(Optional<Random> random) {
        Spectrum measured = spectrum.measured();
        double[] values = guesses();
        double guessedOhms =
                indices(Dimension.RESISTANCE).mapToDouble(i -> values[i]).sum();
        indices(Dimension.RESISTANCE).forEach(i -> values[i] *= Math.abs(spectrum.resistance()) / guessedOhms);
        int top = measured.size() - 1;
        double reactance = Math.max(measured.imaginary()[top], 0.02 * measured.modulus(top));
        indices(INDUCTANCE).forEach(i -> values[i] = reactance / (2 * Math.PI * measured.maxFrequency()));
        spread(Dimension.TIME, 1, random, values);
        spread(Dimension.CAPACITANCE, 3 / Math.abs(spectrum.resistance()), random, values);
        return values;
    }

    /** Whether the time constants are in the order of their guesses, so that each element models what its name says. */
    boolean keepsOrder(double[] values) {
        double[] inOrder = indices(Dimension.TIME).mapToDouble(i -> values[i]).toArray();
        return IntStream.range(1, inOrder.length).allMatch(i -> inOrder[i - 1] <= inOrder[i]);
    }

    /** Sets the parameters of a dimension to rising time constants times a factor. */
    private void spread(Dimension dimension, double factor, Optional<Random> random, double[] values) {
        int[] chosen = indices(dimension).toArray();
        double shortest = BEYOND_BAND / (2 * Math.PI * spectrum.measured().maxFrequency());
        double longest = BEYOND_BAND / (2 * Math.PI * spectrum.measured().minFrequency());
        double[] positions = IntStream.range(0, chosen.length)
                .mapToDouble(i -> random.map(Random::nextDouble).orElse((i + 0.5) / chosen.length))
                .sorted()
                .toArray();
        for (int i = 0; i < chosen.length; i++) {
            values[chosen[i]] = factor * shortest * Math.pow(longest / shortest, positions[i]);
        }
    }

    /** Of the positive parameters of a dimension, in the order of their guesses. */
    private IntStream indices(Dimension dimension) {
        return IntStream.range(0, parameters.size())
                .filter(i -> parameters.get(i).measures(dimension) && guess(parameters.get(i)) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> guess(parameters.get(i))))
                .mapToInt(Integer::intValue);
    }

    private static double guess(FreeParameter parameter) {
        return parameter.entries().getFirst().getGuess();
    }
}
