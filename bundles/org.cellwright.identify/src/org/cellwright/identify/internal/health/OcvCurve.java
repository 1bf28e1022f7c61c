package org.cellwright.identify.internal.health;

import java.util.stream.IntStream;

/** The voltage of the rested cell at one temperature, as a table that is quick to read. */
final class OcvCurve {
    /** How far the SOC may go beyond empty and full, since those depend on the limits of a test. */
    static final double MARGIN = 0.02;

    private static final double STEP = 0.001;

    /** Slopes are secants over this much SOC to each side, so that they do not jump at the knots of a table. */
    private static final double SECANT = 0.01;

    private final double[] voltages;

    OcvCurve(AgedCell cell, double temperature) {
        voltages = IntStream.rangeClosed(0, (int) Math.round((1 + 2 * MARGIN) / STEP))
                .mapToDouble(i -> {
                    cell.rest(i * STEP - MARGIN, temperature);
                    return cell.voltage(0, temperature);
                })
                .toArray();
    }

    /** Not finite where the cell's formulas are not. */
    double at(double soc) {
        double place = Math.clamp((soc + MARGIN) / STEP, 0, voltages.length - 1);
        int i = Math.min((int) place, voltages.length - 2);
        return voltages[i] + (place - i) * (voltages[i + 1] - voltages[i]);
    }

    /** In volts per unit of SOC. */
    double slope(double soc) {
        double middle = Math.clamp(soc, 1.5 * SECANT, 1 - 1.5 * SECANT);
        return (at(middle + SECANT) - at(middle - SECANT)) / (2 * SECANT);
    }

    /** The SOC, from 0 to 1, at which the curve has a voltage. */
    double socAt(double voltage) {
        double soc = 0.5;
        for (double step = 0.25; step > STEP / 4; step /= 2) {
            soc += at(soc) < voltage ? step : -step;
        }
        return soc;
    }

    /** The volts between two SOCs that lie equally far from empty and from full. */
    double range(double fromEnds) {
        return at(1 - fromEnds) - at(fromEnds);
    }
}
