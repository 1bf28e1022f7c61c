package org.cellwright.simulation.internal.loads;

import org.cellwright.core.Decimals;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;

/** A simulated cell at the end of a time step, with the current that flowed during it. */
record CellSample(double time, double current, double voltage, double soc) {
    /** A cut-off voltage may lie a little beyond empty or full; further out, a model means nothing. */
    private static final double SOC_MARGIN = 0.1;

    /** Refuses a sample that shows the cell outside what its model covers. */
    void requireValid(String cell, Location at, String remedy) {
        if (soc < -SOC_MARGIN || soc > 1 + SOC_MARGIN) {
            throw new InputException(at, cell + " runs past " + (soc < 0 ? "empty " : "full ") + describe(), remedy);
        }
        if (!Double.isFinite(voltage)) {
            throw new InputException(at, "the voltage of " + cell + " is not a finite number " + describe(), remedy);
        }
    }

    /** Such as "at 600 s (3.7 V, 50 % SOC)". */
    String describe() {
        return "at " + Decimals.significant(time, 7) + " s ("
                + (Double.isFinite(voltage) ? Decimals.significant(voltage, 4) + " V, " : "")
                + Decimals.fixed(100 * soc, 1) + " % SOC)";
    }
}
