package org.cellwright.symbolic;

import java.util.List;

/** One number of an array. It is constant between whole indices, so its derivative through the index is zero. */
public final class Element extends Expr {
    private final Array array;

    Element(Array array, Expr index) {
        super(array, List.of(index));
        this.array = array;
    }

    public Array array() {
        return array;
    }

    public Expr index() {
        return operands().getFirst();
    }
}
