package org.cellwright.simulation.internal.loads;

import org.cellwright.estimation.RunningCell;

/** A source that keeps its voltage whatever is drawn, and never runs down. */
record IdealSupply(double volts, double capacity, double[] states) implements RunningCell {
    IdealSupply(double volts, double capacity) {
        this(volts, capacity, new double[] {1});
    }

    @Override
    public void rest(double soc, double temperature) {
        // It has no state to set.
    }

    @Override
    public void step(double dt, double current, double temperature) {
        // A current changes nothing.
    }

    @Override
    public double voltage(double current, double temperature) {
        return volts;
    }

    @Override
    public double voltageAfter(double dt, double current, double temperature) {
        return volts;
    }

    @Override
    public double restVoltage(double soc, double temperature) {
        return volts;
    }
}
