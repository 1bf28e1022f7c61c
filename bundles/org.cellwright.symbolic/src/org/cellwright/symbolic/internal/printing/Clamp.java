package org.cellwright.symbolic.internal.printing;

import java.util.List;
import java.util.Optional;
import org.cellwright.symbolic.Constant;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Operation;

/**
 * A value that is limited to a range. It is printed as one range test, which branch prediction makes nearly free;
 * min(max(x)) would lengthen the dependency chain.
 *
 * @param unlessFinite the replacement for a value that is NaN or infinite
 */
record Clamp(Expr value, double min, double max, Optional<Expr> fallback) {
    static Optional<Clamp> of(Expr node) {
        if (is(node, Op.IF)) {
            return of(node.operands().get(1))
                    .filter(clamp -> clamp.fallback.isEmpty() && node.operands().getFirst() == clamp.value.isFinite())
                    .map(clamp -> clamp.guarding(clamp.value, node.operands().getLast()));
        }
        if (!(is(node, Op.MIN)
                && node.operands().getFirst() instanceof Operation inner
                && inner.op() == Op.MAX
                && inner.operands().getLast() instanceof Constant min
                && node.operands().getLast() instanceof Constant max
                && min.value() <= max.value()
                && Double.isFinite(max.value() - min.value()))) {
            return Optional.empty();
        }
        Expr value = inner.operands().getFirst();
        Clamp clamp = new Clamp(value, min.value(), max.value(), Optional.empty());
        List<Expr> parts = value.operands();
        return Optional.of(
                is(value, Op.IF) && parts.getFirst() == parts.get(1).isFinite()
                        ? clamp.guarding(parts.get(1), parts.getLast().clamped(clamp.min, clamp.max))
                        : clamp);
    }

    private Clamp guarding(Expr guarded, Expr otherwise) {
        return new Clamp(guarded, min, max, Optional.of(otherwise));
    }

    private static boolean is(Expr node, Op op) {
        return node instanceof Operation operation && operation.op() == op;
    }

    List<Expr> arguments() {
        return fallback.map(otherwise -> List.of(value, Expr.of(min), Expr.of(max), otherwise))
                .orElse(List.of(value, Expr.of(min), Expr.of(max)));
    }
}
