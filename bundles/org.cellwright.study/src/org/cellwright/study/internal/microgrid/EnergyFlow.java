package org.cellwright.study.internal.microgrid;

/** Where energy comes from and goes to. */
public enum EnergyFlow {
    /** Taken from the panel. */
    SOLAR,
    /** Taken from the grid, before its power supply. */
    GRID,
    /** Delivered to the consumers. */
    SERVED,
    /** Lost in the regulator and in the grid's power supply. */
    CONVERSION_LOSS,
    /** Put into the battery's terminals but not into its store of charge. */
    BATTERY_LOSS,
    /** What the tracker found, but the battery could not take. */
    CURTAILED,
    /** What the consumers wanted while the battery was flat and the switch had not acted. */
    UNSERVED
}
