package org.cellwright.identify.internal.residuals;

import org.cellwright.simulation.internal.cell.LoggedCurrent;

/** The interface of a cell's generated code for fitting. The routines with derivatives leave those in an array. */
public interface SensitivityCode extends LoggedCurrent.Stepper {
    void initWithDerivatives(double soc, double temperature);

    void stepWithDerivatives(double dt, double current, double temperature);

    void measureWithDerivatives(double current, double temperature);

    /** As of the last measurement. */
    double measured();

    double voltage(double current, double temperature);

    double[] fitted();

    double[] derivatives();
}
