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
    /** The energy into the battery's terminals minus the energy stored. */
    BATTERY_LOSS,
    /** Solar energy that was available, but that neither battery nor demand could take. */
    CURTAILED,
    /** Demand that was not met, because the battery was empty and the switch had not acted. */
    UNSERVED
}
