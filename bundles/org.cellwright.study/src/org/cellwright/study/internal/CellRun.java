package org.cellwright.study.internal;

import org.cellwright.study.Load;

/** The interface of a cell's generated code. */
public interface CellRun extends Load.Stepper {
    void init(double soc, double temperature);

    double soc();

    /** Copies the cell's own states into {@link #ownStates}. */
    void publish();

    double[] ownStates();

    double voltage(double current, double temperature);
}
