package org.cellwright.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.cellwright.core.InputException;
import org.cellwright.extensions.Settings;

/** The file that an {@link Importer} reads. A gzip file is seen unpacked. */
public interface LogSource {
    /** How much of a file is looked at to recognise it. */
    int START_LENGTH = 1 << 20;

    /** The first bytes: all of a short file. */
    byte[] start();

    /** The content from its first byte, to be read once. Reading reports progress and enforces the size limit. */
    InputStream stream();

    /** The content as a file, for formats that need random access; an alternative to {@link #stream}. */
    Path file() throws IOException;

    /** Reports progress, from 0 to 1, for an importer that reads the {@link #file}. */
    void progress(double fraction);

    /** The user's overrides, among them the options that the importer declares. */
    Settings settings();

    /** The exception to throw for a fault at a line of this file, or in the whole file if the line is 0. */
    InputException error(int line, String cause, String remedy);
}
