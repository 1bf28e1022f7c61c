package org.cellwright.data;

import java.util.List;
import java.util.function.IntFunction;

/**
 * The link from a log back to its file, for messages.
 *
 * @param places gives a sample's place in the file, such as {@code line 12}; empty text if there is no file
 * @param markers the numbers that were taken to mean "no value"
 */
public record LogOrigin(IntFunction<String> places, List<Marker> markers) {

    /** For a log that was not read from a file. */
    public static final LogOrigin NONE = new LogOrigin(sample -> "", List.of());

    /**
     * @param quantity {@code current}, {@code voltage} or {@code temperature}
     * @param value of the first such row, with its unit
     * @param place of the first such row
     */
    public record Marker(String quantity, String value, int rows, String place) {}

    public LogOrigin {
        markers = List.copyOf(markers);
    }
}
