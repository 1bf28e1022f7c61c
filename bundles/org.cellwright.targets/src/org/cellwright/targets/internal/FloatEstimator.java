package org.cellwright.targets.internal;

/** What an estimator's program implements when it is compiled for float. */
public interface FloatEstimator {
    void init(float soc, float temperature);

    void step(float dt, float current, float voltage, float temperature);

    float soc();
}
