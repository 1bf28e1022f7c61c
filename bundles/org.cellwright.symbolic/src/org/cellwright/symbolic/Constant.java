package org.cellwright.symbolic;

import java.util.List;

/** A number. */
public final class Constant extends Expr {
    private final double value;

    Constant(double value) {
        super(value, List.of());
        this.value = value;
    }

    public double value() {
        return value;
    }
}
