package org.cellwright.data;

import java.util.List;

/**
 * The impedance spectra of a file, and how they were read.
 *
 * @param sweeps one spectrum for each frequency sweep, in the file's order; never empty
 */
public record ImportedSpectra(
        List<Spectrum> sweeps,
        String format,
        List<ImportedLog.Column> columns,
        List<String> headers,
        String sign,
        List<String> notices,
        int droppedRows)
        implements Measurement {
    public ImportedSpectra {
        sweeps = List.copyOf(sweeps);
        columns = List.copyOf(columns);
        headers = List.copyOf(headers);
        notices = List.copyOf(notices);
    }
}
