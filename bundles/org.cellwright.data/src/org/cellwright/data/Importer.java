package org.cellwright.data;

import java.io.IOException;

/**
 * Reads one kind of file, and is contributed to the extension point {@code org.cellwright.importers}. An importer only
 * turns bytes into rows of cells. Finding the header, the columns and their units, the user's overrides and the checks
 * of time, sign and counters are the same for all importers.
 */
public interface Importer {
    /** Whether a file that starts with these bytes, up to {@link LogSource#START_LENGTH} of them, is of this kind. */
    boolean recognizes(byte[] start);

    /**
     * Gives every row of the file, the header among them, in order.
     *
     * @throws org.cellwright.core.InputException if the file is faulty; see {@link LogSource#error}
     */
    void read(LogSource source, Rows rows) throws IOException;
}
