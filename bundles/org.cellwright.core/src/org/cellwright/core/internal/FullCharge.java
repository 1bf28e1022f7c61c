package org.cellwright.core.internal;

/** What fitting and estimation both assume of a fully charged cell. */
public final class FullCharge {
    /** Largest relative drop of a full cell's rest voltage per kelvin of cooling: 1 mV/K at 4.2 V. */
    public static final double VOLTAGE_DROP_PER_KELVIN = 0.00025;

    private FullCharge() {}
}
