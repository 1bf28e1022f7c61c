package org.cellwright.simulation.internal.thermal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.core.Decimals;
import org.cellwright.data.ImportOptions;
import org.cellwright.data.Log;
import org.cellwright.simulation.internal.cell.LoggedCurrent;

/**
 * The temperature of a cell's surroundings at each sample of a log, in kelvin.
 *
 * @param notice how it was inferred from the cell's temperature; empty if it was not
 */
public record AmbientTemperature(double[] values, Optional<String> notice) {
    /** Below this C-rate the heat is under 1 % of that at 1 C. */
    private static final double QUIET_C_RATE = 0.1;

    private static final double SETTLING_SECONDS = 1800;
    /** In kelvin: the most that a settled temperature changes in a third of the settling time, and a sensor's noise. */
    private static final double TOLERANCE = 0.3;

    /** @param capacity of the cell, in coulombs */
    public static AmbientTemperature of(Log log, double capacity) {
        if (log.hasAmbient()) {
            return new AmbientTemperature(log.ambient(), Optional.empty());
        }
        if (!log.hasCellTemperature()) {
            return new AmbientTemperature(
                    IntStream.range(0, log.size())
                            .mapToDouble(log::temperatureAt)
                            .toArray(),
                    Optional.empty());
        }
        List<Integer> anchors = settledSamples(log, QUIET_C_RATE * capacity / 3600);
        int coldest = IntStream.range(0, anchors.isEmpty() ? log.size() : anchors.getFirst() + 1)
                .boxed()
                .min(Comparator.comparingDouble(k -> smoothed(log, k)))
                .orElseThrow();
        // A cell that later is colder than at the start was still cooling from earlier use.
        boolean startsWarm = smoothed(log, 0) > smoothed(log, coldest) + 2 * TOLERANCE;
        String basis = anchors.isEmpty()
                ? (startsWarm ? "its lowest value" : "its value at the start")
                : "its values " + (startsWarm ? "" : "at the start and ") + "after long rests";
        if (!startsWarm || anchors.isEmpty()) {
            anchors.addFirst(startsWarm ? coldest : 0);
        }
        double[] values = interpolated(log, anchors);
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        String celsius = Stream.of(range.getMin(), range.getMax())
                .map(kelvin -> Decimals.fixed(kelvin - 273.15, 1))
                .distinct()
                .collect(Collectors.joining(" to "));
        return new AmbientTemperature(
                values,
                Optional.of(log.name()
                        + ": only the cell's temperature is logged, so the ambient temperature is taken from " + basis
                        + ": " + celsius + " degC. If you know better, set "
                        + ImportOptions.mention("ambient_temperature") + " or "
                        + ImportOptions.flag("ambient_column")));
    }

    public boolean isInferred() {
        return notice.isPresent();
    }

    /** Samples at which the cell has made almost no heat for a long time, at most one for each settling time. */
    private static List<Integer> settledSamples(Log log, double quietCurrent) {
        List<Integer> settled = new ArrayList<>();
        LoggedCurrent load = new LoggedCurrent(log);
        double[] time = log.time();
        double quietSince = time[0];
        int earlier = 0;
        for (int k = 1; k < log.size(); k++) {
            while (time[earlier + 1] <= time[k] - SETTLING_SECONDS / 3) {
                earlier++;
            }
            if (Math.abs(log.current()[k]) > quietCurrent || load.followsGap(k)) {
                quietSince = time[k];
            } else if (time[k] - quietSince >= SETTLING_SECONDS
                    && Math.abs(smoothed(log, k) - smoothed(log, earlier)) <= TOLERANCE) {
                // Within a rest, the latest sample has cooled the longest.
                boolean replacesLast = !settled.isEmpty()
                        && time[settled.getLast()] - quietSince < 4 * SETTLING_SECONDS
                        && time[settled.getLast()] > quietSince;
                if (replacesLast) {
                    settled.set(settled.size() - 1, k);
                } else if (settled.isEmpty() || time[k] - time[settled.getLast()] >= SETTLING_SECONDS) {
                    settled.add(k);
                }
            }
        }
        return settled;
    }

    /** The mean temperature over a few samples within seconds of one, against noise. */
    static double smoothed(Log log, int sample) {
        double sum = 0;
        int count = 0;
        for (int k = Math.max(0, sample - 5); k <= Math.min(log.size() - 1, sample + 5); k++) {
            if (Math.abs(log.time()[k] - log.time()[sample]) <= 5) {
                sum += log.temperature()[k];
                count++;
            }
        }
        return sum / count;
    }

    private static double[] interpolated(Log log, List<Integer> anchors) {
        double[] values = new double[log.size()];
        Arrays.fill(values, smoothed(log, anchors.getFirst()));
        for (int a = 1; a < anchors.size(); a++) {
            int from = anchors.get(a - 1);
            int to = anchors.get(a);
            double slope = (smoothed(log, to) - values[from]) / (log.time()[to] - log.time()[from]);
            for (int k = from + 1; k <= to; k++) {
                values[k] = values[from] + slope * (log.time()[k] - log.time()[from]);
            }
        }
        Arrays.fill(values, anchors.getLast(), values.length, values[anchors.getLast()]);
        return values;
    }
}
