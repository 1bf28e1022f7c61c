package org.cellwright.data;

/** Which way a current flows. */
public enum Direction {
    DISCHARGE,
    CHARGE
}
