package org.cellwright.live.tests;

import java.util.concurrent.locks.LockSupport;
import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.EstimatorFactory;
import org.cellwright.estimation.RunningCell;
import org.cellwright.extensions.Settings;

/** An estimator in plain Java that cannot be saved, and may misbehave. */
public final class FaultyEstimator implements EstimatorFactory {
    static void misbehave(double current) {
        if (current == 11) {
            throw new StackOverflowError("eleven");
        }
        while (current == 12 && !Thread.currentThread().isInterrupted()) {
            LockSupport.park();
        }
    }

    @Override
    public Estimator create(RunningCell cell, Settings options) {
        boolean bad = options.findWord("mood").orElseThrow().equals("bad");
        return new Estimator() {
            private double soc;

            @Override
            public void init(double start, double temperature) {
                soc = start;
            }

            @Override
            public void step(double dt, double current, double voltage, double temperature) {
                misbehave(bad ? current : 0);
                soc -= bad && current == 13 ? Double.NaN : current * dt / cell.capacity();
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
}
