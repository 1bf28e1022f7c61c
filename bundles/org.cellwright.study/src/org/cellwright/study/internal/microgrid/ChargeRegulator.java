package org.cellwright.study.internal.microgrid;

import org.cellwright.estimation.RunningCell;
import org.cellwright.extensions.Settings;
import org.cellwright.simulation.internal.loads.CurrentSolver;

/** Finds the battery's current from the available solar power and the demand. */
final class ChargeRegulator {
    /**
     * What happens during a time step.
     *
     * @param current the battery's, positive on discharge
     * @param solar the power taken from the panel
     * @param served the power that reaches the consumers
     */
    record Operation(double current, double solar, double served) {}

    private final RunningCell battery;
    private final CurrentSolver solver;
    private final double efficiency;
    private final double maxCurrent;
    private final double absorptionVoltage;
    private final double absorptionTime;
    private final double floatVoltage;
    private final double cutoffVoltage;
    private double timeInAbsorption;

    ChargeRegulator(Settings settings, CurrentSolver solver) {
        this.solver = solver;
        battery = solver.cell();
        efficiency = settings.number("efficiency");
        maxCurrent = settings.number("max_current");
        absorptionVoltage = settings.number("absorption_voltage");
        absorptionTime = settings.number("absorption_time");
        floatVoltage = settings.number("float_voltage");
        cutoffVoltage = settings.number("cutoff_voltage");
    }

    double efficiency() {
        return efficiency;
    }

    Operation operate(double available, double demanded, double dt) {
        timeInAbsorption = available == 0 ? 0 : timeInAbsorption;
        double output = efficiency * available;
        double current = solver.currentForPower(demanded - output, dt);
        boolean limited = output > maxCurrent * voltage(current, dt);
        if (limited) {
            current = atCurrentLimit(demanded, dt);
            output = maxCurrent * voltage(current, dt);
        }
        double perSoc = battery.capacity() / dt;
        double soc = battery.states()[0];
        if (current < 0) {
            double allowed = Math.max(chargingLimit(current, dt), Math.min(0, (soc - 1) * perSoc));
            return allowed == current
                    ? new Operation(current, output / efficiency, demanded)
                    : new Operation(allowed, (demanded - allowed * voltage(allowed, dt)) / efficiency, demanded);
        }
        double allowed = voltage(current, dt) >= cutoffVoltage ? current : solver.currentForVoltage(cutoffVoltage, dt);
        allowed = Math.max(0, Math.min(Double.isNaN(allowed) ? 0 : allowed, soc * perSoc));
        return new Operation(
                allowed,
                output / efficiency,
                allowed == current ? demanded : Math.min(demanded, output + allowed * voltage(allowed, dt)));
    }

    /** The battery's current while the regulator is at its current limit, by fixed-point iteration. */
    private double atCurrentLimit(double demanded, double dt) {
        double current = -maxCurrent;
        double before = Double.NaN;
        for (int pass = 0; pass < 100 && !(Math.abs(current - before) < 1e-12 * maxCurrent); pass++) {
            before = current;
            current = demanded / voltage(current, dt) - maxCurrent;
        }
        return current;
    }

    private double chargingLimit(double current, double dt) {
        double highest = timeInAbsorption < absorptionTime ? absorptionVoltage : floatVoltage;
        if (voltage(current, dt) <= highest) {
            return current;
        }
        timeInAbsorption += dt;
        return voltage(0, dt) >= highest ? 0 : solver.currentForVoltage(highest, dt);
    }

    private double voltage(double current, double dt) {
        return battery.voltageAfter(dt, current, solver.temperature());
    }
}
