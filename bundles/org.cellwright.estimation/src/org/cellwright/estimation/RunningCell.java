package org.cellwright.estimation;

import java.util.function.Supplier;
import org.cellwright.circuit.StateSpace;

/** A cell's equations as running code, for one thread at a time. All values are in SI units. */
public interface RunningCell {
    /** Puts the cell at rest at a SOC. */
    void rest(double soc, double temperature);

    /** Lets a current flow for a time; positive discharges. The SOC is not kept from leaving 0 to 1. */
    void step(double dt, double current, double temperature);

    /** At the terminals, for the states as they are. */
    double voltage(double current, double temperature);

    /** What the voltage would be after a step, which is not taken. */
    double voltageAfter(double dt, double current, double temperature);

    /** The voltage of a rested cell; the states play no part. */
    double restVoltage(double soc, double temperature);

    /** Of the half-full cell at 25 degC, in coulombs. */
    double capacity();

    /** The states themselves, to read and to change. The first is the SOC. */
    double[] states();

    /** Compiles a cell. Each one that the result supplies is independent of the others. */
    static Supplier<RunningCell> compile(StateSpace cell) {
        return CellProgram.load(cell);
    }
}
