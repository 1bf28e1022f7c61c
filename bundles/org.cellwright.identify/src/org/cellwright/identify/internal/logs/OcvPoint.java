package org.cellwright.identify.internal.logs;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The voltage of a cell at rest, in volts, at a SOC and a temperature in kelvin. */
public record OcvPoint(double soc, double temperature, double voltage) {
    /** A curve, at every half percent of a range. */
    public static List<OcvPoint> along(double fromSoc, double toSoc, double temperature, DoubleUnaryOperator voltage) {
        int steps = Math.max(2, (int) Math.round(200 * (toSoc - fromSoc)));
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> fromSoc + (toSoc - fromSoc) * i / steps)
                .mapToObj(soc -> new OcvPoint(soc, temperature, voltage.applyAsDouble(soc)))
                .toList();
    }
}
