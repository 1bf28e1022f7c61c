package org.cellwright.circuit;

import org.cellwright.symbolic.Symbol;

/** The symbols that the equations of every cell share. */
public final class Signals {
    public static final Symbol SOC = new Symbol("soc", "");

    /** The length of the step; zero is allowed. */
    public static final Symbol DT = new Symbol("dt", "s");

    /** The terminal current, positive on discharge, and constant during a step. */
    public static final Symbol CURRENT = new Symbol("current", "A");

    /** The logged temperature. For a cell that models its own temperature, it is the ambient temperature. */
    public static final Symbol TEMPERATURE = new Symbol("temperature", "K");

    private Signals() {}
}
