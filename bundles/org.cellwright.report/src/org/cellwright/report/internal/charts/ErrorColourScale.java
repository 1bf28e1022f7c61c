package org.cellwright.report.internal.charts;

import java.util.List;
import java.util.stream.IntStream;

/** The shade of an error in SOC. The scale is logarithmic, and the same for every study. Colours are 0xRRGGBB. */
public final class ErrorColourScale {
    /** The errors that have exactly the listed colours. These go from pale to dark, so that they also print in grey. */
    public static final List<Double> STOPS = List.of(0.001, 0.003, 0.01, 0.03, 0.1, 0.3);

    public static final int FAILED = 0xc8ccd1;

    private static final int[] SHADES = {0xfffdf0, 0xfff3c4, 0xfdd27d, 0xf59a4e, 0xc4432f, 0x6d1526};
    private static final double DARK_FROM = 0.065;

    private ErrorColourScale() {}

    /** @param error NaN for a run that failed */
    public static int shade(double error) {
        if (Double.isNaN(error)) {
            return FAILED;
        }
        int below = (int) STOPS.subList(1, STOPS.size() - 1).stream()
                .filter(stop -> stop <= error)
                .count();
        double share = Math.clamp(
                Math.log(error / STOPS.get(below)) / Math.log(STOPS.get(below + 1) / STOPS.get(below)), 0, 1);
        return IntStream.of(16, 8, 0)
                .map(shift -> (int) Math.round((1 - share) * (SHADES[below] >> shift & 0xff)
                                + share * (SHADES[below + 1] >> shift & 0xff))
                        << shift)
                .sum();
    }

    /** For text on the {@link #shade}. */
    public static int ink(double error) {
        return error >= DARK_FROM ? 0xffffff : 0x1f2328;
    }
}
