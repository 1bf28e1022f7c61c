package org.cellwright.study.internal.microgrid;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Decimals;
import org.cellwright.core.InputException;
import org.cellwright.estimation.Estimator;
import org.cellwright.estimation.Estimators;
import org.cellwright.estimation.RunningCell;
import org.cellwright.extensions.Settings;
import org.cellwright.model.Cell;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Microgrid;
import org.cellwright.model.MicrogridOptions;
import org.cellwright.simulation.internal.loads.CurrentSolver;

/** The battery, its regulator and the switch to the grid, run with one estimator. */
final class BatterySystem {
    private static final double DEEP_DISCHARGE_MARGIN = 0.01;
    private static final int OCV_SLICES = 2000;
    private static final int BISECTIONS = 50;

    private final Microgrid grid;
    private final String name;
    private final RunningCell battery;
    private final Optional<Estimator> estimator;
    private final ChargeRegulator regulator;
    private final MicrogridSensors sensors;
    private final double temperature;
    private final double firstSoc;
    private final double connectSoc;
    private final double releaseSoc;
    private final double supplyEfficiency;
    private final MicrogridOutcome.Series series;
    private final double[] energy = new double[EnergyFlow.values().length];
    private boolean onGrid;
    private int connections;
    private double voltage;
    private double lowestSoc;
    private double deepDischargeTime;
    private double squaredError;
    private double elapsed;

    /** @param setup the estimator that controls the switch; if empty, the true SOC does */
    BatterySystem(Microgrid grid, RunningCell battery, Optional<EstimatorSetup> setup, int rows) {
        this.grid = grid;
        this.battery = battery;
        name = setup.map(EstimatorSetup::getName).orElse(MicrogridRun.TRUE_SOC);
        Settings start = MicrogridOptions.settings(grid, "battery");
        Settings switching = MicrogridOptions.settings(grid, "grid");
        temperature = start.number("temperature");
        firstSoc = start.number("soc");
        connectSoc = switching.number("connect_soc");
        releaseSoc = switching.number("release_soc");
        supplyEfficiency = switching.number("efficiency");
        regulator = new ChargeRegulator(
                MicrogridOptions.settings(grid, "regulator"), new CurrentSolver(battery, temperature));
        sensors = new MicrogridSensors(MicrogridOptions.settings(grid, "sensors"));
        series = new MicrogridOutcome.Series(rows);
        battery.rest(firstSoc, temperature);
        lowestSoc = firstSoc;
        voltage = battery.voltage(0, temperature);
        double measuredVoltage = sensors.voltage(voltage);
        estimator = setup.map(chosen -> {
            Estimator made = Estimators.compile(chosen).get();
            made.init(
                    start.findNumber("assumed_soc").orElseGet(() -> socAtRest(chosen.getCell(), measuredVoltage)),
                    temperature);
            return made;
        });
        closeRow(0, Double.NaN);
    }

    private double socAtRest(Cell model, double measuredVoltage) {
        RunningCell cell = RunningCell.compile(StateSpace.of(model)).get();
        double soc = 0;
        for (int i = 1; i <= BISECTIONS; i++) {
            double higher = soc + Math.pow(0.5, i);
            soc = cell.restVoltage(higher, temperature) <= measuredVoltage ? higher : soc;
        }
        return soc;
    }

    /** @param available the solar power at the tracker's operating point */
    void step(double dt, double available, double demand, int row) {
        boolean wasOnGrid = onGrid;
        onGrid = onGrid ? estimate() < releaseSoc : estimate() <= connectSoc;
        connections += onGrid && !wasOnGrid ? 1 : 0;
        double fromGrid = onGrid ? demand : 0;
        ChargeRegulator.Operation operation = regulator.operate(available, demand - fromGrid, dt);
        double before = soc();
        battery.step(dt, operation.current(), temperature);
        voltage = battery.voltage(operation.current(), temperature);
        if (estimator.isPresent()) {
            estimator.get().step(dt, sensors.current(operation.current()), sensors.voltage(voltage), temperature);
        }
        elapsed += dt;
        requireFinite();

        double unserved = demand - fromGrid - operation.served();
        double storedEnergy =
                battery.restVoltage((before + soc()) / 2, temperature) * battery.capacity() * (soc() - before);
        add(EnergyFlow.SOLAR, operation.solar() * dt);
        add(EnergyFlow.CURTAILED, Math.max(0, available - operation.solar()) * dt);
        add(EnergyFlow.GRID, fromGrid / supplyEfficiency * dt);
        add(EnergyFlow.SERVED, (fromGrid + operation.served()) * dt);
        add(EnergyFlow.UNSERVED, unserved * dt);
        add(
                EnergyFlow.CONVERSION_LOSS,
                (operation.solar() * (1 - regulator.efficiency()) + fromGrid / supplyEfficiency - fromGrid) * dt);
        add(EnergyFlow.BATTERY_LOSS, -operation.current() * voltage * dt - storedEnergy);
        lowestSoc = Math.min(lowestSoc, soc());
        deepDischargeTime += soc() < connectSoc - DEEP_DISCHARGE_MARGIN ? dt : 0;
        squaredError += (estimate() - soc()) * (estimate() - soc()) * dt;
        series.current()[row] += operation.current() * dt;
        series.grid()[row] += fromGrid / supplyEfficiency * dt;
        series.unserved()[row] += unserved * dt;
    }

    /** @param length the time since the row before; NaN if there is none */
    void closeRow(int row, double length) {
        series.soc()[row] = soc();
        series.estimate()[row] = estimate();
        series.voltage()[row] = voltage;
        series.current()[row] /= length;
        series.grid()[row] /= length;
        series.unserved()[row] /= length;
    }

    MicrogridOutcome outcome() {
        Map<EnergyFlow, Double> flows = new EnumMap<>(EnergyFlow.class);
        Stream.of(EnergyFlow.values()).forEach(flow -> flows.put(flow, energy[flow.ordinal()]));
        double slice = (soc() - firstSoc) / OCV_SLICES;
        double stored = IntStream.range(0, OCV_SLICES)
                        .mapToDouble(i -> battery.restVoltage(firstSoc + (i + 0.5) * slice, temperature))
                        .sum()
                * slice
                * battery.capacity();
        return new MicrogridOutcome(
                name,
                flows,
                stored,
                Math.sqrt(squaredError / elapsed),
                lowestSoc,
                soc(),
                deepDischargeTime,
                connections,
                series);
    }

    private void requireFinite() {
        if (!Double.isFinite(voltage) || !Double.isFinite(estimate())) {
            throw new InputException(
                    grid.getOrigin(),
                    (Double.isFinite(voltage) ? name + " has no finite estimate" : "the battery has no finite voltage")
                            + " after " + Decimals.significant(elapsed / 3600, 4) + " h",
                    "A cell's formulas must be finite from 0 to 100 % SOC: keep roots and logarithms away from zero with min(...) and max(...).");
        }
    }

    private void add(EnergyFlow flow, double joules) {
        energy[flow.ordinal()] += joules;
    }

    private double soc() {
        return battery.states()[0];
    }

    private double estimate() {
        return estimator.isPresent() ? estimator.get().soc() : soc();
    }
}
