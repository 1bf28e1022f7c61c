package org.cellwright.study;

/**
 * What an estimator said after each sample.
 *
 * @param sigma the standard deviation that it claims; NaN where it claims none
 */
public record Estimate(double initialSoc, double[] soc, double[] sigma) {}
