package org.cellwright.symbolic;

import java.util.List;

/** An expression with a name to be printed by. */
public final class Named extends Expr {
    private final String name;

    Named(String name, Expr value) {
        super(name, List.of(value));
        this.name = name;
    }

    public String name() {
        return name;
    }

    public Expr value() {
        return operands().getFirst();
    }
}
