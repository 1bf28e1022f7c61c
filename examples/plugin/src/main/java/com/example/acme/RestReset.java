package com.example.acme;

import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.EstimatorFactory;
import org.cellwright.estimation.RunningCell;
import org.cellwright.extensions.Settings;

/** Counts charge, and reads the SOC from the voltage whenever the cell has rested. */
public final class RestReset implements EstimatorFactory {
    @Override
    public Estimator create(RunningCell cell, Settings options) {
        double restTime = options.number("rest_time");
        double restCurrent = options.number("rest_current");
        return new Estimator() {
            private double soc;
            private double rested;

            @Override
            public void init(double initialSoc, double temperature) {
                soc = initialSoc;
                rested = 0;
            }

            @Override
            public void step(double dt, double current, double voltage, double temperature) {
                soc = Math.clamp(soc - current * dt / cell.capacity(), 0, 1);
                rested = Math.abs(current) <= restCurrent ? rested + dt : 0;
                if (rested > restTime && Double.isFinite(voltage)) {
                    soc = socAtRest(cell, voltage, temperature);
                }
            }

            @Override
            public double soc() {
                return soc;
            }

            @Override
            public double socSigma() {
                return Double.NaN;
            }
        };
    }

    private static double socAtRest(RunningCell cell, double voltage, double temperature) {
        double soc = 0.5;
        for (double step = 0.25; step > 1e-9; step /= 2) {
            soc += cell.restVoltage(soc, temperature) < voltage ? step : -step;
        }
        return soc;
    }
}
