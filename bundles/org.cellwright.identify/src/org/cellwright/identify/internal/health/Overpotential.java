package org.cellwright.identify.internal.health;

import java.util.Arrays;
import java.util.stream.IntStream;

/** How far a simulated cell's voltage is from its OCV at each observation, and how that depends on its resistors. */
final class Overpotential {
    private static final double DERIVATIVE_STEP = 0.01;

    /** By resistor, the change of each voltage with that resistor's factor. */
    final double[][] perResistor;

    /** The sum of those: the voltage across all resistors of the fitted cell. */
    final double[] resistive;

    /** With factors of 1, by the tangent at the factors that were simulated. */
    final double[] unscaled;

    final double[] soc;

    Overpotential(ReferenceCell reference, OcvCurve ocv, ObservedCycle log, VoltageLikelihood.OperatingPoint point) {
        AgedCell cell = reference.run();
        double[] factors = cell.factors();
        factors[0] = point.soh();
        System.arraycopy(point.factors(), 0, factors, 1, reference.resistors());
        double initialSoc = point.initialSoc();
        double capacity = point.soh() * reference.capacity();
        double[] voltages = log.simulate(cell, initialSoc);
        soc = log.observations.stream()
                .mapToDouble(observation -> initialSoc - observation.discharged() / capacity)
                .toArray();
        resistive = new double[soc.length];
        unscaled = new double[soc.length];
        Arrays.setAll(unscaled, k -> voltages[k] - ocv.at(soc[k]));
        perResistor = new double[factors.length - 1][];
        for (int j = 0; j < perResistor.length; j++) {
            double factor = factors[1 + j];
            factors[1 + j] += DERIVATIVE_STEP;
            double[] moved = log.simulate(cell, initialSoc);
            factors[1 + j] = factor;
            perResistor[j] = IntStream.range(0, soc.length)
                    .mapToDouble(k -> (moved[k] - voltages[k]) / DERIVATIVE_STEP)
                    .toArray();
            for (int k = 0; k < soc.length; k++) {
                resistive[k] += perResistor[j][k];
                unscaled[k] -= perResistor[j][k] * (factor - 1);
            }
        }
    }
}
