package org.cellwright.study.internal.microgrid;

import java.util.Map;

/**
 * What came of letting one estimator work the switch. Energies are in joules.
 *
 * @param stored how much more the battery holds at the end, from its OCV between the first and the last SOC
 * @param deepDischargeTime how long the true SOC was more than one point below the SOC at which the switch should act
 * @param connections how often the demand was switched to the grid
 */
public record MicrogridOutcome(
        String name,
        Map<EnergyFlow, Double> energy,
        double stored,
        double socRmse,
        double lowestSoc,
        double finalSoc,
        double deepDischargeTime,
        int connections,
        Series series) {
    /** A value for each row of the results. Currents and powers are means over the time since the row before. */
    public record Series(
            double[] soc, double[] estimate, double[] voltage, double[] current, double[] grid, double[] unserved) {
        Series(int rows) {
            this(
                    new double[rows],
                    new double[rows],
                    new double[rows],
                    new double[rows],
                    new double[rows],
                    new double[rows]);
        }
    }

    public double energy(EnergyFlow flow) {
        return energy.get(flow);
    }

    /** What is not accounted for, as a share of all that the panel, the grid and the battery gave. */
    public double imbalance() {
        double supplied = energy(EnergyFlow.SOLAR) + energy(EnergyFlow.GRID) + Math.max(0, -stored);
        double consumed = energy(EnergyFlow.SERVED)
                + energy(EnergyFlow.CONVERSION_LOSS)
                + energy(EnergyFlow.BATTERY_LOSS)
                + Math.max(0, stored);
        return supplied == 0 ? 0 : Math.abs(supplied - consumed) / supplied;
    }
}
