package org.cellwright.symbolic;

import java.util.List;

/** An operator or function applied to operands. */
public final class Operation extends Expr {
    private final Op op;

    Operation(Op op, List<Expr> operands) {
        super(op.name(), operands);
        this.op = op;
    }

    public Op op() {
        return op;
    }
}
