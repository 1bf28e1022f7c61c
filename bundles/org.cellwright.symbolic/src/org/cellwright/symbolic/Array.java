package org.cellwright.symbolic;

import java.util.Arrays;

/** An array of fixed size: a constant table, or memory that a program or its caller changes. */
public final class Array {
    private final String name;
    private final double[] values;
    private final boolean constant;
    private final int hash;

    private Array(String name, double[] values, boolean constant) {
        this.name = name;
        this.values = values.clone();
        this.constant = constant;
        this.hash = 31 * name.hashCode() + Arrays.hashCode(values);
    }

    public static Array constant(String name, double... values) {
        return new Array(name, values, true);
    }

    public static Array variable(String name, double... initialValues) {
        return new Array(name, initialValues, false);
    }

    public String name() {
        return name;
    }

    public int size() {
        return values.length;
    }

    public boolean isConstant() {
        return constant;
    }

    /** A copy of the values; the initial ones, if they can change. */
    public double[] values() {
        return values.clone();
    }

    public Expr at(int index) {
        return at(Expr.of(index));
    }

    public Expr at(Expr index) {
        return constant && index instanceof Constant known
                ? Expr.of(values[(int) known.value()])
                : Expr.unique(new Element(this, index));
    }

    /** Takes this array as at least two constant, ascending knots; see {@link Segment}. */
    public Expr segmentOf(Expr value) {
        if (values.length == 2) {
            return Expr.ZERO;
        }
        if (value instanceof Constant known) {
            int found = Arrays.binarySearch(values, known.value());
            return Expr.of(Math.clamp(found >= 0 ? found : -found - 2, 0, values.length - 2));
        }
        return Expr.unique(new Segment(this, value));
    }

    @Override
    public boolean equals(Object other) {
        return this == other
                || constant
                        && other instanceof Array that
                        && that.constant
                        && name.equals(that.name)
                        && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
