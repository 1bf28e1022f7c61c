package org.cellwright.data;

/** Receives the cells that an {@link Importer} reads. Titles and blank rows may come before the header. */
public interface Rows {
    /** Names the kind of file for the user, such as {@code Excel workbook}. By default it is the importer's id. */
    void format(String description);

    /** Says which way a positive current flows, if the format fixes that. */
    void positiveCurrent(Direction direction);

    /** Starts one of several tables in the file. The one that holds the log is picked from them. */
    void sheet(String name);

    /** Adds a cell to the row: a name, or a number or time that is yet to be parsed. The characters are not kept. */
    void text(char[] characters, int from, int length);

    default void text(String text) {
        text(text.toCharArray(), 0, text.length());
    }

    /** Adds a cell to the row; NaN is an empty one. */
    void number(double value);

    /** Ends the row, which the user finds at this line or row of the file, counted from 1. */
    void endRow(int line);

    /** Discards the row and counts it as dropped. The reason completes "dropped 2 rows ...", as in "with a bad checksum". */
    void dropRow(int line, String reason);

    /** Tells the user something about how the file was read. */
    void notice(String text);
}
