package org.cellwright.data;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.core.InputException;
import org.cellwright.core.Location;
import org.cellwright.core.Progress;
import org.cellwright.data.internal.files.ImporterRun;
import org.cellwright.data.internal.files.LogWriter;
import org.cellwright.data.internal.table.TableReader;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;

/** Reads and writes logs and impedance spectra. */
public final class LogFiles {
    private LogFiles() {}

    /** Every override: the shared ones, then those that installed importers declare. Loads no importer. */
    public static List<Option> options() {
        Map<String, Option> options = new LinkedHashMap<>();
        ImportOptions.DECLARED.forEach(option -> options.put(option.name(), option));
        for (Contribution importer : Catalog.all(ExtensionPoint.IMPORTERS)) {
            importer.options().forEach(option -> options.putIfAbsent(option.name(), option));
        }
        return List.copyOf(options.values());
    }

    public static ImportedLog read(Path file) {
        return read(file, Settings.defaults(List.of()), Progress.NONE);
    }

    /**
     * Reads a log from a file of any kind that an installed importer recognises.
     *
     * @param overrides values for any of the {@link #options}; settings of other options are ignored
     * @throws InputException if the file cannot be read, with the cause and the remedy
     */
    public static ImportedLog read(Path file, Settings overrides, Progress progress) {
        return requireLog(readAny(file, overrides, progress), file);
    }

    /** @throws InputException if the file held spectra */
    public static ImportedLog requireLog(Measurement content, Path file) {
        if (content instanceof ImportedLog log) {
            return log;
        }
        throw new InputException(
                Location.of(file),
                "this is an impedance spectrum, not a log of current over time",
                "Give a log here. The commands inspect, fit and impedance take spectra.");
    }

    /** Reads a file of impedance spectra, as {@link #read} does a log. */
    public static ImportedSpectra readSpectra(Path file, Settings overrides, Progress progress) {
        if (readAny(file, overrides, progress) instanceof ImportedSpectra spectra) {
            return spectra;
        }
        throw new InputException(
                Location.of(file),
                "this is a log of current over time, not an impedance spectrum",
                "Give a table of frequency, real part and imaginary part, or name the frequency with "
                        + ImportOptions.mention("frequency_column") + ".");
    }

    /** Reads a log or impedance spectra, whichever the file holds. */
    public static Measurement readAny(Path file, Settings overrides, Progress progress) {
        return ImporterRun.read(
                file, overrides, progress, TableReader::new, table -> table.finish(String.valueOf(file.getFileName())));
    }

    /** Writes a log whole or not at all, with every digit; packed with gzip if the name ends in {@code .gz}. */
    public static void write(Log log, Path file, LogFormat format) {
        LogWriter.write(log, file, format);
    }

    /** Writes spectra as {@code frequency_Hz,real_Ohm,imag_Ohm}, with a column for each known condition. */
    public static void write(List<Spectrum> sweeps, Path file) {
        LogWriter.write(sweeps, file);
    }
}
