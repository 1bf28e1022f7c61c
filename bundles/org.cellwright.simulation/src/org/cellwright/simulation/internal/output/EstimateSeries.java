package org.cellwright.simulation.internal.output;

import java.util.Map;

/**
 * What an estimator said after each sample. NaN stands where it said nothing, as before it joined.
 *
 * @param sigma the standard deviation that it claims
 * @param expectedVoltage what it expected of each sample before it saw it
 * @param outputs whatever else it estimates, by name
 */
public record EstimateSeries(
        double initialSoc, double[] soc, double[] sigma, double[] expectedVoltage, Map<String, double[]> outputs) {}
