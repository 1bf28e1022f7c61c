package org.cellwright.api.internal.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.cellwright.api.LogInput;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.data.ImportedLog;
import org.cellwright.data.ImportedSpectra;
import org.cellwright.data.LogFiles;
import org.cellwright.data.Measurement;
import org.cellwright.data.Spectrum;
import org.cellwright.extensions.Settings;
import org.cellwright.identify.internal.logs.PlettScripts;
import org.cellwright.language.CellFiles;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.DataSource;
import org.cellwright.simulation.internal.cell.Dataset;

/** The logs and the impedance spectra that the inputs of a fit hold. */
public record FitInputs(List<Dataset> logs, List<Spectrum> spectra) {
    /** @param soc of every input that has none of its own */
    public static FitInputs read(List<LogInput> inputs, OptionalDouble soc, JobContext context) {
        FitInputs found = new FitInputs(new ArrayList<>(), new ArrayList<>());
        LogReader reader = new LogReader(context);
        for (LogInput input : inputs) {
            if (input.file().isEmpty()) {
                found.logs.add(reader.read(input, soc));
            } else if (OutputGuard.isCellFile(input.file().get())) {
                dataBlocks(input.file().get()).forEach(block -> found.addBlock(block, context));
            } else {
                found.addFile(input, reader.settings(input), Quantities.first(input.soc(), soc), context);
            }
        }
        return found;
    }

    private static List<DataSource> dataBlocks(Path file) {
        List<DataSource> blocks = CellFiles.load(file).project().getData();
        if (blocks.isEmpty()) {
            throw new InputException(
                    Location.of(file),
                    "this file has no data block, so it names no logs",
                    "To fit its cell, give it as --model.");
        }
        return blocks;
    }

    private void addBlock(DataSource block, JobContext context) {
        if (block.getCell() != null) {
            logs.add(Dataset.of(block, context::notice, context.progress()));
            return;
        }
        Measurement read = LogFiles.readAny(
                Path.of(block.getPath()),
                BlockOptions.settings(LogFiles.options(), block.getSettings()),
                context.progress());
        read.notices().forEach(notice -> context.notice(block.getName() + ": " + notice));
        Settings stated = BlockOptions.settings(BlockOptions.DATA, block.getSettings());
        switch (read) {
            case ImportedLog log -> logs.add(Dataset.of(block.getName(), log.log(), stated));
            case ImportedSpectra sweeps ->
                addSpectra(
                        sweeps, stated.findNumber(BlockOptions.REFERENCE_SOC.name()), stated.findNumber("temperature"));
        }
    }

    private void addFile(LogInput input, Settings settings, OptionalDouble soc, JobContext context) {
        Path file = input.file().orElseThrow();
        switch (LogFiles.readAny(file, settings, context.progress())) {
            case ImportedLog log ->
                logs.addAll(PlettScripts.read(
                        file, log, settings, soc, input.temperature(), context::notice, context.progress()));
            case ImportedSpectra sweeps -> {
                sweeps.notices().forEach(notice -> context.notice(file.getFileName() + ": " + notice));
                addSpectra(sweeps, soc, input.temperature());
            }
        }
    }

    /** A SOC or a temperature that the user gave replaces that of the file. */
    private void addSpectra(ImportedSpectra read, OptionalDouble soc, OptionalDouble temperature) {
        for (Spectrum sweep : read.sweeps()) {
            Spectrum.Conditions own = sweep.conditions();
            spectra.add(new Spectrum(
                    sweep.name(),
                    sweep.frequency(),
                    sweep.real(),
                    sweep.imaginary(),
                    new Spectrum.Conditions(
                            own.voltage(),
                            Quantities.first(temperature, own.temperature()),
                            own.discharged(),
                            Quantities.first(soc, own.soc()))));
        }
    }
}
