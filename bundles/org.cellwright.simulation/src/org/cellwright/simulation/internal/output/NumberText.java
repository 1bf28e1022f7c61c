package org.cellwright.simulation.internal.output;

import org.cellwright.core.Decimals;

/** SOC, voltage and temperature errors as all messages and tables show them. */
public final class NumberText {
    private NumberText() {}

    public static String percent(double fraction, int places) {
        return Decimals.fixed(100 * fraction, places) + " %";
    }

    public static String kelvin(double difference) {
        return Decimals.fixed(difference, 2) + " K";
    }

    public static String millivolts(double volts) {
        return Decimals.fixed(1000 * volts, 1) + " mV";
    }
}
