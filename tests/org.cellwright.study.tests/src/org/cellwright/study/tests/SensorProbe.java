package org.cellwright.study.tests;

import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.EstimatorFactory;
import org.cellwright.estimation.RunningCell;
import org.cellwright.extensions.Settings;

/** Echoes its inputs: the current as its SOC, and the voltage as its predicted voltage. */
public final class SensorProbe implements EstimatorFactory {
    @Override
    public Estimator create(RunningCell cell, Settings options) {
        return new Estimator() {
            private double current;
            private double voltage;

            @Override
            public void init(double soc, double temperature) {
                current = 0;
            }

            @Override
            public void step(double dt, double current, double voltage, double temperature) {
                this.current = current;
                this.voltage = voltage;
            }

            @Override
            public double soc() {
                return current;
            }

            @Override
            public double socSigma() {
                return 0.1;
            }

            @Override
            public double expectedVoltage() {
                return voltage;
            }
        };
    }
}
