package org.cellwright.symbolic;

import java.util.List;

/** A variable. Two symbols are never the same, whatever their names. */
public final class Symbol extends Expr {
    private final String name;
    private final String unit;
    private final Type type;

    public Symbol(String name, String unit) {
        this(name, unit, Type.REAL);
    }

    public Symbol(String name, String unit, Type type) {
        this(name, name, unit, type);
    }

    private Symbol(Object label, String name, String unit, Type type) {
        super(label, List.of());
        this.name = name;
        this.unit = unit;
        this.type = type;
    }

    /** A local variable for a value. Thousands may share a name, so the value goes into the hash code. */
    public static Symbol local(String name, Expr value) {
        return new Symbol(31 * name.hashCode() + value.hashCode(), name, "", Type.of(value));
    }

    public String name() {
        return name;
    }

    /** For comments; empty for a pure number, or where it is not known. */
    public String unit() {
        return unit;
    }

    Type type() {
        return type;
    }
}
