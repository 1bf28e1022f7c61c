package org.cellwright.study.internal.microgrid;

import java.util.Map;

/**
 * The result of a run in which one estimator controls the switch. Energies are in joules.
 *
 * @param stored the change of the battery's energy: the integral of its OCV from the first SOC to the last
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

    /** The error of the energy balance, as a fraction of all energy supplied by the panel, the grid and the battery. */
    public double imbalance() {
        double supplied = energy(EnergyFlow.SOLAR) + energy(EnergyFlow.GRID) + Math.max(0, -stored);
        double consumed = energy(EnergyFlow.SERVED)
                + energy(EnergyFlow.CONVERSION_LOSS)
                + energy(EnergyFlow.BATTERY_LOSS)
                + Math.max(0, stored);
        return supplied == 0 ? 0 : Math.abs(supplied - consumed) / supplied;
    }
}
