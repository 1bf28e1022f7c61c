package org.cellwright.study.internal.microgrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.cellwright.circuit.StateSpace;
import org.cellwright.core.Decimals;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.estimation.Estimators;
import org.cellwright.estimation.RunningCell;
import org.cellwright.extensions.Settings;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Microgrid;
import org.cellwright.model.MicrogridOptions;

/** Steps the battery systems of all estimators together, so that the panel is computed only once. */
final class MicrogridSimulation {
    private static final long MAX_STEPS = 100_000_000;
    private static final long MAX_ROWS = 5_000_000;
    private static final int STEPS_BETWEEN_REPORTS = 1 << 12;

    private final Microgrid grid;
    private final Weather weather;
    private final Progress progress;
    private final SolarPanel panel;
    private final double modules;
    private final PowerPointTracker tracker;
    private final Demand demand;
    private final double interval;
    private final long steps;
    private final long stepsPerRow;
    private final int rows;
    private final int runs;
    private final List<Diagnostic> diagnostics;
    private final List<BatterySystem> systems = new ArrayList<>();

    MicrogridSimulation(
            Microgrid grid,
            List<EstimatorSetup> estimators,
            Weather weather,
            Consumer<String> notices,
            Progress progress) {
        this.grid = grid;
        this.weather = weather;
        this.progress = progress;
        runs = estimators.size() + 1;
        diagnostics = estimators.stream()
                .flatMap(setup -> Estimators.diagnostics(setup).stream())
                .toList();
        Settings own = MicrogridOptions.settings(grid, "microgrid");
        interval = own.number("interval");
        steps = Math.max(1, (long) Math.ceil((weather.end() - weather.start()) / interval - 1e-6));
        stepsPerRow = Math.max(1, Math.round(own.number("output_interval") / interval));
        requireAtMost(steps, MAX_STEPS, "time steps", "interval");
        requireAtMost(Math.ceilDiv(steps, stepsPerRow), MAX_ROWS, "rows of results", "output_interval");
        rows = (int) Math.ceilDiv(steps, stepsPerRow) + 1;

        Settings datasheet = MicrogridOptions.settings(grid, "panel");
        panel = new SolarPanel(datasheet, MicrogridOptions.origin(grid, "panel"));
        modules = datasheet.number("modules");
        tracker = new PowerPointTracker(MicrogridOptions.settings(grid, "regulator"));
        Supplier<RunningCell> batteries = RunningCell.compile(StateSpace.of(grid.getBattery()));
        double temperature = MicrogridOptions.settings(grid, "battery").number("temperature");
        requireRegulatorFitsBattery(batteries.get().restVoltage(0.5, temperature));
        demand = new Demand(grid, batteries.get(), temperature, notices, progress);
        systems.add(new BatterySystem(grid, batteries.get(), Optional.empty(), rows));
        estimators.forEach(setup -> systems.add(new BatterySystem(grid, batteries.get(), Optional.of(setup), rows)));
    }

    MicrogridRun run() {
        double[] time = new double[rows];
        double[] available = new double[rows];
        double[] demanded = new double[rows];
        time[0] = weather.start();
        double tracked = 0;
        double possible = 0;
        for (long step = 0; step < steps; step++) {
            if (step % STEPS_BETWEEN_REPORTS == 0) {
                progress.report("Running " + grid.getName(), (double) step / steps);
            }
            double from = weather.start() + step * interval;
            double to = step == steps - 1 ? weather.end() : from + interval;
            SolarPanel.Curve curve = curve((from + to) / 2);
            double solar = modules * tracker.power(curve);
            double power = demand.meanPower(from, to);
            int row = (int) (step / stepsPerRow) + 1;
            systems.forEach(system -> system.step(to - from, solar, power, row));
            double best = curve.maximumPowerVoltage();
            possible += best == 0 ? 0 : modules * best * curve.current(best) * (to - from);
            tracked += solar * (to - from);
            available[row] += solar * (to - from);
            demanded[row] += power * (to - from);
            if ((step + 1) % stepsPerRow == 0 || step == steps - 1) {
                double length = to - time[row - 1];
                time[row] = to;
                available[row] /= length;
                demanded[row] /= length;
                systems.forEach(system -> system.closeRow(row, length));
            }
        }
        // No time lies before the first row, so it has no means.
        available[0] = Double.NaN;
        demanded[0] = Double.NaN;
        return new MicrogridRun(
                grid.getName(),
                weather.name(),
                MicrogridOptions.settings(grid, "grid").number("connect_soc"),
                time,
                Arrays.stream(time).map(this::irradiance).toArray(),
                available,
                demanded,
                tracked / possible,
                systems.stream().map(BatterySystem::outcome).toList(),
                diagnostics);
    }

    private SolarPanel.Curve curve(double at) {
        double irradiance = irradiance(at);
        double air = Weather.interpolate(weather.time(), weather.temperature(), at);
        return panel.curve(irradiance, panel.temperature(irradiance, air));
    }

    private double irradiance(double at) {
        return Weather.interpolate(weather.time(), weather.irradiance(), at);
    }

    private void requireAtMost(long each, long limit, String what, String option) {
        if (each * runs > limit) {
            throw new InputException(
                    grid.getOrigin(),
                    "this takes " + each * runs + " " + what + " in its " + runs + " runs, but at most " + limit
                            + " are allowed",
                    "Set a longer " + option + ", or use fewer estimators or less weather.");
        }
    }

    private void requireRegulatorFitsBattery(double halfFull) {
        Settings regulator = MicrogridOptions.settings(grid, "regulator");
        double cutoff = regulator.number("cutoff_voltage");
        double floating = regulator.number("float_voltage");
        if (!(halfFull > cutoff && halfFull < floating)) {
            throw new InputException(
                    MicrogridOptions.origin(grid, "regulator"),
                    "the regulator works from " + Decimals.significant(cutoff, 4) + " V to "
                            + Decimals.significant(floating, 4) + " V, but "
                            + grid.getBattery().getName() + " has "
                            + Decimals.significant(halfFull, 4) + " V when half full",
                    "Set the regulator's cutoff_voltage, float_voltage and absorption_voltage for this battery.");
        }
    }
}
