package org.cellwright.simulation.internal.cell;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.cellwright.core.Diagnostic;
import org.cellwright.core.InputException;
import org.cellwright.core.Progress;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.Log;
import org.cellwright.data.LogFiles;
import org.cellwright.extensions.Settings;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.DataSource;
import org.cellwright.simulation.internal.diagnostics.Diagnostics;
import org.cellwright.simulation.internal.loads.Loads;

/**
 * A log to compare estimators on.
 *
 * @param referenceSoc the true SOC at its first sample; if empty, its soc column, or else what its voltages say
 */
public record Dataset(String name, Log log, OptionalDouble referenceSoc) {
    /** Reads or simulates the log of a data block; what the importer noticed goes to the consumer. */
    public static Dataset of(DataSource source, Consumer<String> notices, Progress progress) {
        if (source.getCell() != null) {
            notices.accept(source.getName() + " is simulated, from the cell "
                    + source.getCell().getName());
            return new Dataset(source.getName(), Loads.simulate(source, notices, progress), OptionalDouble.empty());
        }
        ImportedLog imported = LogFiles.read(
                Path.of(source.getPath()), BlockOptions.settings(LogFiles.options(), source.getSettings()), progress);
        imported.notices().forEach(notice -> notices.accept(source.getName() + ": " + notice));
        return of(source.getName(), imported.log(), BlockOptions.settings(BlockOptions.DATA, source.getSettings()));
    }

    /** @param stated the values of {@link BlockOptions#DATA} */
    public static Dataset of(String name, Log log, Settings stated) {
        return new Dataset(name, log, stated.findNumber(BlockOptions.REFERENCE_SOC.name()))
                .at(stated.findNumber("temperature"));
    }

    /** The same log at a steady temperature, in kelvin, if one is given. */
    public Dataset at(OptionalDouble temperature) {
        if (temperature.isEmpty()) {
            return this;
        }
        double[] steady = DoubleStream.generate(temperature::getAsDouble)
                .limit(log.size())
                .toArray();
        return new Dataset(name, log.withTemperatures(steady, Log.ABSENT), referenceSoc);
    }

    /** The diagnostics of the log against a cell, with the dataset's name in the messages. */
    public List<Diagnostic> diagnostics(Simulator cell) {
        return Diagnostics.of(cell, log.withName(name));
    }

    /** At the first sample, to the nearest 5 degC: the temperature of the test, before the cell has warmed itself. */
    public int nominalCelsius() {
        return 5 * (int) Math.round((log.temperatureAt(0) - 273.15) / 5);
    }

    /** The true SOC of each sample: counted from the start, by the tester's own counter where there is one. */
    public double[] reference(Simulator cell, Consumer<String> notices) {
        if (referenceSoc.isEmpty() && log.hasSoc()) {
            return log.soc();
        }
        double start = referenceSoc.orElseGet(() -> {
            InitialSocEstimate guess = InitialSocEstimate.of(log, cell)
                    .orElseThrow(() -> new InputException(
                            name + " has neither a voltage nor a soc column to take the true SOC from",
                            "Give it: --reference-soc, or reference_soc in the data block."));
            notices.accept(name + ": the reference starts at " + Simulator.percent(guess.soc()) + " SOC, from "
                    + guess.basis() + "; give the reference SOC if you know it");
            return guess.soc();
        });
        double[] soc = Arrays.stream(LoggedCurrent.counted(log))
                .map(charge -> start - charge / cell.capacity())
                .toArray();
        Arrays.stream(soc)
                .filter(value -> value < -0.02 || value > 1.02)
                .findFirst()
                .ifPresent(
                        value -> notices.accept(
                                name
                                        + ": the reference SOC leaves 0 to 100 %; check its start, the capacity and the sign of the current"));
        return soc;
    }
}
