package org.cellwright.symbolic.internal.passes;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.cellwright.symbolic.Constant;
import org.cellwright.symbolic.Element;
import org.cellwright.symbolic.Expr;
import org.cellwright.symbolic.Op;
import org.cellwright.symbolic.Operation;
import org.cellwright.symbolic.Segment;
import org.cellwright.symbolic.Symbol;
import org.cellwright.symbolic.internal.printing.EvenGrid;

/** Replaces operations by cheaper ones that give the same result, to rounding. */
final class StrengthReduction implements UnaryOperator<Expr> {
    private final Set<Expr> seen = new HashSet<>();
    /** What depends on a parameter. The rest may be exact arithmetic on whole numbers, which a reciprocal would make inexact. */
    private final Set<Expr> dependsOnInput;

    /** What depends on parameters and constants alone, and so is known before any variable has been read. */
    private final Set<Expr> inputOnly;

    StrengthReduction(List<Symbol> parameters) {
        inputOnly = new HashSet<>(parameters);
        dependsOnInput = new HashSet<>(parameters);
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
        if (node.operands().stream().anyMatch(dependsOnInput::contains)) {
            dependsOnInput.add(result);
        }
        if (result instanceof Operation && result.operands().stream().allMatch(this::isInputOnly)) {
            inputOnly.add(result);
        }
        seen.add(result);
        return result;
    }

    private boolean isInputOnly(Expr node) {
        return node instanceof Constant || inputOnly.contains(node);
    }

    /** a (b x) as (a b) x where only x depends on variables. In a pack, a b is then computed once for all cells. */
    private Optional<Expr> inputFactorsFirst(Expr factor, Expr other) {
        if (!(isInputOnly(factor)
                && !isInputOnly(other)
                && other instanceof Operation product
                && product.op() == Op.MULTIPLY)) {
            return Optional.empty();
        }
        Expr b = product.operands().getFirst();
        Expr x = product.operands().getLast();
        return isInputOnly(b) || isInputOnly(x)
                ? Optional.of(apply(factor.times(isInputOnly(b) ? b : x)).times(isInputOnly(b) ? x : b))
                : Optional.empty();
    }

    private Expr operation(Operation node) {
        Expr a = node.operands().getFirst();
        Expr b = node.operands().getLast();
        return switch (node.op()) {
            case ADD, MULTIPLY -> {
                Expr swapped = Expr.apply(node.op(), b, a);
                Expr known = seen.contains(swapped) && !seen.contains(node) ? swapped : node;
                yield node.op() == Op.ADD
                        ? known
                        : inputFactorsFirst(a, b)
                                .or(() -> inputFactorsFirst(b, a))
                                .orElse(known);
            }
            case DIVIDE ->
                b instanceof Constant divisor
                                && Math.abs(Math.log10(divisor.value())) < 30
                                && (dependsOnInput.contains(a) || divisor.value() != Math.rint(divisor.value()))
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
                        : skipDivisionIfNotClamped(node);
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

    /**
     * The excess of a value over its limit is nearly always zero. Testing for zero first skips the division of the excess.
     */
    private static Expr skipDivisionIfNotClamped(Operation choice) {
        if (choice.operands().getLast().is(0)
                && choice.operands().get(1) instanceof Operation quotient
                && quotient.op() == Op.DIVIDE
                && choice.operands().getFirst()
                        == Expr.ZERO.lessThan(quotient.operands().getLast())
                && quotient.operands().getFirst() instanceof Operation excess
                && excess.op() == Op.SUBTRACT
                && excess.operands().getFirst() instanceof Operation limited
                && (limited.op() == Op.MIN || limited.op() == Op.MAX)) {
            Expr differs = Expr.apply(
                    Op.NOT, Expr.apply(Op.EQUAL, limited, excess.operands().getLast()));
            return Expr.choose(Expr.apply(Op.AND, differs, choice.operands().getFirst()), quotient, Expr.ZERO);
        }
        return choice;
    }
}
