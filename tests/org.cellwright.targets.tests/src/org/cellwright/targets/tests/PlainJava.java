package org.cellwright.targets.tests;

import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.EstimatorFactory;
import org.cellwright.estimation.RunningCell;
import org.cellwright.extensions.Settings;

/** An estimator of a plug-in that is no recipe. */
public final class PlainJava implements EstimatorFactory {
    @Override
    public Estimator create(RunningCell cell, Settings options) {
        throw new UnsupportedOperationException("it is only ever asked for code");
    }
}
