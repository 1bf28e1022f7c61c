package org.cellwright.simulation.internal.loads;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.cellwright.circuit.StateSpace;
import org.cellwright.circuit.internal.thermal.ThermalModel;
import org.cellwright.core.Progress;
import org.cellwright.core.Unit;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.cellwright.estimation.RunningCell;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.Cell;
import org.cellwright.model.DataSource;
import org.cellwright.model.LoadPlan;
import org.cellwright.simulation.internal.cell.Simulator;
import org.cellwright.simulation.internal.thermal.ThermalSimulator;

/** Reads or simulates the data that a simulation needs, each once. */
final class DataSources {
    private final Consumer<String> notices;
    private final Progress progress;
    private final Map<DataSource, Log> logs = new IdentityHashMap<>();
    private final Map<DataSource, LoadProfile> profiles = new IdentityHashMap<>();

    DataSources(Consumer<String> notices, Progress progress) {
        this.notices = notices;
        this.progress = progress;
    }

    Log log(DataSource data) {
        if (!logs.containsKey(data)) {
            logs.put(data, data.getCell() == null ? read(data) : simulate(data));
        }
        return logs.get(data);
    }

    private LoadProfile profile(DataSource data) {
        if (!profiles.containsKey(data)) {
            profiles.put(
                    data,
                    LoadProfile.ofPower(data, notices, progress)
                            .orElseGet(() ->
                                    new LoadProfile(log(data).time(), log(data).current(), false)));
        }
        return profiles.get(data);
    }

    private Log read(DataSource data) {
        ImportedLog imported = LogFiles.read(
                Path.of(data.getPath()), BlockOptions.settings(LogFiles.options(), data.getSettings()), progress);
        imported.notices().forEach(notice -> notices.accept(data.getName() + ": " + notice));
        return imported.log();
    }

    private Log simulate(DataSource data) {
        OptionalDouble soc = stated(data, BlockOptions.REFERENCE_SOC.name());
        OptionalDouble temperature = stated(data, "temperature");
        if (data.getLoad() != null) {
            return withCellTemperature(
                    data.getCell(), run(data.getName(), data.getCell(), data.getLoad(), soc.orElse(1), temperature));
        }
        DataSource source = data.getCurrentFrom();
        Log drive = log(source);
        if (ThermalModel.of(data.getCell()).isPresent()) {
            drive = Simulator.of(data.getCell()).asInput(drive);
        }
        double start = soc.orElse(
                stated(source, BlockOptions.REFERENCE_SOC.name()).orElse(drive.hasSoc() ? drive.soc()[0] : 1));
        OptionalDouble steady = temperature.isPresent() ? temperature : stated(source, "temperature");
        Log log = new Log(
                data.getName(),
                drive.time(),
                drive.current(),
                new double[drive.size()],
                steady.isPresent() ? column(steady, drive.size()) : drive.temperature(),
                Log.ABSENT,
                new double[drive.size()]);
        follow(data, log, start);
        return withCellTemperature(data.getCell(), log);
    }

    /** Adds what a sensor on the cell would have logged, if the cell has a thermal model. */
    private Log withCellTemperature(Cell cell, Log log) {
        if (ThermalModel.of(cell).isEmpty()) {
            return log;
        }
        ThermalSimulator.Temperatures temperatures = Simulator.of(cell)
                .run(
                        log.withTemperatures(log.temperature(), log.temperature()),
                        OptionalDouble.of(log.soc()[0]),
                        progress)
                .temperatures();
        return log.withTemperatures(temperatures.sensor(), temperatures.ambient());
    }

    /** Fills in the voltage and SOC of a log. */
    private void follow(DataSource data, Log log, double start) {
        RunningCell cell = compile(data.getCell());
        cell.rest(start, log.temperatureAt(0));
        for (int k = 0; k < log.size(); k++) {
            if (k % VirtualCycler.SAMPLES_BETWEEN_REPORTS == 0) {
                progress.report("Simulating " + log.name(), (double) k / log.size());
            }
            cell.step(log.dt(k), log.current()[k], log.temperatureAt(k));
            CellSample sample = new CellSample(
                    log.time()[k],
                    log.current()[k],
                    cell.voltage(log.current()[k], log.temperatureAt(k)),
                    cell.states()[0]);
            sample.requireValid(
                    data.getCell().getName(),
                    data.getOrigin(),
                    "Check reference_soc, the capacity and the sign of the current.");
            log.voltage()[k] = sample.voltage();
            log.soc()[k] = sample.soc();
        }
    }

    Log run(String name, Cell cell, LoadPlan load, double soc, OptionalDouble temperature) {
        return run(name, compile(cell), cell.getName(), load, soc, temperature);
    }

    /** A first run only counts, so that a load that never ends is refused before it has taken any memory. */
    Log run(String name, RunningCell cell, String cellName, LoadPlan load, double soc, OptionalDouble temperature) {
        VirtualCycler cycler =
                new VirtualCycler(cell, cellName, temperature.orElse(Unit.ROOM_TEMPERATURE), this::profile);
        int size = cycler.run(load, soc, (sample, k) -> {
            if (k % VirtualCycler.SAMPLES_BETWEEN_REPORTS == 0) {
                progress.report("Simulating " + name, 0);
            }
        });
        cycler.idleSteps().forEach(notice -> notices.accept(name + ": " + notice));
        Log log = new Log(
                name,
                new double[size],
                new double[size],
                new double[size],
                column(temperature, size),
                Log.ABSENT,
                new double[size]);
        cycler.run(load, soc, (sample, k) -> {
            if (k % VirtualCycler.SAMPLES_BETWEEN_REPORTS == 0) {
                progress.report("Simulating " + name, (double) k / size);
            }
            log.time()[k] = sample.time();
            log.current()[k] = sample.current();
            log.voltage()[k] = sample.voltage();
            log.soc()[k] = sample.soc();
        });
        return log;
    }

    private static RunningCell compile(Cell cell) {
        return RunningCell.compile(StateSpace.of(cell)).get();
    }

    private static OptionalDouble stated(DataSource data, String option) {
        return BlockOptions.settings(BlockOptions.DATA, data.getSettings()).findNumber(option);
    }

    private static double[] column(OptionalDouble value, int size) {
        double[] column = new double[value.isPresent() ? size : 0];
        value.ifPresent(steady -> Arrays.fill(column, steady));
        return column;
    }
}
