package org.cellwright.core;

import java.nio.file.Path;

/**
 * A place in a file. Lines and columns count from 1, and are 0 where they are not known. Offset and length count the
 * characters of the decoded text.
 */
public record Location(String file, int line, int column, int offset, int length) {
    public static final Location NOWHERE = new Location("", 0, 0, 0, 0);

    public static Location of(Path file) {
        return of(file, 0);
    }

    public static Location of(Path file, int line) {
        return new Location(file.toString(), line, 0, 0, 0);
    }

    /** {@code file:line:column}, as far as it is known. */
    @Override
    public String toString() {
        return file + (line > 0 ? ":" + line : "") + (column > 0 ? ":" + column : "");
    }
}
