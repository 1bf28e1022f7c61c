package org.cellwright.identify.internal;

/** The interface of a cell's generated code that also gives its derivatives. Each call leaves them in an array. */
public interface TangentRun {
    void init(double soc, double temperature);

    void step(double dt, double current, double temperature);

    void measure(double current, double temperature);

    double voltage();

    double[] fitted();

    double[] derivatives();
}
