package org.cellwright.simulation.internal.output;

import java.util.Map;

/**
 * An estimator's output after each sample. NaN where it gave none, as before its start.
 *
 * @param sigma the standard deviation that it reports
 * @param expectedVoltage the predicted voltage, before each measurement update
 * @param outputs whatever else it estimates, by name
 */
public record EstimateSeries(
        double initialSoc, double[] soc, double[] sigma, double[] expectedVoltage, Map<String, double[]> outputs) {}
