package org.cellwright.language.internal.text;

/** The limits of a file. They keep every recursion over a file within the stack. */
public final class Limits {
    public static final int CHARACTERS = 1_000_000;
    public static final int BRACKETS = 50;
    /** Operations in one formula, and within each other through the names that it uses. */
    public static final int OPERATIONS = 400;
    /** Files that import, cells that extend, or loads and data that use each other, in a row. */
    public static final int CHAIN = 50;
    /** In a study, once its cells and swept options are multiplied out. */
    public static final int ESTIMATORS = 1000;

    private Limits() {}
}
