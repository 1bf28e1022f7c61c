package org.cellwright.codegen.tests;

/** What the programs of these tests implement. */
public interface Machine {
    void step(double x, double y);

    double result();

    double[] memory();
}
