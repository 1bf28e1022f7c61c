package org.cellwright.estimation;

import java.util.function.Supplier;
import org.cellwright.circuit.StateSpace;

/** A cell's equations as running code, for one thread at a time. All values are in SI units. */
public interface RunningCell {
    /** Puts the cell at rest at a SOC. */
    void rest(double soc, double temperature);

    /** Applies a constant current, positive on discharge, for a time. The SOC is not limited to 0 to 1. */
    void step(double dt, double current, double temperature);

    /** The terminal voltage for the present states. */
    double voltage(double current, double temperature);

    /** The terminal voltage after a step, without changing the states. */
    double voltageAfter(double dt, double current, double temperature);

    /** The voltage of a rested cell; the states play no part. */
    double restVoltage(double soc, double temperature);

    /** The capacity at 50 % SOC and 25 degC, in coulombs. */
    double capacity();

    /** The states themselves, to read and to change. The first is the SOC. */
    double[] states();

    /** Compiles a cell. Each one that the result supplies is independent of the others. */
    static Supplier<RunningCell> compile(StateSpace cell) {
        return CellProgram.load(cell);
    }
}
