package org.cellwright.estimation.internal;

/** The code of a recipe that was built to record its signals. */
public interface GeneratedSignals extends GeneratedEstimator {
    /** Copies the signals to {@link #signalValues}. */
    void readSignals();

    double[] signalValues();
}
