package org.cellwright.symbolic;

import java.util.List;

/** The index of the interval between ascending knots that holds a value: the first or the last, for one outside. */
public final class Segment extends Expr {
    private final Array knots;

    Segment(Array knots, Expr value) {
        super(knots, List.of(value));
        this.knots = knots;
    }

    public Array knots() {
        return knots;
    }

    public Expr value() {
        return operands().getFirst();
    }
}
