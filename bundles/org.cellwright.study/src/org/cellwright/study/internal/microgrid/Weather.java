package org.cellwright.study.internal.microgrid;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cellwright.extensions.Settings;

/**
 * Samples of the weather, with straight lines between them.
 *
 * @param time rising, in seconds from the midnight before the first sample
 * @param irradiance in W/m^2, never negative
 * @param temperature of the air, in kelvin
 */
public record Weather(String name, double[] time, double[] irradiance, double[] temperature) {
    static final double DAY = 86_400;

    private static final double MINUTE = 60;
    private static final double WARMEST_AT = 15 * 3600;

    /** Days on which the irradiance is half a sine wave around noon, and the temperature a whole one. */
    public static Weather simulated(Settings settings) {
        List<Double> peaks = settings.numbers("peak_irradiance");
        double length = settings.number("day_length");
        double mean = (settings.number("warmest") + settings.number("coldest")) / 2;
        double swing = settings.number("warmest") - mean;
        double[] time = IntStream.rangeClosed(0, (int) (peaks.size() * DAY / MINUTE))
                .mapToDouble(minute -> minute * MINUTE)
                .toArray();
        return new Weather(
                "simulated weather",
                time,
                Arrays.stream(time)
                        .map(at -> Math.abs(at % DAY - DAY / 2) >= length / 2
                                ? 0
                                : peaks.get((int) (at / DAY)) * Math.cos(Math.PI * (at % DAY - DAY / 2) / length))
                        .toArray(),
                Arrays.stream(time)
                        .map(at -> mean + swing * Math.cos(2 * Math.PI * (at - WARMEST_AT) / DAY))
                        .toArray());
    }

    /**
     * @param columns the options of a weather file
     * @param notices receives which columns were used, and which values were interpolated
     * @throws InputException if the file cannot be understood
     */
    public static Weather read(Path file, Settings columns, Consumer<String> notices) {
        return new WeatherFile(TextGrid.read(file, notices), columns).weather();
    }

    double start() {
        return time[0];
    }

    double end() {
        return time[time.length - 1];
    }

    static double interpolate(double[] x, double[] y, double at) {
        int found = Arrays.binarySearch(x, at);
        if (found >= 0) {
            return y[found];
        }
        int after = Math.clamp(-found - 1, 1, x.length - 1);
        return y[after - 1] + (y[after] - y[after - 1]) * (at - x[after - 1]) / (x[after] - x[after - 1]);
    }
}
