package org.cellwright.data;

import java.util.List;

/** What a data file holds: a log over time, or impedance spectra. */
public sealed interface Measurement permits ImportedLog, ImportedSpectra {
    /** The kind of file, and the instrument if it is known. */
    String format();

    /** The columns that were used. */
    List<ImportedLog.Column> columns();

    /** The names of all the file's columns. */
    List<String> headers();

    /** The file's sign convention, for the current or for the imaginary part, and its evidence. */
    String sign();

    /** What was unusual about the file, and what was done about it. */
    List<String> notices();

    /** How many data rows were left out as faulty. */
    int droppedRows();
}
