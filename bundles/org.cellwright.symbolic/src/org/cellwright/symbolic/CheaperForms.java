package org.cellwright.symbolic;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.cellwright.symbolic.internal.EvenGrid;

/** Replaces operations by cheaper ones that give the same result, to rounding. */
final class CheaperForms implements UnaryOperator<Expr> {
    private final Set<Expr> seen = new HashSet<>();
    /** What depends on a parameter. The rest may be exact arithmetic on whole numbers, which a reciprocal would spoil. */
    private final Set<Expr> measured;

    CheaperForms(List<Symbol> parameters) {
        measured = new HashSet<>(parameters);
    }

    @Override
    public Expr apply(Expr node) {
        Expr result =
                switch (node) {
                    case Operation operation -> operation(operation);
                    case Element element
                    when element.index() instanceof Segment segment
                            && segment.knots().equals(element.array()) ->
                        EvenGrid.of(segment.knots())
                                .map(grid -> Expr.of(grid.first()).plus(segment.times(grid.spacing())))
                                .orElse(node);
                    default -> node;
                };
        if (node.operands().stream().anyMatch(measured::contains)) {
            measured.add(result);
        }
        seen.add(result);
        return result;
    }

    private Expr operation(Operation node) {
        Expr a = node.operands().getFirst();
        Expr b = node.operands().getLast();
        return switch (node.op()) {
            case ADD, MULTIPLY -> {
                Expr swapped = Expr.apply(node.op(), b, a);
                yield seen.contains(swapped) && !seen.contains(node) ? swapped : node;
            }
            case DIVIDE ->
                b instanceof Constant divisor
                                && Math.abs(Math.log10(divisor.value())) < 30
                                && (measured.contains(a) || divisor.value() != Math.rint(divisor.value()))
                        ? a.times(1 / divisor.value())
                        : node;
            // These two are what the derivative of a clamped value leaves.
            case IF ->
                node.operands().get(1) instanceof Operation inner
                                && inner.op() == Op.IF
                                && inner.operands().getLast() == b
                        ? Expr.choose(
                                Expr.apply(Op.AND, inner.operands().getFirst(), a),
                                inner.operands().get(1),
                                b)
                        : node;
            case LESS_OR_EQUAL ->
                a instanceof Operation greater
                                && greater.op() == Op.MAX
                                && greater.operands().getLast() instanceof Constant least
                                && b instanceof Constant limit
                                && least.value() <= limit.value()
                        ? Expr.apply(Op.LESS_OR_EQUAL, greater.operands().getFirst(), b)
                        : node;
            default -> node;
        };
    }
}
