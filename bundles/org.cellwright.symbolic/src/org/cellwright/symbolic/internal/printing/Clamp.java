package org.cellwright.symbolic.internal.printing;

import java.util.List;
import java.util.Optional;
import org.cellwright.symbolic.Constant;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Operation;

/**
 * A value that is limited to a range. Printed as one test that nearly always passes, it costs a processor which predicts
 * branches no time, where a minimum of a maximum makes all that follows wait.
 *
 * @param unlessFinite what stands for a value that is NaN or infinite
 */
record Clamp(Expr value, double least, double greatest, Optional<Expr> unlessFinite) {
    static Optional<Clamp> of(Expr node) {
        if (is(node, Op.IF)) {
            return of(node.operands().get(1))
                    .filter(clamp ->
                            clamp.unlessFinite.isEmpty() && node.operands().getFirst() == clamp.value.isFinite())
                    .map(clamp -> clamp.guarding(clamp.value, node.operands().getLast()));
        }
        if (!(is(node, Op.MIN)
                && node.operands().getFirst() instanceof Operation inner
                && inner.op() == Op.MAX
                && inner.operands().getLast() instanceof Constant least
                && node.operands().getLast() instanceof Constant greatest
                && least.value() <= greatest.value()
                && Double.isFinite(greatest.value() - least.value()))) {
            return Optional.empty();
        }
        Expr value = inner.operands().getFirst();
        Clamp clamp = new Clamp(value, least.value(), greatest.value(), Optional.empty());
        List<Expr> parts = value.operands();
        return Optional.of(
                is(value, Op.IF) && parts.getFirst() == parts.get(1).isFinite()
                        ? clamp.guarding(parts.get(1), parts.getLast().clamped(clamp.least, clamp.greatest))
                        : clamp);
    }

    private Clamp guarding(Expr guarded, Expr otherwise) {
        return new Clamp(guarded, least, greatest, Optional.of(otherwise));
    }

    private static boolean is(Expr node, Op op) {
        return node instanceof Operation operation && operation.op() == op;
    }

    List<Expr> arguments() {
        return unlessFinite
                .map(otherwise -> List.of(value, Expr.of(least), Expr.of(greatest), otherwise))
                .orElse(List.of(value, Expr.of(least), Expr.of(greatest)));
    }
}
