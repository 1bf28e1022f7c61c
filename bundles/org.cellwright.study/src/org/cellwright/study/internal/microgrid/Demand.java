package org.cellwright.study.internal.microgrid;

import java.util.function.Consumer;
import org.cellwright.core.Decimals;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.data.Log;
import org.cellwright.estimation.RunningCell;
import org.cellwright.model.Microgrid;
import org.cellwright.model.MicrogridOptions;
import org.cellwright.simulation.internal.loads.Loads;

/** What the consumers draw: a steady power, and a load that starts at midnight and is repeated. */
final class Demand {
    private final double steady;
    private final double[] time;
    private final double[] energy;

    /** @param battery its rest voltage at 50 % SOC converts the load's currents to powers */
    Demand(Microgrid grid, RunningCell battery, double temperature, Consumer<String> notices, Progress progress) {
        steady = MicrogridOptions.settings(grid, "demand").number("power");
        if (grid.getDemand() == null) {
            time = new double[] {0, Weather.DAY};
            energy = new double[2];
            return;
        }
        Log drawn = Loads.draw(
                grid.getDemand(), battery.restVoltage(0.5, temperature), battery.capacity(), notices, progress);
        time = drawn.time();
        energy = new double[drawn.size()];
        for (int k = 1; k < drawn.size(); k++) {
            if (drawn.current()[k] < 0) {
                throw new InputException(
                        grid.getDemand().getOrigin(),
                        "the demand " + drawn.name() + " is negative at " + Decimals.significant(time[k], 7) + " s",
                        "Check the scale, and the sign of the files that it plays.");
            }
            energy[k] = energy[k - 1] + drawn.current()[k] * drawn.voltage()[k] * drawn.dt(k);
        }
    }

    double meanPower(double from, double to) {
        return steady + Math.max(0, energyUpTo(to) - energyUpTo(from)) / (to - from);
    }

    private double energyUpTo(double at) {
        double period = time[time.length - 1];
        double rounds = Math.floor(at / period);
        return rounds * energy[energy.length - 1] + Weather.interpolate(time, energy, at - rounds * period);
    }
}
