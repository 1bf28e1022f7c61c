package org.cellwright.symbolic;

/** How generated code holds a value. Each converts to the others: a condition is 1 or 0, an index is truncated. */
public enum Type {
    REAL,
    INDEX,
    CONDITION;

    public static Type of(Expr value) {
        return switch (value) {
            case Symbol symbol -> symbol.type();
            case Segment segment -> INDEX;
            case Named named -> of(named.value());
            case Operation operation when operation.op().isCondition() -> CONDITION;
            default -> REAL;
        };
    }
}
