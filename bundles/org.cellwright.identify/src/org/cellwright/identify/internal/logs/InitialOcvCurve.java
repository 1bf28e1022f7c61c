package org.cellwright.identify.internal.logs;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A first estimate of the OCV over the discharged charge: the voltage plus the resistive drop, averaged in bins. */
public record InitialOcvCurve(double[] charge, double[] voltage) {
    private static final int BINS = 500;
    private static final int SHIFTS = 500;

    static InitialOcvCurve of(FitLog fitLog, double resistance) {
        double least = fitLog.minDischarged();
        double width = Math.max(fitLog.span(), Double.MIN_NORMAL) / BINS;
        double[][] sums = new double[BINS + 1][3];
        fitLog.measured().forEach(k -> {
            double drop = resistance * fitLog.log().current()[k];
            // The smaller the drop, the less it matters that it is known only roughly.
            double weight = 1 / (1e-4 + drop * drop);
            double charge = fitLog.load().discharged()[k];
            double[] bin = sums[(int) Math.round((charge - least) / width)];
            bin[0] += weight;
            bin[1] += weight * charge;
            bin[2] += weight * (fitLog.log().voltage()[k] + drop);
        });
        List<double[]> filled = Arrays.stream(sums).filter(bin -> bin[0] > 0).toList();
        return new InitialOcvCurve(
                filled.stream().mapToDouble(bin -> bin[1] / bin[0]).toArray(),
                filled.stream().mapToDouble(bin -> bin[2] / bin[0]).toArray());
    }

    /** Interpolated, and beyond the ends continued with the mean slope. */
    public double at(double discharged) {
        int last = charge.length - 1;
        if (last == 0) {
            return voltage[0];
        }
        if (discharged <= charge[0] || discharged >= charge[last]) {
            int end = discharged <= charge[0] ? 0 : last;
            return voltage[end]
                    + (discharged - charge[end]) * (voltage[last] - voltage[0]) / (charge[last] - charge[0]);
        }
        int found = Arrays.binarySearch(charge, discharged);
        int left = found >= 0 ? found : -found - 2;
        return voltage[left]
                + (voltage[left + 1] - voltage[left]) * (discharged - charge[left]) / (charge[left + 1] - charge[left]);
    }

    /** The mean over a window of charge. */
    double around(double discharged, double halfWidth) {
        return IntStream.rangeClosed(-5, 5)
                .mapToDouble(i -> at(discharged + halfWidth * i / 5))
                .average()
                .orElseThrow();
    }

    /** The offset in charge that best aligns another curve with this one. */
    double shiftOf(InitialOcvCurve other) {
        double span = charge[charge.length - 1] - charge[0];
        double first = charge[0] - other.charge[0] - span;
        return IntStream.rangeClosed(0, 3 * SHIFTS)
                .mapToObj(i -> first + span * i / SHIFTS)
                .min(Comparator.comparingDouble(shift -> distance(other, shift)))
                .orElseThrow();
    }

    private double distance(InitialOcvCurve other, double shift) {
        return IntStream.range(0, other.charge.length)
                .mapToDouble(i -> Math.abs(at(other.charge[i] + shift) - other.voltage[i]))
                .sum();
    }
}
