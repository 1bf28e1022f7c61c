package org.cellwright.identify.internal.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.cellwright.core.InputException;
import org.cellwright.identify.internal.fitting.Calibration;
import org.cellwright.identify.internal.fitting.Confidence;
import org.cellwright.identify.internal.fitting.FittedValue;
import org.cellwright.identify.internal.template.FreeParameter;
import org.cellwright.identify.internal.template.TheveninElements;
import org.cellwright.identify.internal.template.TheveninElements.Place;
import org.cellwright.identify.internal.template.TheveninElements.Quantity;
import org.cellwright.model.SignalKind;

/** The values of R0 and the RC pairs that a direct method found at many SOCs. */
public final class DirectEstimates {
    private record Reading(double soc, double value) {}

    private final Map<Place, List<Reading>> byPlace = new LinkedHashMap<>();
    private final Map<Place, Confidence> intervals = new HashMap<>();

    /** @param resistances R0, then that of each pair */
    public void add(double soc, double[] resistances, double[] taus) {
        add(new Place(Quantity.RESISTANCE, 0), soc, resistances[0]);
        for (int pair = 1; pair <= taus.length; pair++) {
            add(new Place(Quantity.RESISTANCE, pair), soc, resistances[pair]);
            add(new Place(Quantity.TIME_CONSTANT, pair), soc, taus[pair - 1]);
            add(new Place(Quantity.CAPACITANCE, pair), soc, taus[pair - 1] / resistances[pair]);
        }
    }

    /** Sets the interval of a time constant that all readings share, and that therefore has no scatter. */
    public void setTimeConstantInterval(int pair, Confidence confidence) {
        intervals.put(new Place(Quantity.TIME_CONSTANT, pair), confidence);
    }

    private void add(Place place, double soc, double value) {
        List<Reading> readings = byPlace.computeIfAbsent(place, key -> new ArrayList<>());
        if (value > 0 && Double.isFinite(value)) {
            readings.add(new Reading(soc, value));
        }
    }

    /** Whether every parameter has a reading that makes physical sense. */
    public boolean isComplete() {
        return !byPlace.isEmpty() && byPlace.values().stream().noneMatch(List::isEmpty);
    }

    /** Fixes each free parameter that has readings. */
    public void applyTo(Calibration calibration) {
        if (!isComplete()) {
            throw new InputException(
                    "this method finds no positive resistances in these logs",
                    "Check the sign of the current, or use another method.");
        }
        Map<FreeParameter, Place> places = new TheveninElements(calibration).places();
        places.values().retainAll(byPlace.keySet());
        if (places.isEmpty()) {
            throw new InputException(
                    "this method finds a series resistor and RC pairs, but the model leaves no value of those to fit(...)",
                    "Write a circuit such as ocv + R0 + (R1 || C1) with R0 = fit(20 mOhm), or use least squares.");
        }
        places.forEach((free, place) -> calibration.fix(free, entry -> summarise(free, place, entry)));
    }

    /** A knot takes the median of the readings that are nearer to it than to any other; without any, the nearest reading. */
    private FittedValue.Entry summarise(FreeParameter free, Place place, int entry) {
        List<Reading> all = byPlace.get(place);
        OptionalDouble knot = free.knot(entry, SignalKind.SOC);
        double[] knots = IntStream.range(0, free.entries().size())
                .mapToDouble(i -> free.knot(i, SignalKind.SOC).orElse(0))
                .toArray();
        DescriptiveStatistics logarithms = new DescriptiveStatistics(all.stream()
                .filter(reading -> knot.isEmpty()
                        || Arrays.stream(knots)
                                .allMatch(other ->
                                        Math.abs(reading.soc - knot.getAsDouble()) <= Math.abs(reading.soc - other)))
                .mapToDouble(reading -> Math.log(reading.value))
                .toArray());
        if (logarithms.getN() == 0) {
            return new FittedValue.Entry(
                    "",
                    Collections.min(
                                    all,
                                    Comparator.comparingDouble(reading -> Math.abs(reading.soc - knot.getAsDouble())))
                            .value,
                    Confidence.undetermined("no reading near this SOC"));
        }
        double median = Math.exp(logarithms.getPercentile(50));
        if (logarithms.getN() == 1 || intervals.containsKey(place)) {
            return new FittedValue.Entry(
                    "", median, intervals.getOrDefault(place, Confidence.undetermined("from a single reading")));
        }
        // A median scatters more than a mean, by the root of pi / 2.
        double factor = Math.exp(new TDistribution(logarithms.getN() - 1).inverseCumulativeProbability(0.975)
                * logarithms.getStandardDeviation()
                * Math.sqrt(Math.PI / 2 / logarithms.getN()));
        return new FittedValue.Entry("", median, Confidence.between(median / factor, median * factor));
    }
}
