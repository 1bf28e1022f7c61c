package org.cellwright.study.internal.microgrid;

import org.cellwright.extensions.Settings;

/**
 * Maximum power point tracking, ideal or by perturb and observe. It continues while the regulator curtails the power.
 */
final class PowerPointTracker {
    private static final double FIRST_GUESS = 0.8;

    private final boolean ideal;
    private final double stepShare;
    private double step;
    private double voltage;
    private double power;

    PowerPointTracker(Settings regulator) {
        ideal = regulator.findWord("tracking").orElseThrow().equals("ideal");
        stepShare = regulator.number("tracking_step");
    }

    /** The power of the next time step. */
    double power(SolarPanel.Curve curve) {
        if (ideal || power == 0) {
            double open = ideal ? 0 : curve.openCircuitVoltage();
            voltage = ideal ? curve.maximumPowerVoltage() : FIRST_GUESS * open;
            step = stepShare * open;
        }
        double found = curve.photocurrent() == 0 ? 0 : Math.max(0, voltage * curve.current(voltage));
        step = found < power ? -step : step;
        voltage += step;
        power = found;
        return found;
    }
}
