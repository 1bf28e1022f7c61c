package org.cellwright.circuit.internal.equations;

import org.cellwright.symbolic.Expr;

/** How the lines of an {@link EquationListing} are written. */
interface EquationFormat {
    String name(String name);

    /** The time derivative of a named value. */
    String rate(String name);

    /** @param value already in this format */
    String derivative(String value, String variable);

    String expression(Expr value);

    /** Words within a formula. */
    String words(String text);

    String unit(String symbol);

    /** Both sides are already in this format. */
    String equation(String left, String right);

    /** The exact step of several linear states, whose names are already in this format. */
    String matrixStep(String states);

    /** A line of prose. */
    String remark(String text);

    /** For a line that defines a term of the line before. */
    String indented(String line);
}
