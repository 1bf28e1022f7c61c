package org.cellwright.language.internal.text;

/** The limits of a file. They keep every recursion over a file within the stack. */
public final class Limits {
    public static final int CHARACTERS = 1_000_000;
    public static final int BRACKETS = 70;
    /** Operations in one formula, and within each other through the names that it uses. */
    public static final int OPERATIONS = 400;
    /** Files that import, cells that extend, or loads and data that use each other, in a row. */
    public static final int CHAIN = 50;
    /** In a study, once its cells and swept options are multiplied out. */
    public static final int ESTIMATORS = 1000;

    /** Values of the index of one {@code for}. */
    public static final int REPETITIONS = 1000;
    /** Sections of one ladder, each of which nests the circuit deeper. */
    public static final int LADDER_SECTIONS = 50;
    /** Functions and parts that use each other, in a row. */
    public static final int CALL_DEPTH = 16;
    /** Elements of a cell's circuit, with those of its parts. */
    public static final int ELEMENTS = 500;
    /** Values that the parts and {@code for} blocks of a cell make. */
    public static final int EXPANDED_VALUES = 2000;
    /** Operations that the functions, parts and repetitions of a declaration expand to. */
    public static final int EXPANDED_OPERATIONS = 200_000;

    private Limits() {}
}
