package org.cellwright.generation.internal;

/** A bit of the status that generated code gives after each step. New flags are added at the end. */
public enum StatusFlag {
    INVALID_CURRENT("The current is a missing-value marker, or has a wrong unit. It was not counted."),
    VOLTAGE_OUT_OF_RANGE(
            "The voltage is impossible for this cell: a pack voltage, a wrong unit, a marker or a dropout."),
    INVALID_TEMPERATURE("The temperature is a missing-value marker, or has a wrong unit. The last valid one was used."),
    FROZEN_VOLTAGE("The voltage stays the same while the load changes."),
    FROZEN_CURRENT("The current stays the same while the voltage shows changes of load."),
    CURRENT_SIGN("The voltage rises with the discharge current, so the current's sign is reversed."),
    OTHER_CELL("No SOC explains both the voltage and the charge counted: another cell, or a wrong scale."),
    OUTSIDE_FITTED_RANGE("The current, temperature or SOC is well outside what the cell was fitted to."),
    UNTRUSTED_ESTIMATOR("The estimator is not ready for use; for example, it is an untrained network.");

    private final String meaning;

    StatusFlag(String meaning) {
        this.meaning = meaning;
    }

    public int mask() {
        return 1 << ordinal();
    }

    /** One or two sentences, for a comment. */
    public String meaning() {
        return meaning;
    }
}
