package org.cellwright.simulation.internal.thermal;

import org.cellwright.simulation.internal.cell.LoggedCurrent;

/** The generated code of a cell with a thermal model. Its temperature input is the ambient temperature. */
public interface ThermalCode extends LoggedCurrent.Stepper {
    void rest(double soc, double temperature);

    /** What a sensor on the cell reads. */
    double sensor(double current, double temperature);

    /** The temperature that the cell's formulas see. */
    double internal(double current, double temperature);

    /** The values of {@code fit(...)}, to read and to change; empty unless the equations were made for fitting. */
    double[] fitted();
}
